import { pathToFileURL } from "node:url";
import type { Browser } from "playwright-core";
import { afterAll, beforeAll, expect, it, onTestFinished } from "vitest";
import { launchBrowser } from "../support/browser.js";
import { lastingFolder } from "../support/folder.js";
import { needs } from "../support/tools.js";

const TALK = `{ "title" : "Tea & <cups>" }
\${slide:title=One}$
*onward>@last*
\${slide:title=Steps}$
@@slide later
\${slide:title=Full}$
${"- item\n".repeat(18)}
[[[
${"wide ".repeat(60)}
]]]
\${slide:title=Last|label=last}$
`;

needs("chromium")("the default deck", () => {
  let browser: Browser;
  let talks: ReturnType<typeof lastingFolder>;
  beforeAll(async () => {
    talks = lastingFolder({ "talk.pillar": TALK, "long.pillar": `\${slide:Long}$\n${"- item\n".repeat(60)}` });
    const exported = (name, ...rest) => talks.pillar("export", "--to=deckJS", `--outputFile=${name}.html`, ...rest);
    exported("talk", "talk.pillar");
    exported("long", "long.pillar");
    for (const count of [0, 3]) exported(`talk${count}`, `--slideInTemplateForDeckJS=${count}`, "talk.pillar");
    browser = await launchBrowser();
  });
  afterAll(async () => {
    await browser?.close();
    talks.remove();
  });

  async function open(name, hash = "", options = {}) {
    const page = await browser.newPage({ viewport: { width: 1280, height: 720 }, offline: true, ...options });
    const url = pathToFileURL(talks.path(`${name}.html`)).href;
    const faults = [];
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("request", (request) => request.url().startsWith(url) || faults.push(request.url()));
    onTestFinished(async () => {
      await page.close();
      expect(faults).toEqual([]);
    });
    await page.goto(url + hash);
    return page;
  }
  const titles = (page) => page.locator(":is(h1, h2):visible").allTextContents();
  const shows = (page, title) => expect.poll(() => titles(page), { timeout: 30_000 }).toEqual([title]);

  it("moves by keys and buttons, and shows where it is", async () => {
    const page = await open("talk");
    await shows(page, "Tea & <cups>");
    const presses = { ArrowLeft: "Tea & <cups>", Space: "One", End: "Last", ArrowRight: "Last", PageUp: "Full" };
    for (const [key, title] of Object.entries(presses)) {
      await page.keyboard.press(key);
      await shows(page, title);
    }
    await page.keyboard.press("Home");
    await page.getByLabel("Next").click();
    expect(new URL(page.url()).hash).toBe("#slide-1");
    expect(await page.getByRole("status").textContent()).toBe("2 / 5");
    expect((await page.locator(".deck-progress").boundingBox()).width).toBeCloseTo((1280 * 2) / 6, 0);
  });

  it("reveals a step on its own", async () => {
    const page = await open("talk", "#slide-2");
    expect(await page.getByText("later").isVisible()).toBe(false);
    await page.keyboard.press("ArrowRight");
    expect([await page.getByText("later").isVisible(), await titles(page)]).toEqual([true, ["Steps"]]);
  });

  it.each([
    ["talk", "#slide-1"],
    ["talk0", ""],
    ["talk3", "#slide-3"],
  ])("follows a link and goes back, in %s", async (name, hash) => {
    const page = await open(name, hash);
    await page.getByText("onward").click();
    await shows(page, "Last");
    await page.goBack();
    await shows(page, "One");
  });

  it.each([
    ["#last", "Last"],
    ["#slide-999", "Last"],
    ["#%", "Tea & <cups>"],
  ])("opens at %s", async (hash, title) => {
    await shows(await open("talk", hash), title);
  });

  it("fills a phone's width, and moves by swipes across", async () => {
    const page = await open("talk", "", { viewport: { width: 400, height: 700 }, hasTouch: true });
    expect(await page.locator(".deck-current").boundingBox()).toEqual({ x: 0, y: 237.5, width: 400, height: 225 });
    const swipe = async (across, down) => {
      const at = (x, y) => [{ identifier: 1, clientX: 200 + x, clientY: 300 + y }];
      await page.dispatchEvent("main", "touchstart", { touches: at(0, 0) });
      await page.dispatchEvent("main", "touchend", { changedTouches: at(across, down) });
      return (await titles(page)).join();
    };
    expect([await swipe(-99, 9), await swipe(-60, 200), await swipe(99, 0)]).toEqual(["One", "One", "Tea & <cups>"]);
  });

  it("shrinks a full slide until all of it shows", async () => {
    const page = await open("talk", "#slide-4");
    const code = await page.locator("code").boundingBox();
    expect(code.y + code.height).toBeLessThan(720);
    expect(code.x + code.width).toBeLessThan(1280);
  });

  it("scrolls a slide that cannot fit", async () => {
    const page = await open("long", "#slide-1");
    await page.keyboard.press("ArrowDown");
    await expect
      .poll(() => page.locator(".deck-current").evaluate((slide) => slide.scrollTop), { timeout: 30_000 })
      .toBeGreaterThan(0);
  });

  it("prints one slide a page, and one that cannot fit on several", async () => {
    const pages = async (name) => {
      const pdf = await (await open(name)).pdf({ preferCSSPageSize: true });
      return pdf.toString("latin1").match(/\/Type \/Page\b/g).length;
    };
    expect([await pages("talk"), await pages("long")]).toEqual([5, 3]);
  });

  it("shows every slide where scripts are off", async () => {
    expect(await titles(await open("talk", "", { javaScriptEnabled: false }))).toHaveLength(5);
  });
});

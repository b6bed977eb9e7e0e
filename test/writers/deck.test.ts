import { describe, expect, it } from "vitest";
import { compiled } from "../support/compile.js";

const deck = async (source, options = {}) => (await compiled(source, { to: "deckJS", ...options })).output;
const slides = (html) => html.split('<div class="slide">\n').slice(1);
const addresses = (html) => Array.from(html.matchAll(/href="([^"]*)"/g), ([, address]) => address);

const TALK = "${slide:title=One}$\n*@last* *@part*\n!Part\n@part\n${slide:title=Two|label=last}$\nb";

describe("deckJS", () => {
  it("writes the markup that deck.js themes expect", async () => {
    expect(await deck("!Part\n${slide:title=A < B|label=a}$\n-b")).toBe(
      '<div class="slide">\n<h1 id="part">1. Part</h1>\n</div>\n' +
        '<div class="slide">\n<a id="a"></a><h2>A &lt; B</h2>\n<ul>\n<li>b</li>\n</ul>\n</div>\n',
    );
  });

  it.each([
    [{}, ["#slide-3", "#slide-2"]],
    [{ slideInTemplateForDeckJS: 0 }, ["#slide-2", "#slide-1"]],
    [{ slideInTemplateForDeckJS: 3 }, ["#slide-5", "#slide-4"]],
    [{ renderStructureAsSlide: false }, ["#slide-2", "#slide-2"]],
  ])("links to slides by their index, with %o", async (options, expected) => {
    expect(addresses(await deck(TALK, options))).toEqual(expected);
  });

  it("leaves headings out on request, unless text stands under them", async () => {
    const html = await deck("!Bare\n${slide:title=a}$\n!Full\ntext", { renderStructureAsSlide: false });
    expect(html).not.toContain("Bare");
    expect(slides(html)[1]).toBe('<h1 id="full">2. Full</h1>\n<p>\ntext\n</p>\n</div>\n');
  });

  it("links a last heading that has no slide to the last slide", async () => {
    expect(addresses(await deck("${slide:a}$\n*@end*\n!End\n@end", { renderStructureAsSlide: false }))).toEqual([
      "#slide-1",
    ]);
  });

  it("gives a slide to text before the first, and none to what cannot be seen", async () => {
    expect(slides(await deck("opening\n${slide:a}$"))).toEqual([
      "<p>\nopening\n</p>\n</div>\n",
      "<h2>a</h2>\n</div>\n",
    ]);
    expect(await deck('{"a":1}\n% b\n{{{html:<style></style>}}}\n${slide:a}$')).toBe(
      '<style></style>\n<div class="slide">\n<h2>a</h2>\n</div>\n',
    );
  });

  it("links to the slide that shows a script, and leaves other files' addresses alone", async () => {
    const files = { "doc.pillar": "${slide:a}$\n*@s* *b.pillar@s*\n${slide:b}$\n[[[label=s\nc\n]]]", "b.pillar": "@s" };
    expect(addresses(await deck(files))).toEqual(["#slide-2", "b.html#s"]);
  });

  it("counts steps and hand-written slides, as deck.js does", async () => {
    const raw = `{{{html:<div class='wide slide'></div><p class="slide-note"></p>}}}{{{latex: class="slide"}}}`;
    const source = `${raw}\n\${slide:a}$\n*@b*\n@@slide step\n\${slide:title=b|label=b}$`;
    expect(addresses(await deck(source))).toEqual(["#slide-4"]);
  });

  it("names a slide by its title or the alias, with no section number", async () => {
    const html = await deck("!Part\n${slide:title=Tea|label=a}$\n*@a* *here>@a*");
    expect(html).toContain('<a href="#slide-2">Tea</a> <a href="#slide-2">here</a>');
  });

  it("finds the slides in an environment that another slide opens", async () => {
    const html = await deck("${slide:a}$\n${begin:extra}$\n${slide:b}$\nc\n${end:extra}$\n${slide:d}$");
    expect(slides(html).map((slide) => slide.replace(/<[^>]*>|\n/g, ""))).toEqual(["a", "bc", "d"]);
  });

  it("gives the contents a slide", async () => {
    const html = await deck("${toc}$\n!a\n${slide:b}$\n!c", { language: "fr" });
    expect(slides(html)[0]).toContain("<h2>Table des matières</h2>");
    expect(addresses(html)).toEqual(["#slide-2", "#slide-4"]);
  });

  it("keeps each footnote on its slide", async () => {
    const [first, second] = slides(await deck("${slide:a}$\nb${footnote:early}$\n${slide:c}$\nd${footnote:late}$"));
    expect([first, second].map((html) => html.match(/early|late/g))).toEqual([["early"], ["late"]]);
  });

  it("ends with the bibliography, which citations lead to", async () => {
    const files = { "doc.pillar": "${slide:a}$\n${cite:tea}$", "a.bib": "@book{tea, title={Leaves}}" };
    const html = await deck(files, { bibFile: "a.bib" });
    expect(addresses(html)).toEqual(["#slide-2"]);
    expect(slides(html)[1]).toMatch(/Bibliography.*Leaves/s);
  });
});

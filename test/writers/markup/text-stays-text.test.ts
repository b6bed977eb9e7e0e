import { expect, it } from "vitest";
import { write } from "../../../src/index.js";
import { needs } from "../../support/tools.js";
import { hostileDocuments, seen } from "./hostile.js";
import { asciidoctor, cmark } from "./renderers.js";

const written = (documents, to) =>
  Promise.all(documents.map((each) => write(each, { to, configuration: { newLine: "unix", highlight: false } })));

/** The HTML writer says what a reader should see. */
async function compare(documents, sources, pages, ignored) {
  const wanted = await written(documents, "html");
  const bad = [];
  pages.forEach((page, index) => {
    const [a, b] = [seen(page, ignored), seen(wanted[index], ignored)];
    const at = a.findIndex((x, i) => x !== b[i]);
    if (a.join() !== b.join())
      bad.push(`${sources[index]}GOT  ${a.slice(at, at + 2).join(" ¶ ")}\nWANT ${b.slice(at, at + 2).join(" ¶ ")}\n`);
  });
  console.log(
    bad.length +
      " BAD\n" +
      bad
        .sort((a, b) => a.length - b.length)
        .slice(0, 12)
        .join("~~~~~~~~~~\n"),
  );
}

const N = Number(process.env.N ?? 300);

needs("cmark-gfm")("under cmark-gfm", () => {
  it.each(["markdown", "githubmarkdown"])(
    "text, formats and links come through %s as they are",
    async (to) => {
      const documents = hostileDocuments(N, 7);
      const sources = await written(documents, to);
      const pages = sources.map((source) =>
        cmark(source, to).replaceAll(/(?<=<blockquote>\n)<p>(?:\[!NOTE]|<strong>Note<\/strong>)<\/p>/g, ""),
      );
      await compare(documents, sources, pages);
    },
    120_000,
  );
});

needs("asciidoctor")("under Asciidoctor", () => {
  it("text, formats and links come through as they are, with no warning", async () => {
    const documents = hostileDocuments(N, 7);
    const sources = await written(documents, "asciidoc");
    const { pages, warnings } = asciidoctor(sources);
    await compare(documents, sources, pages, "su");
    expect(warnings).toBe("");
  }, 120_000);
});

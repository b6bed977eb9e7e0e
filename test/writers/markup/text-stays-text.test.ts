import { expect, it } from "vitest";
import { write } from "../../../src/index.js";
import { needs } from "../../support/tools.js";
import { hostileDocuments, seen } from "./hostile.js";
import { asciidoctor, cmark } from "./renderers.js";

const documents = hostileDocuments(150, 7);

const written = (to) =>
  Promise.all(documents.map((each) => write(each, { to, configuration: { newLine: "unix", highlight: false } })));

/** The HTML writer says what a reader should see. */
async function compare(sources, pages, ignored) {
  const wanted = await written("html");
  pages.forEach((page, index) => {
    expect(seen(page, ignored), sources[index]).toEqual(seen(wanted[index], ignored));
  });
}

needs("cmark-gfm")("under cmark-gfm", () => {
  it.each(["markdown", "githubmarkdown"])(
    "text, formats and links come through %s as they are",
    async (to) => {
      const sources = await written(to);
      const pages = sources.map((source) =>
        cmark(source, to).replaceAll(/(?<=<blockquote>\n)<p>(?:\[!NOTE]|<strong>Note<\/strong>)<\/p>/g, ""),
      );
      await compare(sources, pages);
    },
    120_000,
  );
});

needs("asciidoctor")("under Asciidoctor", () => {
  it("text, formats and links come through as they are, with no warning", async () => {
    const sources = await written("asciidoc");
    const { pages, warnings } = asciidoctor(sources);
    // Strikethrough and underline are roles, which cannot stand within each other, a link or a superscript.
    await compare(sources, pages, "su");
    expect(warnings).toBe("");
  }, 120_000);
});

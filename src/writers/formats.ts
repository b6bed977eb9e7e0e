import { escapeAsciiDoc } from "./asciidoc/escape.js";
import { escapeHtml } from "./html/escape.js";
import { escapeLatex } from "./latex/escape.js";
import type { OutputFormat } from "./writer.js";

const LATEX = { extension: "tex", rawTypes: ["latex"], escape: escapeLatex, template: "latex/print.tex" };

/** Every format. A writer is loaded only when it is used. */
export const formats: readonly OutputFormat[] = [
  {
    name: "html",
    extension: "html",
    web: true,
    escape: escapeHtml,
    template: "page/page.html",
    load: async () => (await import("./html/index.js")).htmlWriter,
  },
  {
    name: "xhtml",
    extension: "xhtml",
    web: true,
    rawTypes: ["html"],
    escape: escapeHtml,
    template: "epub/standalone.xhtml",
    load: async () => (await import("./xhtml/index.js")).xhtmlWriter,
  },
  {
    name: "navmenu",
    extension: "nav.xhtml",
    escape: escapeHtml,
    template: "epub/nav.xhtml",
    load: async () => (await import("./xhtml/menus.js")).navMenuWriter,
  },
  {
    name: "tocmenu",
    extension: "toc.ncx",
    escape: escapeHtml,
    template: "epub/toc.ncx",
    load: async () => (await import("./xhtml/menus.js")).tocMenuWriter,
  },
  {
    name: "deckJS",
    extension: "html",
    web: true,
    rawTypes: ["html"],
    escape: escapeHtml,
    template: "deck/deck.html",
    load: async () => (await import("./deck/index.js")).deckWriter,
  },
  {
    name: "markdown",
    extension: "md",
    web: true,
    load: async () => (await import("./markdown/index.js")).markdownWriter,
  },
  {
    name: "githubmarkdown",
    extension: "md",
    web: true,
    rawTypes: ["markdown"],
    load: async () => (await import("./markdown/index.js")).markdownWriter,
  },
  {
    name: "microdown",
    extension: "md",
    load: async () => (await import("./microdown/index.js")).microdownWriter,
  },
  {
    name: "asciidoc",
    extension: "adoc",
    web: true,
    escape: escapeAsciiDoc,
    template: "asciidoc/document.adoc",
    load: async () => (await import("./asciidoc/index.js")).asciiDocWriter,
  },
  {
    name: "pillar",
    extension: "pillar",
    onlyPhases: [],
    load: async () => (await import("./pillar/index.js")).pillarWriter,
  },
  {
    ...LATEX,
    name: "latex",
    load: async () => (await import("./latex/index.js")).latexWriter,
  },
  {
    ...LATEX,
    name: "latex:sbabook",
    load: async () => (await import("./latex/index.js")).sbabookWriter,
  },
  {
    ...LATEX,
    name: "beamer",
    template: "latex/talk.tex",
    load: async () => (await import("./latex/beamer.js")).beamerWriter,
  },
  { name: "text", extension: "txt", load: async () => (await import("./text/index.js")).textWriter },
  { name: "mock", extension: "mock", load: async () => (await import("./text/mock.js")).mockWriter },
];

export function findFormat(name: string): OutputFormat | undefined {
  return formats.find((format) => format.name.toLowerCase() === name.toLowerCase());
}

/** The manual's formats and ours, whose names a raw block may have as its type. */
export const rawTypes: readonly string[] = [
  ...new Set(["latex", "markdown", "text", ...formats.flatMap((format) => [format.name, ...(format.rawTypes ?? [])])]),
];

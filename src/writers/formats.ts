import { escapeHtml } from "./html/escape.js";
import type { OutputFormat } from "./writer.js";

/** Every format. A writer is loaded only when it is used. */
export const formats: readonly OutputFormat[] = [
  {
    name: "html",
    extension: "html",
    escape: escapeHtml,
    template: "page/page.html",
    load: async () => (await import("./html/index.js")).htmlWriter,
  },
];

export function findFormat(name: string): OutputFormat | undefined {
  return formats.find((format) => format.name.toLowerCase() === name.toLowerCase());
}

/** The manual's formats and ours, whose names a raw block may have as its type. */
export const rawTypes: readonly string[] = [
  ...new Set(["latex", "markdown", "text", ...formats.flatMap((format) => [format.name, ...(format.rawTypes ?? [])])]),
];

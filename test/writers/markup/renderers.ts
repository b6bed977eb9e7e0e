import { spawnSync } from "node:child_process";
import { folder } from "../../support/folder.js";

const EXTENSIONS = ["table", "strikethrough", "footnotes", "autolink", "tasklist"].flatMap((name) => ["-e", name]);

export function cmark(input, format) {
  const args = ["--unsafe", ...(format === "markdown" ? [] : EXTENSIONS)];
  return spawnSync("cmark-gfm", args, { input, encoding: "utf8" }).stdout;
}

/** Renders several texts in one run, as Asciidoctor is slow to start. */
export function asciidoctor(sources) {
  const names = sources.map((_, index) => `${index}.adoc`);
  const files = folder(Object.fromEntries(names.map((name, index) => [name, sources[index]])));
  const { stderr } = spawnSync("asciidoctor", ["-s", ...names], { cwd: files.root, encoding: "utf8" });
  return { pages: sources.map((_, index) => files.read(`${index}.html`)), warnings: stderr };
}

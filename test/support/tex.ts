import { spawnSync } from "node:child_process";

/** The manual's template, which loads nothing. */
export const BARE_TEMPLATE = "\\documentclass{article}\n\\begin{document}\n{{{content}}}\n\\end{document}\n";

/** The text of a PDF, with no white space. */
export function pdfText(path) {
  return spawnSync("pdftotext", ["-raw", path, "-"], { encoding: "utf8" }).stdout.replace(/\s+/g, "");
}

export function errorsOf({ stderr }) {
  return stderr.split("\n").filter((line) => line.includes("error:"));
}

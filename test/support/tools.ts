import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { describe } from "vitest";

/** The full path of a program on the PATH, if it is there. */
export function which(program) {
  const folders = (process.env.PATH ?? "").split(delimiter);
  return folders.flatMap((folder) => ["", ".exe"].map((end) => join(folder, program + end))).find(existsSync);
}

/** A `describe` that skips, and says why, where a program is missing. With PILLAR_TEST_ALL set it fails instead. */
export function needs(...programs) {
  const missing = programs.filter((program) => !which(program));
  if (missing.length === 0) return describe;
  if (process.env.PILLAR_TEST_ALL) throw new Error(`these tests need ${missing.join(", ")}`);
  return (name, body) => describe.skip(`${name} (skipped: needs ${missing.join(", ")})`, body);
}

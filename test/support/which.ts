import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

/** The full path of a program on the PATH, if it is there. */
export function which(program) {
  const folders = (process.env.PATH ?? "").split(delimiter);
  return folders.flatMap((folder) => ["", ".exe"].map((end) => join(folder, program + end))).find(existsSync);
}

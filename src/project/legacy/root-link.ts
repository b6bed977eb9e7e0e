import { lstatSync, rmSync, symlinkSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import type { Job } from "../job.js";
import type { Output } from "../output.js";
import { realPath, reasonOf } from "../paths.js";
import type { Project } from "../project.js";

/** The link makes a loop among the folders, so it is kept to the projects whose templates may count on it. */
export function needsRootLink({ project, compilation: { configuration, format } }: Job): boolean {
  const isConfigured = configuration.placeOf("outputDirectory") !== undefined;
  return isConfigured || format.extension === "tex" || project.reader.probe("support") === "folder";
}

/** Puts beside the output a link `root` to the output directory, through which templates reach `root/support`. */
export function linkRoot(project: Project, { directory, path }: Output): void {
  const link = join(dirname(path), "root");
  const leadsThere = (): boolean => realPath(link) === realPath(directory);
  if (realPath(directory) === realPath(project.baseDirectory) || leadsThere()) return;
  try {
    if (lstatSync(link, { throwIfNoEntry: false })?.isSymbolicLink() === false) return;
    rmSync(link, { force: true });
    // On Windows a junction needs no special right. Other systems ignore the type.
    symlinkSync(relative(realPath(dirname(path)), realPath(directory)) || ".", link, "junction");
  } catch (error) {
    // Another export of a parallel Make may have come first.
    if (leadsThere()) return;
    const message = `cannot make the link "${project.reader.relative(link)}": ${reasonOf(error)}`;
    project.report.warn(undefined, "write-failed", message);
  }
}

import { posix } from "node:path";
import { isPillarFile } from "../model/links.js";
import { isInside, realPath } from "./paths.js";
import type { Project } from "./project.js";

/** Output, dependencies and hidden folders hold no sources. */
export function isSetAside(name: string): boolean {
  return /^(?:[._]|node_modules$)/.test(name);
}

/** The files at or below `path`, in order. Only the folders that `enters` accepts are searched. */
export function filesBelow(project: Project, path: string, enters: (folder: string) => boolean): string[] {
  const { reader } = project;
  const visit = (current: string, above: readonly string[]): string[] => {
    const kind = reader.probe(current);
    if (kind !== "folder") return kind === "file" ? [current] : [];
    if (current !== path && !enters(current)) return [];
    const real = realPath(reader.absolute(current));
    // A symbolic link, such as `root`, may lead to a folder above itself.
    if (above.some((folder) => isInside(real, folder))) return [];
    return reader.list(current).flatMap((name) => visit(posix.join(current, name), [...above, real]));
  };
  return visit(path, []);
}

export function sourcesBelow(project: Project, folder: string): string[] {
  return filesBelow(project, folder, (inner) => !isSetAside(posix.basename(inner))).filter(isPillarFile);
}

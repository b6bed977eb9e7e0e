import { extname, join, resolve } from "node:path";
import { isPillarFile } from "../model/links.js";
import { nodesOfType } from "../model/visitor.js";
import type { Job } from "./job.js";
import { filesBelow } from "./listing.js";
import type { Output } from "./output.js";
import { isInside, portablePath } from "./paths.js";
import type { Project } from "./project.js";
import { save } from "./save.js";
import { supportFiles } from "./support.js";

/** What an output was made from. All paths are absolute. */
export interface Rule {
  target: string;
  sources: string[];
  /** Files that were looked for in vain: their arrival changes the output too. */
  awaited: string[];
  /** Folders of which every Pillar file was read, as by `${docList}$`. */
  folders: string[];
}

/** A target that never exists, so that what depends on it is always made again. */
const ALWAYS = ".pillar-always";

export function ruleOf(job: Job, output: Output, copied: Iterable<string> = []): Rule {
  const { reader } = job.project;
  const figures = nodesOfType(job.document, "PRFigure");
  const used = [...figures.flatMap(({ source }) => source ?? []), ...supportFiles(job), ...texFiles(job)];
  const { probed, listed } = reader.lookups();
  // What Make itself will bring about must not count, or a second run would have work to do.
  const isOutput = (path: string): boolean =>
    extname(path) === extname(output.path) ||
    (!isInside(output.directory, reader.baseDirectory) && isInside(output.directory, path));
  const isAllRead = (folder: string): boolean => {
    const names = reader.list(reader.relative(folder)).filter(isPillarFile);
    return folder !== reader.baseDirectory && names.every((name) => reader.filesRead.has(join(folder, name)));
  };
  return {
    target: output.path,
    sources: [...new Set([...reader.filesRead, ...copied, ...used.map((path) => reader.absolute(path))])],
    awaited: probed.filter((path) => reader.entries.at(path).kind === "missing" && !isOutput(path)),
    folders: listed.filter(isAllRead),
  };
}

/** What TeX itself reads is not known, so all counts that lies where projects keep their classes and styles. */
function texFiles({ project, target }: Job): string[] {
  if (target.product?.name !== "pdf") return [];
  const places = ["latex", "beamer"].flatMap((name) => [`_support/${name}`, `support/${name}`]);
  return [...places, ".latexmkrc"].flatMap((place) =>
    filesBelow(project, place, (folder) => !folder.endsWith("/.git")),
  );
}

/** Each source also gets an empty rule, so that Make goes on when it has been removed. */
export function saveDepfile(project: Project, path: string, rules: readonly Rule[]): void {
  if (rules.some(({ sources }) => sources.includes(resolve(path)))) {
    project.report.error(undefined, "write-failed", `cannot write "${path}": it is an input; choose another name`);
    return;
  }
  const all = new Set<string>();
  const lines = rules.flatMap(({ target, sources, awaited, folders }) => {
    const name = makeName(target);
    if (name === undefined) return [];
    const names = new Set(sources.map((source) => makeName(source) ?? ALWAYS));
    for (const each of names) all.add(each);
    const expected = [...plainNames(awaited), ...plainNames(folders).map((folder) => `${folder}/*.pillar`)];
    return `${[`${name}:`, ...names, ...expected.map((each) => `$(wildcard ${each})`)].join(" \\\n  ")}\n`;
  });
  const content = [...lines, ...[...all].map((name) => `${name}:`), ""].join("\n");
  save(project, [{ path: resolve(path), content }]);
}

/** Those that can stand in a call of `wildcard`. */
function plainNames(paths: readonly string[]): string[] {
  return paths.flatMap((path) => makeName(path) ?? []).filter((name) => !/[\\(),]/.test(name));
}

/** As Make reads it, from the current folder. Nothing for a name that Make would take for something else. */
function makeName(path: string): string | undefined {
  const name = portablePath(".", path);
  if (/[\p{Cc};=|%\\*?[\]]|^~|[)& ]$|^\.[A-Z_]+$/u.test(name)) return undefined;
  const escaped = name.replace(/[ #:]/g, "\\$&").replaceAll("$", "$$$$");
  // Make drops a leading `./`, which keeps a name such as `include` from being a directive.
  return /^[a-z-]+(?:$|\\ )/.test(escaped) ? `./${escaped}` : escaped;
}

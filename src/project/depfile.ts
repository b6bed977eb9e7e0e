import { resolve } from "node:path";
import { nodesOfType } from "../model/visitor.js";
import type { Job } from "./job.js";
import { filesBelow } from "./listing.js";
import type { Output } from "./output.js";
import { portablePath } from "./paths.js";
import type { Project } from "./project.js";
import { save } from "./save.js";
import { supportFiles } from "./support.js";

/** What an output was made from. All paths are absolute. */
export interface Rule {
  target: string;
  sources: string[];
  /** Figures that were looked for in vain: their arrival changes the output too. */
  awaited: string[];
}

/** A target that never exists, so that what depends on it is always made again. */
const ALWAYS = ".pillar-always";

export function ruleOf(job: Job, output: Output, copied: Iterable<string> = []): Rule {
  const { reader } = job.project;
  const figures = nodesOfType(job.document, "PRFigure");
  const used = [...figures.flatMap(({ source }) => source ?? []), ...supportFiles(job), ...texFiles(job)];
  const awaited = figures.flatMap(({ source, missing, url }) => (missing && url && !source ? url : []));
  return {
    target: output.path,
    sources: [...new Set([...reader.filesRead, ...copied, ...used.map((path) => reader.absolute(path))])],
    awaited: awaited.map((url) => resolve(reader.absolute(job.compilation.outputFolder), url)),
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
  const all = new Set<string>();
  const lines = rules.flatMap(({ target, sources, awaited }) => {
    const name = makeName(target);
    if (name === undefined) return [];
    const names = new Set(sources.map((source) => makeName(source) ?? ALWAYS));
    for (const each of names) all.add(each);
    const expected = awaited.map(makeName).filter((each) => each !== undefined && !/[\\(),]/.test(each));
    return `${[`${name}:`, ...names, ...expected.map((each) => `$(wildcard ${each})`)].join(" \\\n  ")}\n`;
  });
  const content = [...lines, ...[...all].map((name) => `${name}:`), ""].join("\n");
  save(project, [{ path: resolve(path), content }]);
}

/** As Make reads it, from the current folder. Nothing for a name that Make would take for something else. */
function makeName(path: string): string | undefined {
  const name = portablePath(".", path);
  if (/[\p{Cc};=|%\\*?[\]]|^~|[)& ]$|^\.[A-Z_]+$/u.test(name)) return undefined;
  const escaped = name.replace(/[ #:]/g, "\\$&").replaceAll("$", "$$$$");
  // Make drops a leading `./`, which keeps a name such as `include` from being a directive.
  return /^[a-z-]+(?:$|\\ )/.test(escaped) ? `./${escaped}` : escaped;
}

import { dirname, join, posix } from "node:path";
import { isPillarFile, isRemote } from "../model/links.js";
import { walk } from "../model/visitor.js";
import type { Job } from "./job.js";
import { filesBelow, isSetAside } from "./listing.js";
import { isWithin } from "./output.js";
import { TEMPLATES } from "./own-template.js";
import { isInside, realPath } from "./paths.js";
import type { Project } from "./project.js";

/** The files that go with an output as they are. All are named relative to the base directory. */

export function copiesOf(project: Project, files: readonly string[], directory: string): Copy[] {
  const { baseDirectory, reader } = project;
  if (realPath(directory) === realPath(baseDirectory)) return [];
  const isOutput = (path: string): boolean => isInside(baseDirectory, directory) && isInside(directory, path);
  return [...new Set(files)]
    .map((file) => ({ path: join(directory, file), copyOf: reader.absolute(file) }))
    .filter(({ copyOf }) => isInside(baseDirectory, copyOf) && !isOutput(copyOf))
    .filter(({ path }) => isWithin(directory, dirname(path)));
}

type Copy = { path: string; copyOf: string };

/** The project's files that the document links to, other documents among them. */
export function linkedFiles({ document, compilation: { outputFolder, reader } }: Job): string[] {
  const files = new Set<string>();
  walk(document, (node) => {
    const isFileLink = node.type === "PRExternalLink" && node.url !== undefined && !isRemote(node.url);
    const name = isFileLink ? node.url?.replace(/[#?].*/s, "") : node.type === "PRInternalLink" && node.target?.file;
    if (name && !name.startsWith("/")) files.add(posix.join(outputFolder, name));
  });
  // A link to `other.html` asks for `other.pillar`.
  const sourceOf = (file: string): string => `${file.slice(0, file.length - posix.extname(file).length)}.pillar`;
  return [...files].flatMap((file) => [file, sourceOf(file)].find((each) => reader.probe(each) === "file") ?? []);
}

/** What the patterns of `support` match. */
export function supportFiles(job: Job): string[] {
  const { project } = job;
  warnOfMissingSupport(job);
  const exported = posix.normalize(`${project.root.settings.outputDirectory ?? "_result"}/`);
  return job.compilation.configuration.support
    .flatMap((pattern) => matches(project, pattern))
    .filter((path) => !`${path}/`.startsWith(exported))
    .flatMap((path) => filesBelow(project, path, isNoRepository))
    .filter(isNoRepository);
}

/** A pattern with a star may match nothing. */
export function warnOfMissingSupport({ compilation: { configuration, reader, report } }: Job): void {
  for (const [index, pattern] of configuration.support.entries()) {
    const kind = pattern.includes("*") ? undefined : reader.probe(posix.normalize(pattern));
    if (kind !== "missing" && kind !== "outside") continue;
    const problem = kind === "missing" ? "does not exist" : "is outside the project";
    report.warn(
      configuration.placeOf("support", index),
      "missing-file",
      `"${pattern}" ${problem}, so it is not copied`,
    );
  }
}

function isNoRepository(path: string): boolean {
  return !/(?:^|\/)\.git(?:\/|$)/i.test(path);
}

function matches({ reader }: Project, pattern: string): string[] {
  let paths = ["."];
  for (const part of posix.normalize(pattern).split("/").filter(Boolean)) {
    const namesIn = (folder: string): string[] =>
      part.includes("*") ? reader.list(folder).filter((name) => fits(name, part)) : [part];
    paths = paths.flatMap((folder) => namesIn(folder).map((name) => posix.join(folder, name)));
  }
  return paths;
}

/** As in a shell, a star does not match a hidden name; nor does it match the folders of builds. */
function fits(name: string, pattern: string): boolean {
  const [first = "", ...rest] = pattern.split("*");
  const last = rest.pop() ?? "";
  if (!name.startsWith(first) || (first === "" && /^(?:\.|_result$|node_modules$)/.test(name))) return false;
  let from = first.length;
  for (const piece of rest) {
    from = name.indexOf(piece, from);
    if (from < 0) return false;
    from += piece.length;
  }
  return name.length - last.length >= from && name.endsWith(last);
}

const NEVER_PUBLISHED = ["pillar.conf", "pillar", "mustache", "Makefile", TEMPLATES];

/** `_support` and all that is not set aside, but for sources, templates, hidden files and other output. */
export function projectFiles(project: Project, resultFolder: string): string[] {
  const { reader, root } = project;
  const outputs = [join(resultFolder, ".."), resultFolder, reader.absolute(root.settings.outputDirectory ?? ".")];
  const isWanted = (path: string): boolean => {
    const name = posix.basename(path);
    if (name === path ? isSetAside(name) && name !== "_support" : /^(?:\.|node_modules$)/.test(name)) return false;
    return (
      !isPillarFile(name) &&
      !/\.(?:mustache|template)$/.test(name) &&
      !NEVER_PUBLISHED.includes(path) &&
      !outputs.includes(reader.absolute(path))
    );
  };
  return filesBelow(project, ".", isWanted).filter(isWanted);
}

import { posix } from "node:path";
import { type Configuration, resolveConfiguration } from "../config/configuration.js";
import { includedName } from "../model/annotations.js";
import { silent } from "../model/diagnostics.js";
import { isPillarFile } from "../model/links.js";
import { LONGEST_PATH } from "../model/reader.js";
import { parseDocument } from "../parser/index.js";
import { decode } from "./decode.js";
import type { Input } from "./job.js";
import { sourcesBelow } from "./listing.js";
import { mainDocumentOf } from "./own-template.js";
import type { Project } from "./project.js";
import { UsageError } from "./usage-error.js";

export interface Selection {
  /** Files or folders as the user named them. With none, the main document. */
  files?: readonly string[];
  /** Every Pillar file of the project, each as a document of its own. */
  all?: boolean;
}

export interface Documents {
  inputs: Input[];
  /** The one that is the whole book, if there is such a one. It need not be among the inputs. */
  main: string | undefined;
}

export function findDocuments(project: Project, { files = [], all = false }: Selection): Documents {
  const configuration = resolveConfiguration([project.root, project.flags]);
  const main = mainDocument(project, configuration);
  const named = [...files.map((file) => project.namedFile(file)), ...(all ? ["."] : [])];
  if (named.length === 0) return { inputs: main ? [main] : looseDocuments(project, configuration), main: main?.path };
  const paths = new Set(
    named.flatMap((path) => (project.reader.probe(path) === "folder" ? sourcesBelow(project, path) : path)),
  );
  if (paths.size === 0) throw nothingToBuild(project);
  const inputs = [...paths].map((path) => ({ path }));
  inputs.sort((a, b) => Number(b.path === main?.path) - Number(a.path === main?.path));
  const isBook = (path: string): boolean => !path.includes("/") && includedBy(project, path).length > 0;
  const sole = paths.size === 1 && !main ? [...paths].find(isBook) : undefined;
  return { inputs, main: main?.path ?? sole };
}

/** The other chapters of the book that `path` is a chapter of. They are looked for only once they are asked for. */
export function fellowChapters(project: Project, path: string): Iterable<string> {
  let found: string[] | undefined;
  const find = (): string[] => {
    const configuration = resolveConfiguration([project.root, project.flags]);
    const listed = configuration.inputFiles.map((name) => posix.normalize(name));
    const main = listed.includes(path) ? undefined : mainDocument(project, configuration);
    const chapters = main ? includedBy(project, main.path) : listed;
    return chapters.includes(path) ? chapters.filter((other) => other !== path) : [];
  };
  return {
    [Symbol.iterator](): Iterator<string> {
      found ??= find();
      return found.values();
    },
  };
}

function mainDocument(project: Project, configuration: Configuration): Input | undefined {
  const { inputFile, placeOf } = configuration;
  const configured = mainDocumentOf(configuration);
  if (configured) return { path: configured, place: placeOf("mainDocument") };
  if (inputFile) return { path: posix.normalize(inputFile), place: placeOf("inputFile") };
  if (project.reader.probe("index.pillar") === "file") return { path: "index.pillar" };
  const [path, another] = outermost(project, sourcesAtTop(project));
  return path !== undefined && another === undefined ? { path } : undefined;
}

/** With no main document: the configured list, else the files at the top, else all that no other includes. */
function looseDocuments(project: Project, { inputFiles, placeOf }: Configuration): Input[] {
  if (inputFiles.length > 0)
    return inputFiles.map((name, index) => ({ path: posix.normalize(name), place: placeOf("inputFiles", index) }));
  const atTop = sourcesAtTop(project);
  const sources = atTop.length > 0 ? atTop : sourcesBelow(project, ".");
  if (sources.length === 0) throw nothingToBuild(project);
  const paths = outermost(project, sources);
  return (paths.length > 0 ? paths : sources).map((path) => ({ path }));
}

function sourcesAtTop({ reader }: Project): string[] {
  return reader
    .list(".")
    .filter((name) => isPillarFile(name) && !name.startsWith(".") && reader.probe(name) === "file");
}

/** The files that none of the others includes. */
export function outermost(project: Project, paths: readonly string[]): readonly string[] {
  if (paths.length < 2) return paths;
  const included = new Set(paths.flatMap((path) => includedBy(project, path)));
  return paths.filter((path) => !included.has(path));
}

export function includedBy({ reader }: Project, path: string): string[] {
  let text: string;
  try {
    // Only a file that is compiled gets a warning for its encoding.
    text = decode(reader.bytes(path)).text;
  } catch {
    return [];
  }
  if (!text.includes("inputFile")) return [];
  return parseDocument(text, path, silent).children.flatMap((block) => {
    const name = block.type === "PRAnnotation" && includedName(block);
    if (!name || name.length > LONGEST_PATH) return [];
    const beside = posix.join(posix.dirname(path), name);
    return reader.probe(beside) === "file" ? beside : posix.normalize(name);
  });
}

function nothingToBuild({ reader }: Project): UsageError {
  const advice =
    reader.probe("index.md") === "file"
      ? "index.md is Markdown or Microdown, which pillar writes but does not read"
      : 'start one with "pillar archetype book"';
  return new UsageError(`there is no Pillar file to build here; ${advice}`);
}

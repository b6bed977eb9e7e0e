import { dirname, posix, resolve } from "node:path";
import { resolveConfiguration } from "../../config/configuration.js";
import { didYouMean } from "../../model/diagnostics.js";
import { findFormat } from "../../writers/formats.js";
import { includedBy } from "../documents.js";
import { Job } from "../job.js";
import { sourcesBelow } from "../listing.js";
import { isWithin } from "../output.js";
import { isInside } from "../paths.js";
import type { Project } from "../project.js";
import { type Artifact, save } from "../save.js";
import { formatTarget } from "../target.js";
import { UsageError } from "../usage-error.js";
import { convertBook, type Dialect } from "./book.js";

const MARKDOWN: Dialect = { hasIncludes: false, pathsFromMain: false, citesItself: false };
const DIALECTS = new Map<string, Dialect>([
  ["microdown", { hasIncludes: true, pathsFromMain: false, citesItself: true }],
  ["markdown", MARKDOWN],
  ["githubmarkdown", MARKDOWN],
  ["asciidoc", { hasIncludes: true, pathsFromMain: true, citesItself: false }],
]);

/**
 * Converts the named files and folders, or else the whole project, into `--outputDirectory`. An error stops only the
 * main file that it concerns, with the files which that includes. Returns how many documents were written.
 */
export async function convertProject(project: Project, to: string, names: readonly string[]): Promise<number> {
  const format = findFormat(to);
  const dialect = format && DIALECTS.get(format.name);
  if (!format || !dialect) {
    const known = [...DIALECTS.keys()];
    throw new UsageError(`cannot convert to "${to}"${didYouMean(to, known) || `; choose one of ${known.join(", ")}`}`);
  }
  const { outputDirectory } = project.flags.settings;
  if (outputDirectory === undefined)
    throw new UsageError("say where the converted project goes, with --outputDirectory");
  if (project.errorCount > 0) return 0;

  const { reader, baseDirectory } = project;
  const directory = resolve(baseDirectory, outputDirectory);
  const target = formatTarget(project, format);
  const configured = configuredInputs(project);
  const seen = new Set<string>();
  const texts = new Map<string, string>();
  const artifacts = new Map<string, Artifact>();
  for (const path of mainFilesFirst(project, sourcesOf(project, names, configured), configured)) {
    const job = seen.has(path) ? undefined : Job.open(project, target, [{ path }]);
    if (!job) continue;
    if (configured.includes(path)) job.compilation.otherDocuments = configured.filter((other) => other !== path);
    const book = await convertBook(job, directory, dialect);
    for (const source of book.sources) seen.add(source);
    for (const asset of book.assets) if (!texts.has(asset.path)) artifacts.set(asset.path, asset);
    for (const [source, text] of book.texts) {
      const earlier = texts.get(text.path);
      const problem = earlier ? `"${earlier}" takes that name` : "a symbolic link leads out of the output directory";
      if (earlier === source) continue;
      if (earlier || !isWithin(directory, dirname(text.path))) {
        project.report.error(
          { file: source },
          "write-failed",
          `cannot write "${reader.relative(text.path)}": ${problem}`,
        );
        continue;
      }
      texts.set(text.path, source);
      artifacts.set(text.path, text);
    }
  }
  return save(project, [...artifacts.values()]) ? texts.size : 0;
}

function configuredInputs({ root, flags, reader }: Project): string[] {
  const { inputFile = "index.pillar", inputFiles } = resolveConfiguration([root, flags]);
  return [inputFile, ...inputFiles]
    .map((name) => posix.normalize(name))
    .filter((path) => reader.probe(path) === "file");
}

function sourcesOf(project: Project, names: readonly string[], configured: readonly string[]): string[] {
  const { reader, baseDirectory } = project;
  const paths = names.length > 0 ? names.map((name) => project.namedFile(name) || ".") : [...configured, "."];
  const outside = paths.find((path) => !isInside(baseDirectory, reader.absolute(path)));
  if (outside) throw new UsageError(`"${outside}" is outside the project; name its folder with --baseDirectory`);
  const files = paths.flatMap((path) => (reader.probe(path) === "folder" ? sourcesBelow(project, path) : path));
  if (files.length === 0) throw new UsageError("there is no Pillar file here; name the files to convert");
  return [...new Set(files)];
}

/** A file is converted as part of the first book that includes it: the configured one, else the one with most includes. */
function mainFilesFirst(project: Project, paths: readonly string[], configured: readonly string[]): string[] {
  const includes = new Map(paths.map((path) => [path, includedBy(project, path)]));
  const included = new Set([...includes.values()].flat());
  const rank = (path: string): number =>
    included.has(path) ? -1 : configured.includes(path) ? Number.MAX_SAFE_INTEGER : (includes.get(path)?.length ?? 0);
  return paths.toSorted((a, b) => rank(b) - rank(a));
}

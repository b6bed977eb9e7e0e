import { dirname, extname, isAbsolute, posix, resolve } from "node:path";
import { formats } from "../writers/formats.js";
import type { Job } from "./job.js";
import { isInside, portablePath, realPath } from "./paths.js";
import { products } from "./products.js";

/** Where an export goes. Both paths are absolute. */
export interface Output {
  /** The folder that mirrors the base directory. Figures are copied to their places below it. */
  directory: string;
  /** The finished file. */
  path: string;
}

/** Nothing, after an error, if the project's own files ask for a place that they may not choose. */
export function outputOf(job: Job, extension: string): Output | undefined {
  const { project, compilation } = job;
  const { configuration, report } = compilation;
  const flags = project.flags.settings;
  const directory = resolve(project.baseDirectory, configuration.outputDirectory ?? ".");
  const path = resolve(directory, fileName(job, extension));
  const refuse = (key: "outputDirectory" | "outputFile"): undefined => {
    const message = `"${key}" leads outside the project; use --trust or --${key} to allow that`;
    report.error(configuration.placeOf(key), "untrusted", message);
    return undefined;
  };
  if (!project.trusted) {
    if (flags.outputDirectory === undefined && !isWithin(project.baseDirectory, directory))
      return refuse("outputDirectory");
    const homes = [directory, ...(flags.outputDirectory === undefined ? [project.baseDirectory] : [])];
    if (flags.outputFile === undefined && !homes.some((home) => isWithin(home, dirname(path))))
      return refuse("outputFile");
  }
  return { directory: isInside(directory, path) ? directory : dirname(path), path };
}

/** The folder of the sources that the output's own folder stands for. */
export function mirroredFolder({ directory, path }: Output): string {
  return portablePath(directory, dirname(path));
}

/** `A/b.pillar` gives `A/b.html`. A file from outside the project keeps only its name. */
export function mirroredName(path: string, extension: string): string {
  const input = path.startsWith("../") || isAbsolute(path) ? posix.basename(path) : path;
  return `${input.slice(0, input.length - extname(input).length)}.${extension}`;
}

/** Whether the output has its source's own place and name. */
export function isMirrored({ directory, path }: Output, source: string): boolean {
  return portablePath(directory, path) === mirroredName(source, extname(path).slice(1));
}

/** A repository's `.git` holds programs, so it counts as outside. */
export function isWithin(folder: string, path: string, resolved: (path: string) => string = realPath): boolean {
  const [realFolder, real] = [resolved(folder), resolved(path)];
  return isInside(realFolder, real) && !/(?:^|\/)\.git(?:\/|$)/i.test(portablePath(realFolder, real));
}

function fileName({ project, header, compilation: { configuration, path } }: Job, extension: string): string {
  const flag = project.flags.settings.outputFile;
  const name = configuration.separateOutputFiles
    ? (flag ?? header?.settings.outputFile)
    : (configuration.outputFile ?? "output");
  if (name === undefined) return mirroredName(path, extension);
  if (/(?:^|[/\\])$/.test(name)) return `${name}output.${extension}`;
  const stem = withoutKnownExtension(name, extension);
  // Only the user may pick a name with a foreign extension, such as `index.php`.
  return stem === name && flag !== undefined && /\.[a-z]{2,8}$/.test(name) ? name : `${stem}.${extension}`;
}

/** Makefiles name one output as `A/b`, `A/b.pillar`, `A/b.tex` and `A/b.tex.json`. */
function withoutKnownExtension(name: string, own: string): string {
  const known = [own, "pillar", "pier", ...[...formats, ...products].map(({ extension }) => extension)];
  const bare = name.replace(/\.json$/, "");
  const ending = known.find((extension) => bare.endsWith(`.${extension}`));
  return ending === undefined ? bare : bare.slice(0, -ending.length - 1);
}

import { dirname, resolve } from "node:path";
import type { VFile } from "vfile";
import { createLayer } from "../config/layer.js";
import { selectConfigurations } from "../config/selection.js";
import { didYouMean } from "../model/diagnostics.js";
import type { PRDocument } from "../model/nodes.js";
import { newParsing, type Parsing } from "../parser/source.js";
import { type Compilation, createCompilation, headerOf } from "../processor/compilation.js";
import { reporterFor } from "../processor/messages.js";
import { DiskReader } from "../project/disk-reader.js";
import { portablePath } from "../project/paths.js";
import { programRunner } from "../project/program-runner.js";
import type { DataMap } from "../ston/data.js";
import { findFormat, formats } from "../writers/formats.js";

export interface Options {
  /** A format, or a sub-configuration of `configuration`. The default is "html". */
  to?: string;
  /** The keys of a `pillar.conf`. A document's header takes precedence. */
  configuration?: Record<string, unknown>;
  /** Where includes and figures are looked for. The default is the file's `cwd`. */
  baseDirectory?: string;
  /** Lets the document reach files outside the base directory, and run external evaluators. */
  trust?: boolean;
}

/** The file's path from the base directory, if it has one. */
export function pathOf(file: VFile, options: Options): string | undefined {
  return file.path ? portablePath(baseDirectoryOf(file, options), resolve(file.cwd, file.path)) : undefined;
}

export function compilationFrom(
  document: PRDocument,
  file: VFile,
  options: Options,
  parsing: Parsing = newParsing(),
): Compilation {
  const report = reporterFor(file);
  const root = createLayer((options.configuration ?? {}) as DataMap, report);
  const { to = root.settings.outputType ?? "html", trust = false } = options;
  const names = formats.map(({ name }) => name);
  const chosen = selectConfigurations(root, to, names) ?? [];
  const name = chosen.findLast(({ settings }) => settings.outputType)?.settings.outputType ?? to;
  const format = findFormat(name);
  if (!format) throw new TypeError(`there is no format "${name}"${didYouMean(name, names)}`);
  const reader = new DiskReader(baseDirectoryOf(file, options), trust, report);
  const path = pathOf(file, options) ?? document.position?.file ?? "";
  if (file.path) reader.allow(dirname(reader.absolute(path)));
  return createCompilation(
    headerOf(document, report),
    path,
    {
      reader,
      runProgram: programRunner(reader.baseDirectory, trust),
      format,
      layers: [root, ...chosen],
      overrides: [],
    },
    report,
    parsing,
  );
}

function baseDirectoryOf(file: VFile, { baseDirectory, configuration }: Options): string {
  const configured = configuration?.baseDirectory;
  return resolve(file.cwd, baseDirectory ?? (typeof configured === "string" ? configured : "."));
}

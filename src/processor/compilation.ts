import { posix } from "node:path";
import { resolveConfiguration } from "../config/configuration.js";
import { headerLayer, type Layer } from "../config/layer.js";
import type { Cache } from "../model/cache.js";
import { type Reporter, silent } from "../model/diagnostics.js";
import { forgetLandmarks } from "../model/landmarks.js";
import type { PRDocument } from "../model/nodes.js";
import type { ProgramRunner } from "../model/programs.js";
import type { Reader } from "../model/reader.js";
import { parseDocument } from "../parser/index.js";
import { newParsing, type Parsing } from "../parser/source.js";
import { disabledPhasesOf, lastPhaseOfOutline, phases } from "../phases/index.js";
import type { Phase, PhaseContext } from "../phases/phase.js";
import { rawTypes } from "../writers/formats.js";
import type { OutputFormat, WriterContext } from "../writers/writer.js";

/** One document on its way to one format. */
export interface Compilation extends PhaseContext, WriterContext {}

export interface Environment {
  reader: Reader;
  runProgram?: ProgramRunner | undefined;
  cache?: Cache | undefined;
  format: OutputFormat;
  /** The configuration below a file's header, lowest first. */
  layers: readonly Layer[];
  /** What beats a file's header. */
  overrides: readonly Layer[];
}

export function headerOf({ children: [first] }: PRDocument, report: Reporter): Layer | undefined {
  return first?.type === "PRMetadata" ? headerLayer(first, report) : undefined;
}

export function createCompilation(
  header: Layer | undefined,
  path: string,
  environment: Environment,
  report: Reporter,
  parsing: Parsing,
): Compilation {
  const { reader, format, layers, overrides } = environment;
  const configuration = resolveConfiguration([...layers, ...(header ? [header] : []), ...overrides]);
  const disabled = new Set([...disabledPhasesOf(configuration, report)].map((phase) => phase.name));
  return {
    configuration,
    report,
    reader,
    parsing,
    runProgram: environment.runProgram,
    cache: configuration.cache ? environment.cache : undefined,
    format,
    path,
    outputFolder: posix.dirname(path),
    otherDocuments: [],
    rawTypes,
    isForWeb: format.web === true,
    isForTex: format.extension === "tex",
    variables: {},
    isEnabled: (name) => !disabled.has(name) && (format.onlyPhases?.includes(name) ?? true),
    outlineOf: (other) => outlineOf(other, environment),
  };
}

const outlines = new WeakMap<Environment, Map<string, Promise<PRDocument | undefined>>>();

function outlineOf(path: string, environment: Environment): Promise<PRDocument | undefined> {
  const known = outlines.get(environment) ?? new Map<string, Promise<PRDocument | undefined>>();
  const outline = known.get(path) ?? compileOutline(path, environment);
  outlines.set(environment, known.set(path, outline));
  return outline;
}

async function compileOutline(path: string, environment: Environment): Promise<PRDocument | undefined> {
  let text: string;
  try {
    text = environment.reader.read(path);
  } catch {
    return undefined;
  }
  const parsing = newParsing(true);
  const document = parseDocument(text, path, silent, parsing);
  const compilation = createCompilation(headerOf(document, silent), path, environment, silent, parsing);
  await runPhases(phases.slice(0, phases.indexOf(lastPhaseOfOutline) + 1), document, compilation);
  return document;
}

export async function runPhases(chosen: readonly Phase[], document: PRDocument, context: PhaseContext): Promise<void> {
  for (const phase of chosen) {
    if (context.isEnabled(phase.name)) await phase.run(document, context);
    if (!context.parsing.room.isFull) continue;
    // The error has been reported, and the rest of the run is to be quick.
    document.children = [];
    forgetLandmarks(document);
  }
}

import type { Root } from "mdast";
import { type Plugin, type Processor, unified } from "unified";
import type { Node } from "unist";
import type { VFile } from "vfile";
import { didYouMean } from "../model/diagnostics.js";
import { forgetLandmarks } from "../model/landmarks.js";
import type { PRDocument } from "../model/nodes.js";
import { findPhase, phases } from "../phases/index.js";
import type { Compilation } from "../processor/compilation.js";
import { attachParser, attachPhases, attachWriter, type CompilationOf, prepareWriter } from "../processor/plugins.js";
import { findFormat } from "../writers/formats.js";
import type { Writer } from "../writers/writer.js";
import { compilationFrom, type Options, pathOf } from "./options.js";

/** The options given to any of these plugins hold for all of them, on one processor. */
const shared = new WeakMap<Processor, { options: Options; compilationOf: CompilationOf }>();

function share(processor: Processor, options: Options = {}): { options: Options; compilationOf: CompilationOf } {
  const compilations = new WeakMap<VFile, Compilation>();
  const state = shared.get(processor) ?? {
    options: {} as Options,
    compilationOf(document: PRDocument, file: VFile): Compilation {
      const compilation = compilations.get(file) ?? compilationFrom(document, file, state.options);
      compilations.set(file, compilation);
      return compilation;
    },
  };
  const configuration = { ...state.options.configuration, ...options.configuration };
  Object.assign(state.options, options, { configuration });
  shared.set(processor, state);
  return state;
}

/** Parses Pillar into a `PRDocument`. */
export const pillarParse = function (this: Processor, options?: Options): void {
  const state = share(this, options);
  attachParser(this, (file) => pathOf(file, state.options));
} as Plugin<[Options?], string, PRDocument>;

/** Runs every phase that the configuration leaves on. */
export const pillarTransform = function (this: Processor, options?: Options): unknown {
  return phasesAsTransformer(this, phaseNames, options);
} as Plugin<[Options?], PRDocument>;

/** A plugin that runs only the named phases, in that order, so that other plugins can stand between phases. */
export function pillarPhases(names: readonly string[]): Plugin<[Options?], PRDocument> {
  return function (this: Processor, options?: Options): unknown {
    return phasesAsTransformer(this, names, options);
  } as Plugin<[Options?], PRDocument>;
}

/** The names of all phases, in the order in which they run. */
export const phaseNames: readonly string[] = phases.map(({ name }) => name);

/** Writes the body of the document in the format `to`. Writers load on demand, so use `process`, not `processSync`. */
export const pillarWrite = function (this: Processor, options?: Options): unknown {
  const { compilationOf } = share(this, options);
  let writer: Writer | undefined;
  const writerFor = (document: PRDocument): Writer => {
    forgetLandmarks(document);
    return writer ?? notRun();
  };
  attachWriter(this, writerFor, compilationOf);
  return async (tree: Node, file: VFile): Promise<undefined> => {
    forgetLandmarks(tree as PRDocument);
    writer = await prepareWriter(tree as PRDocument, compilationOf(tree as PRDocument, file));
  };
} as Plugin<[Options?], PRDocument, string>;

/** Turns the document into an mdast tree, for remark's plugins: GitHub's flavour, unless `to` is "markdown". */
export const pillarToMdast = function (this: Processor, options?: Options): unknown {
  const state = share(this, options);
  return async (tree: Node, file: VFile): Promise<Root> => {
    const compilation = state.compilationOf(tree as PRDocument, file);
    forgetLandmarks(tree as PRDocument);
    const format = compilation.format.name === "markdown" ? compilation.format : findFormat("githubmarkdown");
    const { mdastOf } = await import("../writers/markdown/mdast.js");
    return mdastOf(tree as PRDocument, { ...compilation, format: format ?? compilation.format });
  };
} as Plugin<[Options?], PRDocument, Root>;

function notRun(): never {
  throw new Error("the writer is not loaded yet: call process(), or run() before stringify()");
}

/** A plugin that `use`s others while it is attached would put them last, so the phases get a processor of their own. */
function phasesAsTransformer(
  outer: Processor,
  names: readonly string[],
  options: Options | undefined,
): (tree: Node, file: VFile) => Promise<Node> {
  const chosen = names.map((name) => findPhase(name) ?? unknownPhase(name));
  const inner: Processor = unified();
  attachPhases(inner, chosen, share(outer, options).compilationOf);
  return (tree, file) => inner.run(tree, file);
}

function unknownPhase(name: string): never {
  throw new TypeError(`there is no phase "${name}"${didYouMean(name, phaseNames)}`);
}

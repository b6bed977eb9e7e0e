import type { Processor } from "unified";
import type { Node } from "unist";
import type { VFile } from "vfile";
import { forgetLandmarks, landmarks } from "../model/landmarks.js";
import type { PRDocument } from "../model/nodes.js";
import { parseDocument } from "../parser/index.js";
import type { Phase } from "../phases/phase.js";
import type { Writer } from "../writers/writer.js";
import { type Compilation, runPhases } from "./compilation.js";
import { reporterFor } from "./messages.js";

/** The parser, the phases and the writers as parts of a unified processor. */

export type CompilationOf = (document: PRDocument, file: VFile) => Compilation;

export function attachParser(processor: Processor, pathOf: (file: VFile) => string | undefined): void {
  processor.parser = (text: string, file: VFile): PRDocument => parseDocument(text, pathOf(file), reporterFor(file));
}

export function attachPhases(processor: Processor, phases: readonly Phase[], compilationOf: CompilationOf): void {
  for (const phase of phases) {
    processor.use(() => async (tree: Node, file: VFile): Promise<undefined> => {
      const compilation = compilationOf(tree as PRDocument, file);
      if (phase === phases[0]) forgetLandmarks(tree as PRDocument);
      await runPhases([phase], tree as PRDocument, compilation);
    });
  }
}

export async function prepareWriter(document: PRDocument, compilation: Compilation): Promise<Writer> {
  const writer = await compilation.format.load();
  if (!compilation.format.onlyPhases) warnOfUnwritten(document, compilation);
  await writer.prepare?.(document, compilation);
  return writer;
}

/** The annotations that hold an author's words, and the phases that make nodes of them. */
const PHASE_OF_TAG = new Map(Object.entries({ footnote: "footnote", math: "math", cite: "citations" }));

function warnOfUnwritten(document: PRDocument, { report }: Compilation): void {
  for (const { tag, parameters = {}, position } of landmarks(document, "PRAnnotation")) {
    const phase = PHASE_OF_TAG.get(tag);
    if (phase && Object.values(parameters).some((value) => value.trim()))
      report.warn(position, "ignored-text", `this is left out, because the phase "${phase}" has not run`);
  }
}

export function attachWriter(
  processor: Processor,
  writer: (document: PRDocument) => Writer,
  compilationOf: CompilationOf,
): void {
  processor.compiler = (tree: Node, file: VFile): string =>
    writeBody(writer(tree as PRDocument), tree as PRDocument, compilationOf(tree as PRDocument, file));
}

/** It reports and never throws: after an asynchronous transformer, unified lets a compiler's exception escape. */
export function writeBody(writer: Writer, document: PRDocument, compilation: Compilation): string {
  try {
    return withNewLine(writer.write(document, compilation), compilation.configuration.newLine);
  } catch (error) {
    const message = `cannot write this document: ${(error as Error).message}`;
    compilation.report.error({ file: compilation.path }, "unwritable", message);
    return "";
  }
}

export function withNewLine(text: string, newLine: string): string {
  return newLine === "\n" ? text : text.split("\n").join(newLine);
}

import { headerLayer } from "../config/layer.js";
import { includedName } from "../model/annotations.js";
import type { Block, PRAnnotation, PRDocument } from "../model/nodes.js";
import { type Container, eachBlock, rewriteBlocks } from "../model/visitor.js";
import { parseDocument } from "../parser/index.js";
import { readNamedFile } from "./find-file.js";
import type { Phase, PhaseContext } from "./phase.js";

export const MAX_INCLUDE_DEPTH = 50;
export const MAX_INCLUDES = 20_000;
export const MAX_INCLUDED_CHARACTERS = 100_000_000;

export const fileInclusion: Phase = {
  name: "fileInclusion",
  aliases: ["PRFileInclusion", "PRFileInclusionPhase"],
  run: (document, context) => includeFiles(document, context),
};

/** What a compilation has included so far, whichever phase asked for it. */
const totals = new WeakMap<PhaseContext, { includes: number; characters: number; exceeded: boolean }>();

/** Replaces each `${inputFile}$` by the blocks of that file. */
export function includeFiles(root: Container, context: PhaseContext, chain: readonly string[] = [context.path]): void {
  rewriteBlocks(root, (block) =>
    block.type === "PRAnnotation" && block.tag === "inputFile" ? include(block, context, chain) : block,
  );
}

/** Gives `offset` to the headings that have none yet, and to scripts, which may generate headings. */
export function inheritLevelOffset(root: Container, offset: number | undefined): void {
  if (offset === undefined) return;
  eachBlock(root, (block) => {
    if (block.type === "PRHeader" || block.type === "PRScript") block.levelOffset ??= offset;
  });
}

function include(annotation: PRAnnotation, context: PhaseContext, chain: readonly string[]): Block[] {
  const { report } = context;
  const { position } = annotation;
  const total = totals.get(context) ?? { includes: 0, characters: 0, exceeded: false };
  totals.set(context, total);
  if (total.exceeded) return [];
  const written = includedName(annotation);
  if (!written) {
    report.error(position, "missing-file", "this include names no file; write ${inputFile:chapter.pillar}$");
    return [];
  }
  const file = readNamedFile(written, annotation, context, "included file");
  if (!file) return [];
  if (chain.includes(file.path)) {
    const cycle = [...chain.slice(chain.indexOf(file.path)), file.path].join(" includes ");
    report.error(position, "cyclic-include", `files include each other without end: ${cycle}`);
    return [];
  }
  total.includes++;
  total.characters += file.text.length;
  const excess = excessOf(chain.length, total.includes, total.characters);
  if (excess) {
    total.exceeded = true;
    report.error(position, "include-limit", `"${written}" is not included: ${excess}`);
    return [];
  }
  const document = parseDocument(file.text, file.path, report);
  includeFiles(document, context, [...chain, file.path]);
  applyHeader(document, context);
  return context.wrapInclude?.(document.children, file.path, annotation) ?? document.children;
}

function excessOf(depth: number, includes: number, characters: number): string | undefined {
  if (depth > MAX_INCLUDE_DEPTH) return `includes nest at most ${MAX_INCLUDE_DEPTH} deep`;
  if (includes > MAX_INCLUDES) return `a document has at most ${MAX_INCLUDES} includes in all`;
  if (characters > MAX_INCLUDED_CHARACTERS) return `a document includes at most ${MAX_INCLUDED_CHARACTERS} characters`;
  return undefined;
}

/** Of an included file's header, only the heading offset counts. */
function applyHeader(document: PRDocument, context: PhaseContext): void {
  const [first] = document.children;
  if (first?.type !== "PRMetadata") return;
  document.children.shift();
  inheritLevelOffset(document, headerLayer(first, context.report).settings.headingLevelOffset);
}

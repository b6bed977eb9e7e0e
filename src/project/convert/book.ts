import { join, posix } from "node:path";
import { resolveConfiguration } from "../../config/configuration.js";
import { silent } from "../../model/diagnostics.js";
import { isPillarFile } from "../../model/links.js";
import type { Block, PRDocument } from "../../model/nodes.js";
import { headersOf, isList } from "../../model/queries.js";
import { nodesOfType, rewriteBlocks } from "../../model/visitor.js";
import { parseDocument } from "../../parser/index.js";
import { columns } from "../../phases/columns.js";
import { environments } from "../../phases/environments.js";
import { relativeToOutput } from "../../phases/find-file.js";
import { isSwitchedOn } from "../../phases/script-parameters.js";
import { sections } from "../../phases/sections.js";
import { slide } from "../../phases/slide.js";
import { type Compilation, headerOf } from "../../processor/compilation.js";
import { withNewLine } from "../../processor/plugins.js";
import type { DataMap } from "../../ston/data.js";
import { linkedIds, withExtension } from "../../writers/markup/blocks.js";
import { contentsList, withPlainBackMatter } from "../../writers/markup/generated.js";
import { takesRaw } from "../../writers/writer.js";
import { placeFigures } from "../figures.js";
import type { Job } from "../job.js";
import { isInside } from "../paths.js";
import type { Artifact } from "../save.js";
import { copiesOf, linkedFiles } from "../support.js";
import { Cutter } from "./cut.js";
import { type Linking, relink } from "./relink.js";

export interface Dialect extends Linking {
  /** The format's own tools make the bibliography, from a copy of the BibTeX file. */
  citesItself: boolean;
}

export interface ConvertedBook {
  /** The main file and those that it includes. */
  sources: string[];
  /** The converted text of each; of none after an error. */
  texts: Map<string, Artifact>;
  /** Figures and linked files. */
  assets: Artifact[];
}

/** A group must not reach across files, so these run on each file after the cut. */
const GROUPING = [environments, columns, slide];

/** Compiles a main file with all that it includes, so that numbers and references run through the book. */
export async function convertBook(job: Job, directory: string, dialect: Dialect): Promise<ConvertedBook> {
  const { compilation, project } = job;
  const { format, configuration, isEnabled } = compilation;
  const cutter = new Cutter();
  const shown = (block: Block): Block | Block[] => (isEnabled("scriptHide") ? hiddenAsComments(block) : block);
  const postponed = [...GROUPING, sections].map(({ name }) => name);
  compilation.isEnabled = (name) => isEnabled(name) && !postponed.includes(name);
  compilation.outputFolder = ".";
  // A file from outside the project has no place in the output, so its text stays where it is included.
  compilation.wrapInclude = (blocks, path, annotation) => {
    const kept = blocks.flatMap(shown);
    return isInside(project.baseDirectory, project.reader.absolute(path)) ? cutter.mark(kept, path, annotation) : kept;
  };
  rewriteBlocks(job.document, shown);
  await job.transform();
  const book: ConvertedBook = { sources: [compilation.path, ...cutter.includedFiles], texts: new Map(), assets: [] };
  if (job.failed) return book;

  rewriteBlocks(job.document, (block) => (block.type === "PRToc" ? contentsList(block) : block));
  // Within a list, a comment would cut it in two.
  rewriteBlocks(job.document, (block) => (isList(block) ? [block, ...nodesOfType(block, "PRCommentedLine")] : block));
  warnOfForeignRaw(job.document, compilation);
  const configured = project.reader.absolute(configuration.bibFile ?? "");
  const isBibliography = (file: string): boolean => file.endsWith(".bib") || file === configured;
  const bibFiles = dialect.citesItself ? [...project.reader.filesRead].filter(isBibliography) : [];
  const linked = [...linkedFiles(job), ...bibFiles.map((file) => project.reader.relative(file))];
  book.assets = [
    ...(await placeFigures(job, { directory, path: join(directory, "main") })),
    ...copiesOf(
      project,
      linked.filter((file) => !isPillarFile(file)),
      directory,
    ),
  ];

  const whole = dialect.citesItself ? job.document : withPlainBackMatter(job.document, compilation);
  const shared = { linkedIds: linkedIds(whole), isNumbered: headersOf(whole).some(({ number }) => number) };
  const pieces = cutter.cut(whole, compilation.path);
  relink(pieces, dialect);
  const writer = await format.load();
  for (const { path, document } of pieces) {
    if (book.texts.has(path)) continue;
    for (const phase of GROUPING) if (isEnabled(phase.name)) await phase.run(document, compilation);
    const conversion = {
      ...shared,
      metadata: metadataOf(path, compilation),
      isIncluded: path !== compilation.path,
      mainFolder: relativeToOutput(posix.dirname(compilation.path), { outputFolder: posix.dirname(path) }),
    };
    const content = withNewLine(writer.write(document, { ...compilation, conversion }), configuration.newLine);
    book.texts.set(path, { path: join(directory, withExtension(path, format.extension)), content });
  }
  return book;
}

/** No reader sees such a script, but its author should keep it. */
function hiddenAsComments(block: Block): Block | Block[] {
  if (block.type !== "PRScript" || !isSwitchedOn(block, "hideable") || isSwitchedOn(block, "eval")) return block;
  return block.value
    .split("\n")
    .map((line) => ({ type: "PRCommentedLine", value: ` ${line}`, position: block.position }));
}

function warnOfForeignRaw(document: PRDocument, { format, report }: Compilation): void {
  for (const raw of nodesOfType(document, "PRRaw")) {
    if (takesRaw(format, raw)) continue;
    report.warn(
      raw.position,
      "lossy-output",
      `this raw ${raw.format} has no place in ${format.name}, so it is left out`,
    );
  }
}

/** Inclusion drops a file's header, so it is read again. Heading offsets have been applied. */
function metadataOf(path: string, { reader }: Compilation): DataMap {
  const header = headerOf(parseDocument(reader.read(path), path, silent), silent);
  const { headingLevelOffset: _a, metadata: _b, ...metadata } = resolveConfiguration(header ? [header] : []).variables;
  return metadata;
}

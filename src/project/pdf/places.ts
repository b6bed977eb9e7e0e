import { basename, dirname, resolve } from "node:path";
import { type Place, placeAt } from "../../model/diagnostics.js";
import type { SourcePosition } from "../../model/nodes.js";
import type { LatexWriter } from "../../writers/latex/index.js";
import { sourceMap } from "../../writers/latex/source-map.js";
import type { Job } from "../job.js";
import { ownTemplateOf } from "../own-template.js";
import type { TexError } from "./log.js";
import type { TexSource } from "./typeset.js";

const LINE_END = /\r\n?|\n/;

/** Leads from a line of the `.tex` file back to the Pillar text or the template that it came from. */
export class Places {
  private readonly lines: string[];
  private readonly linesBeforeBody: number;
  private map: (SourcePosition | undefined)[] | undefined;

  constructor(
    private readonly job: Job,
    private readonly writer: LatexWriter,
    private readonly source: TexSource & { texName: string },
  ) {
    this.lines = source.tex.split(LINE_END);
    const start = source.tex.indexOf(source.body);
    this.linesBeforeBody = start < 0 ? this.lines.length : source.tex.slice(0, start).split(LINE_END).length - 1;
  }

  inBody(line: number): SourcePosition | undefined {
    this.map ??= sourceMap(this.writer, this.job.document, this.job.compilation);
    return this.map[line - 1 - this.linesBeforeBody];
  }

  /** The first line of the body that holds this text. */
  holding(text: string): SourcePosition | undefined {
    const index = this.lines.findIndex((line, at) => line.includes(text) && this.inBody(at + 1));
    return index < 0 ? undefined : this.inBody(index + 1);
  }

  ofError({ file, line, context }: TexError, jobName: string): Place {
    if (file === undefined || line === undefined) return { file: this.source.texName };
    if (basename(file) === `${jobName}.tex`) return this.ofLine(line);
    if (basename(file) === `${jobName}.vrb`) return this.inFrame(line, context);
    // A heading or caption, copied to the table of contents.
    if (basename(file).startsWith(`${jobName}.`)) return { file: this.source.texName };
    const { reader } = this.job.project;
    const path = reader.relative(resolve(dirname(reader.absolute(this.source.texName)), file));
    return placeAt(path.startsWith("../") ? file.replace(/^.*\/pillar-tex-\w+\/root\//, "") : path, line, 1);
  }

  private ofLine(line: number): Place {
    return this.inBody(line) ?? this.inTemplate(line) ?? placeAt(this.source.texName, line, 1);
  }

  private inTemplate(line: number): Place {
    const path = ownTemplateOf(this.job)?.path;
    const text = this.lines[line - 1];
    if (path === undefined || !text?.trim()) return undefined;
    const index = this.job.project.reader.read(path).split(LINE_END).indexOf(text);
    return index < 0 ? undefined : placeAt(path, index + 1, 1);
  }

  /** Beamer reads each frame again from a file of its own, so the frame is known only by the text at that line. */
  private inFrame(line: number, context: string): Place {
    const wanted = context.trim();
    for (const [index, text] of this.lines.entries()) {
      if (!text.startsWith("\\begin{frame}")) continue;
      const near = [line, line + 1].find((offset) => wanted && this.lines[index + offset]?.includes(wanted));
      if (near !== undefined) return this.ofLine(index + near + 1);
    }
    return { file: this.source.texName };
  }
}

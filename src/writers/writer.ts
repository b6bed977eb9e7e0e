import type { Configuration } from "../config/configuration.js";
import type { Cache } from "../model/cache.js";
import type { Reporter } from "../model/diagnostics.js";
import type { PRDocument, PRNode, PRRaw } from "../model/nodes.js";
import type { Reader } from "../model/reader.js";
import type { DataMap } from "../ston/data.js";

/** What is known of a format before its writer is loaded. */
export interface OutputFormat {
  /** As `--to` and `outputType` name it. */
  name: string;
  extension: string;
  /** The types of raw block that reach it, beside its own name. */
  rawTypes?: readonly string[];
  /** It is read in a browser or an e-reader, which cannot show a PDF figure. */
  web?: true;
  /** How an escaped Mustache tag is written. Without this, values pass as they are. */
  escape?(text: string): string;
  /** Its default template, below `templates/`. Without one, the body is the whole document. */
  template?: string | ((document: PRDocument) => string);
  /** The only phases to run, for a format that keeps the source's own notation. */
  onlyPhases?: readonly string[];
  load(): Promise<Writer>;
}

export interface WriterContext {
  format: OutputFormat;
  configuration: Configuration;
  report: Reporter;
  reader: Reader;
  /** Absent where nothing may be kept between runs. */
  cache?: Cache | undefined;
  /** The document being written, and the folder that the output stands for; both relative to the base directory. */
  path: string;
  outputFolder: string;
  /** Template variables that the writer adds. The user's own take precedence. */
  variables: DataMap;
  /** Present if the output is to replace the source, as one file of a converted project. */
  conversion?: Conversion;
  /** The project's own way to write some nodes, given their children as written. */
  nodeTemplates?: ReadonlyMap<PRNode, (contents: string) => string>;
}

export interface Conversion {
  /** The file's own header. */
  metadata: DataMap;
  isIncluded: boolean;
  /** The folder of the main file that includes this one, seen from this one's. */
  mainFolder: string;
  /** Whether the main file or any that it includes has a numbered heading. */
  isNumbered: boolean;
  /** The ids that any of those files links to. */
  linkedIds: ReadonlySet<string | undefined>;
}

export interface Writer {
  /** Work that must wait for something, such as a library. It may leave results in the nodes' `data`. */
  prepare?(document: PRDocument, context: WriterContext): Promise<void>;
  /** The body, with LF line ends. */
  write(document: PRDocument, context: WriterContext): string;
}

export function takesRaw(format: OutputFormat, raw: PRRaw): boolean {
  const type = raw.format?.toLowerCase();
  return type === undefined || type === format.name.toLowerCase() || format.rawTypes?.includes(type) === true;
}

import type { Configuration } from "../config/configuration.js";
import type { Reporter } from "../model/diagnostics.js";
import type { Block, PRAnnotation, PRDocument } from "../model/nodes.js";
import type { ProgramRunner } from "../model/programs.js";
import type { Reader } from "../model/reader.js";
import type { Parsing } from "../parser/source.js";

/** All paths are relative to the base directory, with `/` between folders. */
export interface PhaseContext {
  configuration: Configuration;
  report: Reporter;
  reader: Reader;
  parsing: Parsing;
  /** Only a trusted project has one. */
  runProgram?: ProgramRunner | undefined;
  /** The document being compiled. */
  path: string;
  /** The folder that the output stands for. Paths in the output are relative to it. */
  outputFolder: string;
  /** Documents exported beside this one, where `*@anchor*` is looked for last. */
  otherDocuments: Iterable<string>;
  /** The types that some writer accepts for a raw block. */
  rawTypes: readonly string[];
  /** True if the output cannot show a PDF figure. */
  isForWeb: boolean;
  /** True if it can show only PDF, PNG and JPEG. */
  isForTex: boolean;
  /** What to put in the place of an include, given the file's blocks. By default, those blocks. */
  wrapInclude?(blocks: Block[], path: string, annotation: PRAnnotation): Block[];
  /** Whether a phase runs, for phases that bring in content which earlier ones have not seen. */
  isEnabled(phase: string): boolean;
  /** Another document with its ids and numbers, compiled without messages. */
  outlineOf(path: string): Promise<PRDocument | undefined>;
}

export interface Phase {
  /** As `disabledPhases` names it. */
  name: string;
  /** Its other names: the manual's, and the original's transformer classes, which `plugins` may list. */
  aliases?: readonly string[];
  run(document: PRDocument, context: PhaseContext): void | Promise<void>;
}

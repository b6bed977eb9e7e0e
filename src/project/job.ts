import { type Processor, unified } from "unified";
import { VFile } from "vfile";
import type { Layer } from "../config/layer.js";
import type { Place } from "../model/diagnostics.js";
import type { PRDocument } from "../model/nodes.js";
import { parseDocument } from "../parser/index.js";
import { newParsing } from "../parser/source.js";
import { inheritLevelOffset } from "../phases/file-inclusion.js";
import { firstPhaseAfterPlugins, phases } from "../phases/index.js";
import { type Compilation, createCompilation, headerOf } from "../processor/compilation.js";
import { reporterFor } from "../processor/messages.js";
import { attachPhases, attachWriter, prepareWriter } from "../processor/plugins.js";
import { nodeTemplatesOf } from "./node-templates.js";
import type { Project } from "./project.js";
import type { Target } from "./target.js";
import { loadUserPlugins } from "./user-plugins.js";

export interface Input {
  /** Relative to the base directory. */
  path: string;
  /** Where the configuration names it, if it does. */
  place?: Place;
}

/** One document of a project on its way to one target: opened, then transformed, then written. */
export class Job {
  private constructor(
    readonly project: Project,
    readonly target: Target,
    public document: PRDocument,
    readonly header: Layer | undefined,
    readonly compilation: Compilation,
    private readonly file: VFile,
    private readonly earlierErrors: number,
  ) {}

  /** Parses the inputs, as one document with the first one's header. Nothing if one cannot be read. */
  static open(project: Project, target: Target, inputs: readonly Input[]): Job | undefined {
    const earlierErrors = project.errorCount;
    const path = inputs[0]?.path ?? "";
    const file = new VFile({ cwd: project.baseDirectory, path });
    file.messages = project.messages;
    const report = reporterFor(file);
    // Only a trusted project's plugins see the tree.
    const parsing = newParsing(!project.trusted);
    const parsed = inputs.flatMap((input) => {
      const text = project.read(input.path, "input file", input.place);
      return text === undefined ? [] : parseDocument(text, input.path, report, parsing);
    });
    const [document] = parsed;
    if (!document || parsed.length < inputs.length) return undefined;
    let header = headerOf(document, report);
    if (parsed.length > 1) {
      for (const part of parsed) inheritLevelOffset(part, headerOf(part, report)?.settings.headingLevelOffset);
      document.children = parsed.flatMap((part) =>
        part.children.filter((block) => block.type !== "PRMetadata" || part === document),
      );
      header &&= withoutLevelOffset(header);
    }
    return new Job(
      project,
      target,
      document,
      header,
      createCompilation(header, path, target, report, parsing),
      file,
      earlierErrors,
    );
  }

  /** True once an error has been reported. No output may then be saved. */
  get failed(): boolean {
    return this.project.errorCount > this.earlierErrors;
  }

  /** Runs the phases, and the project's plugins among them. `templatable` turns on the project's node templates. */
  async transform(templatable = false): Promise<void> {
    const plugins = await loadUserPlugins(this.project, this.compilation.configuration);
    const split = phases.indexOf(firstPhaseAfterPlugins);
    const processor: Processor = unified();
    attachPhases(processor, phases.slice(0, split), () => this.compilation);
    processor.use(plugins);
    attachPhases(processor, phases.slice(split), () => this.compilation);
    try {
      this.document = (await processor.run(this.document, this.file)) as PRDocument;
      this.compilation.nodeTemplates = nodeTemplatesOf(this, templatable);
    } catch (error) {
      if (plugins.length === 0) throw error;
      if (this.project.messages.some((message) => message === error)) return;
      const place = this.compilation.configuration.placeOf("plugins");
      this.compilation.report.error(place, "bad-plugin", `a plugin failed: ${(error as Error).message}`);
    }
  }

  /** The body, with no template around it. */
  async write(): Promise<string> {
    const writer = await prepareWriter(this.document, this.compilation);
    const processor: Processor = unified();
    attachWriter(
      processor,
      () => writer,
      () => this.compilation,
    );
    return processor.stringify(this.document, this.file) as string;
  }
}

/** Among joined files, each header's offset is for its own file. */
function withoutLevelOffset(header: Layer): Layer {
  const { headingLevelOffset: _, ...settings } = header.settings;
  return { ...header, settings };
}

import { existsSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { isPillarFile } from "../../model/links.js";
import { nodesOfType } from "../../model/visitor.js";
import { type Rule, ruleOf } from "../depfile.js";
import { type Documents, fellowChapters } from "../documents.js";
import { placeFigures } from "../figures.js";
import { type Input, Job } from "../job.js";
import type { Ledger } from "../ledger.js";
import { mirroredFolder, mirroredName, type Output } from "../output.js";
import { ownTemplateOf } from "../own-template.js";
import { isInside } from "../paths.js";
import type { Project } from "../project.js";
import { type Artifact, save } from "../save.js";
import { copiesOf, linkedFiles, projectFiles, supportFiles } from "../support.js";
import type { Target } from "../target.js";
import type { BuildRequest } from "./index.js";
import { Contents } from "./toc.js";
import { finishPage, templateVariables } from "./variables.js";

/** Builds documents for one target, and the documents that their links and their contents lead to. */
export class TargetBuild {
  readonly finished: string[] = [];
  /** What the documents were made from. */
  readonly rules: Rule[] = [];
  private readonly queue = new Map<string, Input>();
  private readonly copied = new Set<string>();
  private contents: Contents | undefined;
  private hasCopiedProject = false;

  constructor(
    private readonly project: Project,
    private readonly name: string,
    private readonly target: Target,
    private readonly ledger: Ledger,
    private readonly request: BuildRequest,
    private readonly sources: Set<string>,
  ) {}

  async run({ inputs, main }: Documents): Promise<void> {
    for (const input of inputs) this.enqueue(input);
    for (const input of this.queue.values()) {
      this.request.progress?.(`${this.name}: ${input.path}`);
      const job = Job.open(this.project, this.target, [input]);
      if (!job) continue;
      const fellows = input.path === main ? [] : fellowChapters(this.project, input.path);
      const others = [...this.queue.keys()].filter((path) => path !== input.path);
      job.compilation.otherDocuments = new Set([...fellows, ...others]);
      await this.build(job, input.path === main);
    }
  }

  private enqueue(input: Input): void {
    if (!this.queue.has(input.path)) this.queue.set(input.path, input);
  }

  private async build(job: Job, isMain: boolean): Promise<void> {
    const { product, format } = this.target;
    const hasTemplate = ownTemplateOf(job) !== undefined;
    const isSite = isMain && format.name === "html" && !product && !hasTemplate;
    const name = isSite ? "index.html" : mirroredName(job.compilation.path, (product ?? format).extension);
    const output = { directory: this.ledger.folder, path: join(this.ledger.folder, name) };
    job.compilation.outputFolder = mirroredFolder(output);
    // A site numbers its chapters as its figures and the PDF do, unless the author says otherwise.
    if (isSite && job.compilation.configuration.variables.continuousChapters === undefined)
      job.compilation.configuration = { ...job.compilation.configuration, continuousChapters: true };
    await job.transform(this.request.templatable);
    const figures = nodesOfType(job.document, "PRFigure");
    for (const { source } of figures) if (source) this.sources.add(this.project.reader.absolute(source));
    if (job.failed) return;
    if (hasTemplate) Object.assign(job.compilation.variables, templateVariables(job, output));
    if (product) await (await product.load())(job, output);
    else await this.saveText(job, output, isSite, hasTemplate);
    if (job.failed) return;
    this.finished.push(output.path);
    if (this.request.depfile !== undefined) this.rules.push(ruleOf(job, output, this.copied));
    // A figure whose copy was up to date has not come by the ledger.
    for (const { source, url } of figures) if (source && url) this.keep(resolve(dirname(output.path), url));
  }

  private keep(path: string): void {
    if (isInside(this.ledger.folder, path) && existsSync(path)) this.ledger.made.add(path);
  }

  private async saveText(job: Job, output: Output, isSite: boolean, hasTemplate: boolean): Promise<void> {
    const linked = linkedFiles(job);
    for (const path of linked.filter(isPillarFile)) this.enqueue({ path });
    const made = isSite
      ? await (await import("../site/index.js")).buildSite(job, output)
      : await this.page(job, output, hasTemplate);
    const wanted = [
      ...linked.filter((path) => !isPillarFile(path)),
      ...supportFiles(job),
      ...this.ownFiles(hasTemplate),
    ];
    // What is made has the better claim to a name than what is copied.
    const taken = new Set([...this.ledger.made, ...made.map(({ path }) => path)]);
    const copies = copiesOf(this.project, wanted, output.directory).filter(({ path }) => !taken.has(path));
    for (const each of [...copies, ...made]) {
      if (!("copyOf" in each)) continue;
      this.copied.add(each.copyOf);
      this.sources.add(each.copyOf);
    }
    if (!job.failed) save(this.project, [...copies, ...made]);
  }

  /** A project's own template may name any of its files, so all go with the first page that has one. */
  private ownFiles(hasTemplate: boolean): string[] {
    if (!hasTemplate || this.hasCopiedProject) return [];
    this.hasCopiedProject = true;
    return projectFiles(this.project, this.ledger.folder);
  }

  private async page(job: Job, output: Output, hasTemplate: boolean): Promise<Artifact[]> {
    const { compilation } = job;
    if (hasTemplate && compilation.format.extension === "html") {
      this.contents ??= await Contents.of(job, [...this.queue.keys()]);
      for (const path of this.contents.pages) this.enqueue({ path });
      compilation.variables.toc = this.contents.toc;
    }
    const figures = await placeFigures(job, output);
    return [...figures, { path: output.path, content: finishPage(job, await job.write(), output) }];
  }
}

import { posix } from "node:path";
import { type Configuration, resolveConfiguration } from "../config/configuration.js";
import { type Place, silent } from "../model/diagnostics.js";
import { parseDocument } from "../parser/index.js";
import { headerOf } from "../processor/compilation.js";
import { type Rule, ruleOf, saveDepfile } from "./depfile.js";
import { fellowChapters } from "./documents.js";
import { jsonPieces } from "./export-data.js";
import { placeFigures } from "./figures.js";
import { exportData, finish, finishInPieces } from "./finish.js";
import { type Input, Job } from "./job.js";
import { isCurrent } from "./ledger.js";
import { warnOfLatexCommand } from "./legacy/latex-command.js";
import { linkRoot, needsRootLink } from "./legacy/root-link.js";
import { isMirrored, mirroredFolder, type Output, outputOf } from "./output.js";
import { pdf } from "./products.js";
import type { Project } from "./project.js";
import { orderTimes, save } from "./save.js";
import { copiesOf, supportFiles } from "./support.js";
import { selectTarget, type Target } from "./target.js";
import { UsageError } from "./usage-error.js";

export interface ExportRequest {
  /** Files as the user named them. With none, the configuration names them. */
  files: readonly string[];
  /** Formats or sub-configurations. With none, the configuration names them. */
  to: readonly string[];
  fragment: boolean;
  /** Run TeX on each output, which must be LaTeX. */
  pdf?: boolean | undefined;
  /** Where to write a Make rule that says what each output was made from. */
  depfile?: string | undefined;
  /** Takes the document when the output file is "-". */
  print(text: string): void;
}

/** Exports each input to each target. An error stops only the output that it concerns. */
export async function exportDocuments(project: Project, request: ExportRequest): Promise<void> {
  if (project.errorCount > 0) return;
  const named = request.files.map((file): Input => ({ path: project.namedFile(file) }));
  const wanted =
    request.to.length > 0 ? request.to.map((name) => ({ name, place: undefined })) : defaultTargets(project, named);
  const rules: Rule[] = [];
  const writtenBy = new Map<string, Target>();
  const targets = wanted.flatMap(({ name, place }) => selectTarget(project, name, place) ?? []);
  for (const target of request.pdf ? targets.map(asPdf) : targets) {
    const configuration = resolveConfiguration([...target.layers, ...target.overrides]);
    const inputs = named.length > 0 ? named : configuredInputs(project, configuration);
    const { outputFile = "-" } = project.flags.settings;
    const isSeparate = configuration.separateOutputFiles && outputFile === "-";
    for (const group of isSeparate ? inputs.map((input) => [input]) : [inputs]) {
      const others = inputs.filter((input) => isSeparate && !group.includes(input));
      const job = Job.open(project, target, group);
      if (!job) continue;
      job.compilation.otherDocuments = others.map(({ path }) => path);
      const next = isSeparate ? inputs[inputs.indexOf(group[0] as Input) + 1] : undefined;
      if (next) job.compilation.variables.next = next.path;
      const output = await exportOne(job, request);
      if (!output) continue;
      const earlier = writtenBy.get(output.path) ?? target;
      if (earlier !== target) warnOfSameOutput(job, output, earlier);
      writtenBy.set(output.path, target);
      if (request.depfile !== undefined) rules.push(ruleOf(job, output));
    }
  }
  if (request.depfile !== undefined && rules.length > 0) saveDepfile(project, request.depfile, rules);
}

function warnOfSameOutput({ project, target }: Job, output: Output, earlier: Target): void {
  const both = `${earlier.format.name} and ${target.format.name} both write "${project.reader.relative(output.path)}"`;
  project.report.warn(undefined, "same-output", `${both}, so only the later is kept; export them under two names`);
}

function asPdf(target: Target): Target {
  if (target.format.extension === "tex") return { ...target, product: pdf };
  throw new UsageError(`--pdf needs LaTeX, but this writes ${target.format.name}; use --to=pdf or --to=beamer --pdf`);
}

/** The nearest level of configuration that says what to export decides, by `defaultExporters` or `outputType`. */
function defaultTargets(project: Project, [first]: readonly Input[]): { name: string; place: Place }[] {
  const text = first && project.read(first.path, "input file");
  const header = text ? headerOf(parseDocument(text, first?.path, silent), silent) : undefined;
  for (const { settings, locate } of [project.flags, ...(header ? [header] : []), project.root]) {
    const listed = settings.defaultExporters?.map((name, index) => ({
      name,
      place: locate(["defaultExporters", index]),
    }));
    if (listed) return listed;
    if (settings.outputType) return [{ name: settings.outputType, place: locate(["outputType"]) }];
  }
  return resolveConfiguration([]).defaultExporters.map((name) => ({ name, place: undefined }));
}

function configuredInputs(project: Project, { inputFile, inputFiles, placeOf }: Configuration): Input[] {
  const input = (name: string, place: Place): Input => ({
    path: place ? posix.normalize(name) : project.namedFile(name),
    place,
  });
  const prefersList = project.flags.settings.inputFiles !== undefined && project.flags.settings.inputFile === undefined;
  if (inputFile !== undefined && !prefersList) return [input(inputFile, placeOf("inputFile"))];
  if (inputFiles.length > 0) return inputFiles.map((name, index) => input(name, placeOf("inputFiles", index)));
  throw new UsageError('name a file to export, or set "inputFile" in pillar.conf');
}

/** Where the document was saved, if it was. */
async function exportOne(job: Job, request: ExportRequest): Promise<Output | undefined> {
  const { project, target, compilation } = job;
  if (compilation.configuration.outputFile === "-") {
    if (target.product) throw new UsageError(`${target.product.name} cannot be printed; give --outputFile a name`);
    await job.transform();
    const content = await job.write();
    const text = request.fragment ? content : finish(job, exportData(job, content));
    if (!job.failed) request.print(text);
    return undefined;
  }
  const output = outputOf(job, (target.product ?? target.format).extension);
  if (output) compilation.outputFolder = mirroredFolder(output);
  // A Makefile exports chapters one at a time, each to the place where its fellows' links expect it.
  if (output && request.files.length === 1 && isMirrored(output, compilation.path))
    compilation.otherDocuments = fellowChapters(project, compilation.path);
  await job.transform();
  if (!output || job.failed) return undefined;
  if (target.product) await (await target.product.load())(job, output);
  else await saveText(job, output, request.fragment);
  if (job.failed) return undefined;
  if (compilation.configuration.verbose) logFiles(project, output);
  return output;
}

/** Older Makefiles make the finished file again from the `.json`, so that must be the newer of the two. */
async function saveText(job: Job, output: Output, fragment: boolean): Promise<void> {
  const figures = fragment ? [] : await placeFigures(job, output);
  const data = exportData(job, await job.write());
  const finished = { path: output.path, pieces: fragment ? [String(data.content)] : finishInPieces(job, data) };
  const json = { path: `${output.path}.json`, pieces: jsonPieces(data) };
  const support = fragment ? [] : copiesOf(job.project, supportFiles(job), output.directory);
  const copies = support.filter((copy) => !isCurrent(copy, job.project.reader));
  if (job.failed || !save(job.project, [...copies, ...figures, finished, json])) return;
  orderTimes(finished.path, json.path);
  if (needsRootLink(job)) linkRoot(job.project, output);
  warnOfLatexCommand(job);
}

function logFiles({ reader, progress }: Project, output: Output): void {
  for (const path of reader.filesRead) progress(`read ${reader.relative(path)}`);
  progress(`wrote ${reader.relative(output.path)}`);
}

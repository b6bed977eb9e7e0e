import { posix } from "node:path";
import { headersOf, plainText } from "../model/queries.js";
import type { DataMap } from "../ston/data.js";
import { EXPORT_VERSION, type ExportStamp, renderExport } from "./export-data.js";
import type { Job } from "./job.js";
import { withPdfTexSettings } from "./legacy/pdftex-settings.js";
import type { Template } from "./mustache.js";
import { ownTemplateOf } from "./own-template.js";
import { builtInTemplate, projectTemplate } from "./templates.js";

/** What a template sees, and what the export's `.json` holds. */
export function exportData({ document, compilation }: Job, content: string): DataMap {
  const { configuration, format, path, variables } = compilation;
  const [firstHeader] = headersOf(document);
  const pillar: ExportStamp = { version: EXPORT_VERSION, format: format.name, newLine: configuration.newLine };
  // Where the files lie is no part of the document, and would make equal builds differ.
  const {
    baseDirectory: _base,
    outputDirectory: _directory,
    outputFile: _file,
    ...configured
  } = configuration.variables;
  const documentTitle = configured.title || plainText(firstHeader?.children ?? []) || posix.parse(path).name;
  return { language: configuration.language, documentTitle, ...variables, ...configured, pillar, content };
}

/** The project's own template; else the format's default, if it has one. */
function templateOf(job: Job): Template | undefined {
  const { project, document } = job;
  const { format } = job.compilation;
  const own = ownTemplateOf(job);
  if (own) return projectTemplate(project, own.path, own.place);
  const name = typeof format.template === "function" ? format.template(document) : format.template;
  return name === undefined ? undefined : builtInTemplate(name);
}

/** The whole document: `data.content` inside its template. Check `job.failed` before using it. */
export function finish(job: Job, data: DataMap, template: Template | undefined = templateOf(job)): string {
  const text = (template && renderExport(template, data, job.compilation.report)) ?? String(data.content);
  return job.compilation.format.extension === "tex" && ownTemplateOf(job)
    ? withPdfTexSettings(job.project, text)
    : text;
}

/** Stands for the body. Escaping would keep its name, but not the marks after it. */
const NAME = "PillarBodyGoesHere";
const BODY = `${NAME}<&{`;

/** The same text, in pieces that spare a copy of the body. */
export function finishInPieces(job: Job, data: DataMap): string[] {
  const template = templateOf(job);
  const frame = data.content === "" ? "" : finish(job, { ...data, content: BODY }, template);
  const [before = "", after, ...more] = frame.split(BODY);
  const isPlain = after !== undefined && more.length === 0 && !before.includes(NAME) && !after.includes(NAME);
  return isPlain ? [before, String(data.content), after] : [finish(job, data, template)];
}

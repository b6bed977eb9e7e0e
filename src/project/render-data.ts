import { posix } from "node:path";
import { placeAt } from "../model/diagnostics.js";
import { type Data, toData } from "../ston/data.js";
import { readSton } from "../ston/reader.js";
import { StonError } from "../ston/values.js";
import { renderExport } from "./export-data.js";
import { withPdfTexSettings } from "./legacy/pdftex-settings.js";
import type { Template } from "./mustache.js";
import type { Project } from "./project.js";
import { projectTemplate } from "./templates.js";

export interface RenderRequest {
  data: string;
  template: string;
  partials: readonly string[];
}

/** Renders a file of JSON or STON through a template. Nothing after an error. */
export function renderDataFile(project: Project, request: RenderRequest): string | undefined {
  const dataFile = project.namedFile(request.data);
  const data = readData(project, dataFile);
  const template = projectTemplate(project, project.namedFile(request.template));
  const partials = namedPartials(project, request.partials);
  if (data === undefined || !template || project.errorCount > 0) return undefined;
  const partial: Template["partial"] = (name) => partials.get(name) ?? template.partial(name);
  const text = renderExport({ ...template, partial }, data, project.report, dataFile);
  return text !== undefined && dataFile.endsWith(".tex.json") ? withPdfTexSettings(project, text) : text;
}

function readData(project: Project, path: string): Data | undefined {
  const text = project.read(path, "data file");
  try {
    return text === undefined ? undefined : toData(readSton(text), text);
  } catch (error) {
    if (!(error instanceof StonError)) throw error;
    project.report.error(placeAt(path, error.line, error.column), "bad-data", error.reason);
    return undefined;
  }
}

/** A partial is known by its path up to the first dot of its name, and by that name alone. */
function namedPartials(project: Project, files: readonly string[]): Map<string, Template | undefined> {
  return new Map(
    files.flatMap((file) => {
      const partial = projectTemplate(project, project.namedFile(file));
      const { dir, base } = posix.parse(file.replaceAll("\\", "/"));
      const name = base.replace(/\..*/s, "");
      return [name, posix.join(dir, name)].map((key) => [key, partial] as const);
    }),
  );
}

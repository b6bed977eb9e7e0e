import { resolveConfiguration } from "../../config/configuration.js";
import { isKeyName, keys } from "../../config/keys.js";
import { didYouMean, silent } from "../../model/diagnostics.js";
import type { PRDocument } from "../../model/nodes.js";
import { nodesOfType } from "../../model/visitor.js";
import { findFormat } from "../../writers/formats.js";
import type { OutputFormat } from "../../writers/writer.js";
import { Job } from "../job.js";
import type { Project } from "../project.js";
import { linkedFiles } from "../support.js";

/** What older Makefiles and scripts ask about a project. Each answer is the text to print; nothing after an error. */

export function introspect(project: Project, key: string): string | undefined {
  const configuration = resolveConfiguration([project.root, project.flags]);
  const { variables } = configuration;
  if (!isKeyName(key) && !Object.hasOwn(variables, key)) {
    const hint = didYouMean(key, [...Object.keys(keys), ...Object.keys(variables)]);
    project.report.error(undefined, "unknown-key", `the configuration has no key "${key}"${hint}`);
  }
  if (project.errorCount > 0) return undefined;
  if (key === "baseDirectory") return `${project.baseDirectory}\n`;
  if (key === "outputDirectory") return `${project.reader.absolute(configuration.outputDirectory ?? ".")}\n`;
  return `${asWords(isKeyName(key) ? configuration[key] : variables[key])}\n`;
}

function asWords(value: unknown): string {
  if (Array.isArray(value)) return value.map(asWords).join(" ");
  return typeof value === "object" && value !== null ? JSON.stringify(value) : String(value ?? "");
}

export function inputFiles(project: Project): string | undefined {
  const { inputFiles: files, inputFile } = resolveConfiguration([project.root, project.flags]);
  const lines = (files.length === 0 && inputFile ? [inputFile] : files).map((file) => `${file}\n`);
  return project.errorCount > 0 ? undefined : lines.join("");
}

/** The files that a document includes or links to, or its figures. */
export async function dependencies(
  project: Project,
  file: string,
  kind: "file" | "image",
): Promise<string | undefined> {
  const path = project.namedFile(file);
  const format = findFormat("text") as OutputFormat;
  const target = { reader: project.reader, format, layers: [project.root], overrides: [project.flags] };
  const job = project.errorCount === 0 ? Job.open(project, target, [{ path }]) : undefined;
  if (!job) return undefined;
  const before = new Set(project.reader.filesRead);
  // What a linked document includes is no concern of this one.
  job.compilation.outlineOf = async (): Promise<PRDocument> => ({ type: "PRDocument", children: [] });
  job.compilation.report = { ...job.compilation.report, warn: silent.warn };
  await job.transform();
  const read = [...project.reader.filesRead].filter((each) => !before.has(each));
  const found =
    kind === "image"
      ? nodesOfType(job.document, "PRFigure").flatMap(({ source }) => source ?? [])
      : [...read.map((each) => project.reader.relative(each)), ...linkedFiles(job)];
  const names = [...new Set(found)].map((each) => `./${each} `);
  return job.failed ? undefined : `Dependency analysis report: ${names.join("")}\n`;
}

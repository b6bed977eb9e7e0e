import { posix } from "node:path";
import type { Configuration } from "../config/configuration.js";
import type { Place } from "../model/diagnostics.js";
import { isPillarFile } from "../model/links.js";
import type { OutputFormat } from "../writers/writer.js";
import type { Job } from "./job.js";

export interface OwnTemplate {
  /** Relative to the base directory. It need not exist. */
  path: string;
  place?: Place;
}

export const TEMPLATES = "_support/templates";

/** The folder in which a project keeps its templates for a format. */
export function templateFolder({ name }: OutputFormat): string {
  return `${TEMPLATES}/${name.replace(/:.*/, "")}`;
}

function isSlideFormat({ name }: OutputFormat): boolean {
  return name === "beamer" || name === "deckJS";
}

/** `mainDocument` may leave the extension out. */
export function mainDocumentOf({ mainDocument }: Configuration): string | undefined {
  return mainDocument && posix.normalize(isPillarFile(mainDocument) ? mainDocument : `${mainDocument}.pillar`);
}

/** The template that flags or configuration name; in a build, else the one that has its usual name and place. */
export function ownTemplateOf(job: Job): OwnTemplate | undefined {
  const { project, compilation } = job;
  const { configuration, format } = compilation;
  const exists = (path: string): boolean => project.reader.probe(path) === "file";
  const inFolder = (name: string): string => posix.join(templateFolder(format), name);
  const flag = project.flags.settings.template;
  if (flag !== undefined)
    return { path: exists(flag) || !exists(inFolder(flag)) ? project.namedFile(flag) : inFolder(flag) };
  const key = templateKey(job);
  const name = configuration[key];
  if (name !== undefined && !isForAnotherFormat(job, name)) {
    const path = exists(inFolder(name)) ? inFolder(name) : posix.normalize(name);
    return { path, place: configuration.placeOf(key) };
  }
  const usual = isSlideFormat(format) ? ["presentation.template", "main.mustache"] : ["main.mustache"];
  const path = [
    ...(project.ledger ? usual.map(inFolder) : []),
    ...(isSlideFormat(format) ? [`support/templates/presentation.${format.name.toLowerCase()}.template`] : []),
  ].find(exists);
  return path === undefined ? undefined : { path };
}

/** One `template` serves all formats, but a project need not have a file of that name for each. */
function isForAnotherFormat({ project: { reader }, compilation: { format } }: Job, name: string): boolean {
  const isIn = (folder: string): boolean => reader.probe(posix.join(folder, name)) === "file";
  if (isIn(".") || isIn(templateFolder(format))) return false;
  return reader.list(TEMPLATES).some((folder) => isIn(`${TEMPLATES}/${folder}`));
}

type TemplateKey = "template" | `${"html" | "latex"}${"" | "Chapter"}Template`;

function templateKey({ header, compilation: { configuration, format, path } }: Job): TemplateKey {
  const family = format.name.replace(/:.*/, "");
  if (header?.settings.template !== undefined || (family !== "html" && family !== "latex")) return "template";
  const main = mainDocumentOf(configuration) ?? path;
  const key: TemplateKey = main === path ? `${family}Template` : `${family}ChapterTemplate`;
  return configuration[key] === undefined ? "template" : key;
}

import { dirname } from "node:path";
import type { DataMap } from "../../ston/data.js";
import { exportData, finish } from "../finish.js";
import type { Job } from "../job.js";
import type { Output } from "../output.js";
import { portablePath } from "../paths.js";

/** What the templates of Pillar 7 and 8 count on, where the configuration does not set it. */
export function templateVariables(job: Job, { directory, path }: Output): DataMap {
  const hasBibliography = job.project.reader.probe("book.bib") === "file";
  const title = String(exportData(job, "").documentTitle);
  return {
    // Templates write the title unescaped, as the configured one may hold markup.
    title: job.compilation.format.escape?.(title) ?? title,
    base_url: portablePath(dirname(path), directory),
    ...(hasBibliography ? { bibFile: "book.bib" } : {}),
  };
}

/** Stands for an empty `base_url` while a template is filled in. */
const TOP = "\uE000top\uE000";

/** With an empty `base_url`, an address starts at the top of the server. Made relative, it works from the disk as well. */
export function finishPage(job: Job, content: string, { directory, path }: Output): string {
  const data = exportData(job, content);
  if (data.base_url !== "" || job.compilation.format.extension !== "html") return finish(job, data);
  const top = portablePath(dirname(path), directory);
  return finish(job, { ...data, base_url: TOP })
    .replaceAll(`${TOP}/`, `${top}/`)
    .replaceAll(TOP, "");
}

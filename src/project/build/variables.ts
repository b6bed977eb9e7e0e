import { dirname } from "node:path";
import type { DataMap } from "../../ston/data.js";
import { exportData } from "../finish.js";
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

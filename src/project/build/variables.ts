import { dirname } from "node:path";
import { exportData } from "../finish.js";
import type { Job } from "../job.js";
import type { Output } from "../output.js";
import { portablePath } from "../paths.js";

/** What the templates of Pillar 7 and 8 count on, where the configuration does not set it. */
export function addTemplateVariables(job: Job, { directory, path }: Output): void {
  const hasBibliography = job.project.reader.probe("book.bib") === "file";
  const title = String(exportData(job, "").documentTitle);
  const { configuration } = job.compilation;
  const { base_url: configured, ...others } = configuration.variables;
  // An empty one means the top of the server. A relative one leads there too, and works from the disk as well.
  if (configured === "") job.compilation.configuration = { ...configuration, variables: others };
  Object.assign(job.compilation.variables, {
    // Templates write the title unescaped, as the configured one may hold markup.
    title: job.compilation.format.escape?.(title) ?? title,
    base_url: portablePath(dirname(path), directory),
    ...(hasBibliography ? { bibFile: "book.bib" } : {}),
  });
}

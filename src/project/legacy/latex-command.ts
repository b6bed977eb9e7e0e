import type { Job } from "../job.js";

/** A Makefile that names its output file runs TeX itself, and so misses nothing. */
export function warnOfLatexCommand({ project, target, compilation }: Job): void {
  if (compilation.format.extension !== "tex" || project.flags.settings.outputFile !== undefined) return;
  const layer = target.layers.findLast(({ data }) => data.latexCommand !== undefined);
  if (!layer) return;
  const message = '"latexCommand" is not supported, and no pillarPostExport.sh is written; run "pillar build pdf"';
  compilation.report.warn(layer.locate(["latexCommand"]), "unsupported", message);
}

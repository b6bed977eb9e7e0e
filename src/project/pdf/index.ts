import { placeFigures } from "../figures.js";
import { exportData, finish } from "../finish.js";
import type { Job } from "../job.js";
import type { Output } from "../output.js";
import { ownTemplateOf } from "../own-template.js";
import { save } from "../save.js";
import { checkPictures } from "./pictures.js";
import { reportLog } from "./report.js";
import { typeset } from "./typeset.js";

const INSTALL =
  "install TeX Live (on Debian or Ubuntu: apt install latexmk texlive-luatex texlive-latex-extra " +
  "texlive-fonts-recommended), MacTeX or MiKTeX";

/** Saves the `.tex` first, so that it is there whatever becomes of TeX; the PDF is replaced only by a good one. */
export async function makePdf(job: Job, output: Output): Promise<void> {
  const { project, compilation } = job;
  const stem = output.path.replace(/\.pdf$/i, "");
  const [texPath, logPath] = [`${stem}.tex`, `${stem}.log`];
  const figures = await placeFigures(job, output);
  checkPictures(job);
  const body = await job.write();
  const tex = finish(job, exportData(job, body));
  if (job.failed || !save(project, [...figures, { path: texPath, content: tex }])) return;

  const hasOwnTemplate = ownTemplateOf(job) !== undefined;
  const run = await typeset(job, output, { tex, body, hasOwnTemplate });
  const [texName, logName] = [project.reader.relative(texPath), project.reader.relative(logPath)];
  if ("lacking" in run) {
    const message = `a PDF needs ${run.lacking}, which is not installed; ${INSTALL}. The LaTeX is kept in "${texName}"`;
    compilation.report.error(undefined, "missing-tex", message);
    return;
  }
  await reportLog(job, run, { tex, body, hasOwnTemplate, texName });
  if (run.pdf && !job.failed) {
    save(project, [{ path: output.path, content: run.pdf }]);
    return;
  }
  const reason = job.failed ? "" : `: ${run.summary}`;
  save(project, [{ path: logPath, content: run.log || run.summary }]);
  compilation.report.error({ file: texName }, "tex-failed", `no PDF was made${reason}; TeX's log is "${logName}"`);
}

import { posix } from "node:path";
import { nodesOfTypes } from "../../model/visitor.js";
import type { Job } from "../job.js";
import { supportFiles } from "../support.js";

/** A link to a folder works beside the sources, but the site holds the folder only if `support` names it. */
export function checkFolderLinks(job: Job): void {
  const { outputFolder, reader, report } = job.compilation;
  let copied: string[] | undefined;
  for (const link of nodesOfTypes(job.document, ["PRInternalLink", "PRExternalLink"])) {
    const file = link.type === "PRInternalLink" ? link.target?.file : link.url?.replace(/[#?].*/s, "");
    if (!file || file.startsWith("/")) continue;
    const folder = posix.join(outputFolder, file, ".");
    if (folder === "." || reader.probe(folder) !== "folder") continue;
    copied ??= supportFiles(job);
    if (copied.some((path) => path.startsWith(`${folder}/`))) continue;
    const message = `the folder "${folder}" is not in the site; link to a file, or add the folder to "support"`;
    report.warn(link.position, "broken-reference", message);
  }
}

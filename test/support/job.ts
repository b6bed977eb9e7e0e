import { Job } from "../../src/project/job.js";
import { Project } from "../../src/project/project.js";
import { selectTarget } from "../../src/project/target.js";
import { folder } from "./folder.js";

/** A job for `doc.pillar` among these files, or for a lone text, whose phases have run. */
export async function transformedJob(source, to = "html", flags = {}) {
  const files = typeof source === "string" ? { "doc.pillar": source } : source;
  const project = new Project({ flags: { baseDirectory: folder(files).root, ...flags } });
  const job = Job.open(project, selectTarget(project, to), [{ path: "doc.pillar" }]);
  await job.transform();
  return job;
}

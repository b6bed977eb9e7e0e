import { join, relative, resolve } from "node:path";
import { type Rule, saveDepfile } from "../depfile.js";
import { findDocuments, type Selection } from "../documents.js";
import { Ledger } from "../ledger.js";
import { realPath } from "../paths.js";
import type { Project } from "../project.js";
import { settleManifest } from "./manifest.js";
import { TargetBuild } from "./target-build.js";
import { buildTargets } from "./targets.js";

export interface BuildRequest extends Selection {
  /** Formats, products or sub-configurations. With none, `defaultExport` names one. */
  targets?: readonly string[];
  /** Let the project's node templates write the nodes that they are named after. */
  templatable?: boolean;
  /** Where to write a Make rule that says what each document was made from. */
  depfile?: string | undefined;
  /** Hears of each document before it is built. */
  progress?(line: string): void;
}

/** All paths are absolute. */
export interface TargetResult {
  name: string;
  folder: string;
  /** The finished file of each document that was built, the main one first. */
  documents: string[];
  /** The files that changed. The others of the result were left untouched. */
  written: string[];
  unchanged: number;
  removed: string[];
}

export interface BuildResult {
  /** The folder that holds a folder for each target. */
  folder: string;
  targets: TargetResult[];
  /** The files that were read or copied, also by a build that failed. */
  sources: Set<string>;
}

/** Where builds go: `_result`, unless a flag says otherwise. The configured `outputDirectory` is for exports. */
export function resultFolder(project: Project): string {
  return resolve(project.baseDirectory, project.flags.settings.outputDirectory ?? "_result");
}

/**
 * Builds each target into its own folder. Faults are among `project.messages`, and each stops only the document
 * that it concerns. A project remembers what it has read, so each build needs a new one.
 */
export async function buildProject(project: Project, request: BuildRequest = {}): Promise<BuildResult> {
  const folder = resultFolder(project);
  const result: BuildResult = { folder, targets: [], sources: new Set() };
  let rules: Rule[] = [];
  if (project.errorCount === 0) {
    const documents = findDocuments(project, request);
    for (const { name, target } of buildTargets(project, request.targets ?? [], documents)) {
      const ledger = new Ledger(join(folder, name.replace(/[^\p{L}\d_-]+/gu, "-")), project.reader);
      if (!mayWriteTo(project, ledger.folder)) continue;
      const earlierErrors = project.errorCount;
      const build = new TargetBuild(project, name, target, ledger, request, result.sources);
      project.ledger = ledger;
      try {
        await build.run(documents);
      } finally {
        project.ledger = undefined;
      }
      rules = rules.concat(build.rules);
      const isComplete = project.errorCount === earlierErrors && !request.files?.length;
      const removed = settleManifest(project, ledger, isComplete);
      const written = [...ledger.written];
      const unchanged = ledger.made.size - written.length;
      result.targets.push({ name, folder: ledger.folder, documents: build.finished, written, unchanged, removed });
    }
  }
  if (request.depfile !== undefined && rules.length > 0) saveDepfile(project, request.depfile, rules);
  for (const path of project.reader.filesRead) result.sources.add(path);
  return result;
}

/** A build replaces and removes files in its folder, so a link that came with the project may not choose that folder. */
function mayWriteTo(project: Project, folder: string): boolean {
  const chosen = project.flags.settings.outputDirectory === undefined ? project.baseDirectory : resultFolder(project);
  if (project.trusted || realPath(folder) === join(realPath(chosen), relative(chosen, folder))) return true;
  const message = `"${project.reader.relative(folder)}" leads elsewhere, by a symbolic link; use --trust to allow that`;
  project.report.error(undefined, "untrusted", message);
  return false;
}

import { isPillarFile } from "../../model/links.js";
import { renderMath } from "../../writers/html/math.js";
import { buildTargets } from "../build/targets.js";
import { type Documents, findDocuments, includedBy, outermost } from "../documents.js";
import { type Input, Job } from "../job.js";
import type { Project } from "../project.js";
import { linkedFiles, warnOfMissingSupport } from "../support.js";
import { UsageError } from "../usage-error.js";
import { checkHeadings } from "./headings.js";
import { checkMarkup } from "./markup.js";

/**
 * Leaves every diagnostic in `project.messages`, writes nothing, and returns how many Pillar files were checked.
 * A named file is checked as a part of its book, where it is one, since its references may lead to other chapters.
 */
export async function checkProject(project: Project, files: readonly string[]): Promise<number> {
  if (project.errorCount > 0) return 0;
  const named = findDocuments(project, { files });
  const book = files.length === 0 ? named : bookOf(project);
  const target = buildTargets(project, ["html"], book)[0]?.target;
  if (!target) return 0;
  const wanted = withIncludes(project, named.inputs);
  const roots = book.inputs.filter((root) => [...withIncludes(project, [root])].some((path) => wanted.has(path)));
  const inBook = withIncludes(project, roots);
  const loose = pathsOf(named.inputs).filter((path) => !inBook.has(path));
  const outer = outermost(project, loose).map((path) => ({ path }));
  // Files that include each other have no outermost one.
  const reached = withIncludes(project, outer);
  const inputs = [...roots, ...outer, ...loose.filter((path) => !reached.has(path)).map((path) => ({ path }))];
  const documents = [...new Set(pathsOf([...book.inputs, ...inputs]))];
  for (const input of inputs) {
    const job = Job.open(project, target, [input]);
    if (!job) continue;
    const { compilation } = job;
    const isAlone = input.path === book.main;
    compilation.otherDocuments = isAlone ? [] : documents.filter((path) => path !== input.path);
    await job.transform();
    // A build would make the documents that links lead to.
    for (const path of files.length === 0 ? linkedFiles(job).filter(isPillarFile) : []) {
      if (wanted.has(path)) continue;
      inputs.push({ path });
      for (const each of withIncludes(project, [{ path }])) wanted.add(each);
    }
    warnOfMissingSupport(job);
    checkHeadings(job.document, compilation.report);
    await renderMath(job.document, compilation);
  }
  const readable = [...wanted].filter((path) => project.reader.filesRead.has(project.reader.absolute(path)));
  for (const path of readable) checkMarkup(project, path);
  if (files.length > 0) keepMessagesOf(project, wanted);
  return readable.length;
}

/** A file named from elsewhere may have no book around it. */
function bookOf(project: Project): Documents {
  try {
    return findDocuments(project, {});
  } catch (error) {
    if (error instanceof UsageError) return { inputs: [], main: undefined };
    throw error;
  }
}

function pathsOf(inputs: readonly Input[]): string[] {
  return inputs.map(({ path }) => path);
}

function withIncludes(project: Project, inputs: readonly Input[]): Set<string> {
  const paths = new Set(pathsOf(inputs));
  for (const path of paths) for (const included of includedBy(project, path)) paths.add(included);
  return paths;
}

/** What is wrong with the configuration or the bibliography concerns every file, and stays. */
function keepMessagesOf({ messages }: Project, paths: ReadonlySet<string>): void {
  for (const message of messages.splice(0)) {
    const file = message.file ?? "";
    if (paths.has(file) || !isPillarFile(file)) messages.push(message);
  }
}

import { posix } from "node:path";
import { resolveConfiguration } from "../config/configuration.js";
import type { PRScript, SourcePosition } from "../model/nodes.js";
import { fileInclusion } from "../phases/file-inclusion.js";
import type { PhaseContext } from "../phases/phase.js";
import { isSmalltalk, namedLanguage, placeInScript } from "../phases/script-code.js";
import { scriptInclusion } from "../phases/script-inclusion.js";
import { isSwitchedOn, scriptsOf } from "../phases/script-parameters.js";
import { Examples, type Verdict } from "../smalltalk/index.js";
import { readSton } from "../ston/reader.js";
import { findFormat } from "../writers/formats.js";
import { Job } from "./job.js";
import { sourcesBelow } from "./listing.js";
import type { Project } from "./project.js";
import { UsageError } from "./usage-error.js";

export type ExampleResult = Verdict & { place: SourcePosition };

/** Checks the examples of these files or folders, and of the files that they include, each once. */
export async function runExamples(project: Project, names: readonly string[]): Promise<ExampleResult[]> {
  const format = findFormat("html");
  if (project.errorCount > 0 || !format) return [];
  const target = { reader: project.reader, format, layers: [project.root], overrides: [project.flags] };
  const results = new Map<string, ExampleResult>();
  for (const path of inputsOf(project, names)) {
    const job = Job.open(project, target, [{ path }]);
    if (!job) continue;
    for (const phase of [fileInclusion, scriptInclusion]) {
      if (job.compilation.isEnabled(phase.name)) await phase.run(job.document, job.compilation);
    }
    const files = new Map<string | undefined, Examples>();
    for (const script of scriptsOf(job.document)) {
      const examples = files.get(script.position?.file) ?? new Examples({ readSton });
      files.set(script.position?.file, examples);
      const key = `${script.position?.file}:${script.position?.start.line}`;
      if (!isExample(script)) examples.passOver(script.value);
      else if (!results.has(key)) results.set(key, check(script, examples, job.compilation));
    }
  }
  return [...results.values()];
}

function isExample(script: PRScript): boolean {
  return isSwitchedOn(script, "testcase") || isSwitchedOn(script, "example");
}

function check(script: PRScript, examples: Examples, context: PhaseContext): ExampleResult {
  const language = namedLanguage(script) ?? "smalltalk";
  const verdict: Verdict = isSmalltalk(language)
    ? examples.check(script.value)
    : { status: "skipped", offset: 0, reason: `it is ${language}, not Smalltalk` };
  return { ...verdict, place: placeInScript(script, "offset" in verdict ? verdict.offset : 0, context) };
}

function inputsOf(project: Project, names: readonly string[]): string[] {
  const paths = names.length > 0 ? names.map((name) => project.namedFile(name)) : defaultInputs(project);
  const files = paths.flatMap((path) => (project.reader.probe(path) === "folder" ? sourcesBelow(project, path) : path));
  if (files.length === 0) throw new UsageError("there is no Pillar file here; name the files to test");
  return files;
}

function defaultInputs(project: Project): string[] {
  const { inputFile, inputFiles } = resolveConfiguration([project.root, project.flags]);
  const configured = inputFile === undefined ? inputFiles : [inputFile];
  if (configured.length > 0) return configured.map((name) => posix.normalize(name));
  return [project.reader.probe("index.pillar") === "file" ? "index.pillar" : "."];
}

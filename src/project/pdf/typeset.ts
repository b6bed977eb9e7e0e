import { existsSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, dirname, join, parse } from "node:path";
import type { Job } from "../job.js";
import type { Output } from "../output.js";
import { portablePath } from "../paths.js";
import { EarlierRun } from "./earlier-run.js";
import { runLatexmk } from "./latexmk.js";

export interface TexSource {
  /** The whole file, and the part of it that the writer made. */
  tex: string;
  body: string;
  hasOwnTemplate: boolean;
}

export interface TexRun {
  /** Absent if the run failed. */
  pdf: Buffer | undefined;
  log: string;
  /** What latexmk said last. */
  summary: string;
  /** The name of the file that TeX read, without its extension. */
  jobName: string;
}

type Outcome = TexRun | { lacking: string };

const NAMED_ENGINE = /^%\s*!\s*TeX\s+(?:TS-)?program\s*=\s*(lualatex|pdflatex|xelatex)\b/im;
const WANTS_UNICODE_ENGINE = /requires either XeTeX or|(?:LuaTeX|LuaLaTeX) is required|requires Lua(?:La)?TeX/i;
const SETTINGS_FILES = [".latexmkrc", "latexmkrc"];

/** Books have always been made with LuaLaTeX, and slides with pdfLaTeX unless their class refuses it. */
export async function typeset(job: Job, output: Output, source: TexSource): Promise<Outcome> {
  const { configuration, format } = job.compilation;
  const named = configuration.latexEngine ?? NAMED_ENGINE.exec(source.tex.slice(0, 1000))?.[1]?.toLowerCase();
  if (named === undefined && format.name === "beamer") {
    const run = await runWith("pdflatex", job, output, source);
    if ("log" in run && (run.pdf || !WANTS_UNICODE_ENGINE.test(run.log))) return run;
  }
  return runWith(named ?? "lualatex", job, output, source);
}

async function runWith(engine: string, job: Job, output: Output, source: TexSource): Promise<Outcome> {
  const around = source.tex.replace(source.body, "");
  const earlier = job.compilation.configuration.cache ? new EarlierRun(output.path, [engine, around]) : undefined;
  const work = mkdtempSync(join(tmpdir(), "pillar-tex-"));
  const remove = (): void => rmSync(work, { recursive: true, force: true, maxRetries: 3 });
  // latexmk hands the name to a shell.
  const jobName = parse(output.path).name.replace(/[^\w-]+|^-/g, "_");
  const path = (extension: string): string => join(work, `${jobName}.${extension}`);
  try {
    writeFileSync(path("tex"), source.tex);
    const isSeeded = earlier?.restore(path) === true;
    if (around.includes("root/")) linkRoot(job.project.baseDirectory, work);
    const folder = dirname(output.path);
    const outcome = await runLatexmk(
      {
        engine,
        folder,
        source: path("tex").replaceAll("\\", "/"),
        outputFolder: work,
        settingsFile: settingsFileOf(job, folder),
        environment: environmentOf(job, output, work),
        progress: (line) => job.project.progress(`${job.project.reader.relative(output.path)}: ${line}`),
      },
      remove,
    );
    if ("lacking" in outcome) return outcome;
    const log = existsSync(path("log")) ? readFileSync(path("log"), "utf8") : "";
    const pdf = outcome.succeeded && existsSync(path("pdf")) ? readFileSync(path("pdf")) : undefined;
    if (pdf) earlier?.keep(path);
    else if (isSeeded && earlier?.dropIfBlamed(log)) return await runWith(engine, job, output, source);
    return { pdf, log, jobName, summary: outcome.succeeded ? "the document has no pages" : outcome.summary };
  } finally {
    remove();
  }
}

/** Older templates reach the project's files through `root/`. A junction needs no special right on Windows. */
function linkRoot(baseDirectory: string, work: string): void {
  try {
    symlinkSync(baseDirectory, join(work, "root"), "junction");
  } catch {
    // TeX will say which file it misses.
  }
}

/** latexmk reads the one in its own folder without being told. */
function settingsFileOf({ project: { reader } }: Job, folder: string): string | undefined {
  if (SETTINGS_FILES.some((name) => existsSync(join(folder, name)))) return undefined;
  const name = SETTINGS_FILES.find((each) => reader.probe(each) === "file");
  return name && reader.absolute(name);
}

/** Templates name files from the base directory, wherever the output goes. An empty entry stands for TeX's own. */
function environmentOf({ project, compilation }: Job, output: Output, work: string): NodeJS.ProcessEnv {
  const folder = dirname(output.path);
  const homes = [output.directory, project.baseDirectory, dirname(project.reader.absolute(compilation.path))];
  const searched = (name: string, folders: string[]): string => [...folders, process.env[name] ?? ""].join(delimiter);
  return {
    ...process.env,
    // Relative, as a search path has no way to quote a colon or a brace in the name of a folder.
    TEXINPUTS: searched("TEXINPUTS", [".", ...homes.map((home) => portablePath(folder, home)), work]),
    BIBINPUTS: searched("BIBINPUTS", [folder, ...homes, work]),
    BSTINPUTS: searched("BSTINPUTS", [folder, ...homes, work]),
    // The log is read by line, so TeX must not fold any.
    max_print_line: "100000",
    error_line: "254",
    half_error_line: "238",
  };
}

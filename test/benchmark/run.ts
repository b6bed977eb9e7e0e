/** npm run bench -- [BOOK_DIR] [--rounds=N]: see docs/performance.md. */
import { existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { placeBook } from "./book.js";
import { peerJobs } from "./peers.js";
import { measure, run } from "./processes.js";
import { report, SCALES } from "./report.js";
import { measureServe } from "./serve.js";
import { measureWarm } from "./warm.js";

const { values, positionals } = parseArgs({ options: { rounds: { type: "string" } }, allowPositionals: true });
const rounds = Number(values.rounds ?? 11);
const source = positionals[0] && resolve(process.env.INIT_CWD ?? ".", positionals[0]);
if (!(rounds >= 1) || (source && !existsSync(join(source, "index.pillar")))) {
  console.error("usage: npm run bench -- [FOLDER WITH AN index.pillar] [--rounds=N]");
  process.exit(2);
}

const scratch = mkdtempSync(join(tmpdir(), "pillar-bench-"));
const book = join(scratch, "book");
// Node reads these certificates at every start.
delete process.env.NODE_EXTRA_CA_CERTS;
process.env.PILLAR_CACHE = join(scratch, "cache");

const pillar = [process.execPath, fileURLToPath(new URL("../../bin/pillar.js", import.meta.url))];
const exporting = (...args) => ({ command: [...pillar, "export", "--outputDirectory=_out", ...args] });
const remove = (path) => rmSync(path, { recursive: true, force: true });
const plain = ["--to=html", "--no-highlight"];
const highlighted = ["--to=html", "--defaultScriptLanguage=smalltalk", "index.pillar"];

function withEmptyCache({ command }, ...alsoRemoved) {
  const cache = join(scratch, "empty");
  const before = () => [cache, ...alsoRemoved.map((name) => join(book, name))].forEach(remove);
  return { command, before, env: { PILLAR_CACHE: cache } };
}

function prepare() {
  placeBook(source, book);
  for (const to of ["githubmarkdown", "asciidoc"]) {
    const flags = [`--to=${to}`, "--fragment", "--outputDirectory=.", "--outputFile=_book"];
    run({ command: [...pillar, "export", ...flags, "index.pillar"] }, book);
  }
  mkdirSync(join(book, "_line"));
  writeFileSync(join(book, "_line/line.pillar"), "One line.\n");
  writeFileSync(join(book, "_line/page.template"), "<title>{{title}}</title>{{{content}}}\n");
  for (const scale of SCALES)
    writeFileSync(join(book, `x${scale}.pillar`), "${inputFile:index.pillar}$\n".repeat(scale));
}

const jobs = {
  "node -e 0": { command: [process.execPath, "-e", "0"] },
  "one line": exporting("--baseDirectory=_line", "--to=html", "line.pillar"),
  mustache: {
    command: [...pillar, "mustache", "--data=_line/_out/output.html.json", "--template=_line/page.template"],
  },
  ...peerJobs(),
  html: exporting(...plain, "index.pillar"),
  latex: exporting("--to=latex", "index.pillar"),
  "html, highlighted, warm cache": exporting(...highlighted),
  "html, highlighted, empty cache": withEmptyCache(exporting(...highlighted)),
  "the same, copying and converting figures": withEmptyCache(
    exporting(...highlighted, "--outputDirectory=_new"),
    "_new",
  ),
  "build html, cold": withEmptyCache({ command: [...pillar, "build", "html"] }, "_result"),
};
const scaled = (scale) => ({ ...exporting(...plain, `--outputFile=x${scale}`, `x${scale}.pillar`), mostRounds: 3 });
for (const scale of SCALES) jobs[`html × ${scale}`] = scaled(scale);

try {
  prepare();
  const processes = measure(jobs, book, rounds);
  const results = { ...processes, ...(await measureWarm(book, rounds)), ...(await measureServe(pillar, book, rounds)) };
  console.log(report(results, rounds));
} finally {
  remove(scratch);
}

import { readFileSync } from "node:fs";
import { join } from "node:path";
import MarkdownIt from "markdown-it";
import { unified } from "unified";
import { parse, pillarPhases, write } from "../../dist/index.js";
import { median } from "./processes.js";

const WARMING_ROUNDS = 20;

/** Text in memory to HTML in memory, in this process, once the engine has compiled both libraries. */
export async function measureWarm(cwd, rounds) {
  const joiner = unified().use(pillarPhases(["fileInclusion"]), { baseDirectory: cwd });
  const read = (name) => readFileSync(join(cwd, name), "utf8");
  const pillar = await write(await joiner.run(parse(read("index.pillar"))), { to: "pillar" });
  const [markdown, markdownIt] = [read("_book.md"), new MarkdownIt({ html: true })];
  const jobs = {
    "parse and write, warm": () => write(parse(pillar), { configuration: { highlight: false } }),
    "markdown-it, warm": () => markdownIt.render(markdown),
  };
  const times = Object.fromEntries(Object.keys(jobs).map((name) => [name, []]));
  for (let round = 0; round < WARMING_ROUNDS + 3 * rounds; round++) {
    for (const [name, job] of Object.entries(jobs)) {
      const started = performance.now();
      // Reading the result makes the engine join its pieces.
      Number(await job());
      times[name].push(performance.now() - started);
    }
  }
  const medianOf = (all) => ({ milliseconds: median(all.slice(WARMING_ROUNDS)), megabytes: Number.NaN });
  return Object.fromEntries(Object.entries(times).map(([name, all]) => [name, medianOf(all)]));
}

import { spawn } from "node:child_process";
import { once } from "node:events";
import { appendFileSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { setTimeout as sleep } from "node:timers/promises";
import { median } from "./processes.js";

/** From saving the book's middle chapter until the server has sent the page with the new text. */
export async function measureServe([program, ...args], cwd, rounds) {
  const chapters = [...readFileSync(join(cwd, "index.pillar"), "utf8").matchAll(/^\$\{inputFile:(?:\w+=)?(.*?)\}\$/gm)];
  const chapter = join(cwd, chapters[chapters.length >> 1]?.[1] ?? "index.pillar");
  const mark = (round) => `Benchmark edit ${round}.`;
  appendFileSync(chapter, `\n\n${mark(0)}\n`);

  const server = spawn(program, [...args, "serve", "--port=0"], { cwd, stdio: ["ignore", "pipe", "ignore"] });
  const lines = createInterface({ input: server.stdout })[Symbol.asyncIterator]();
  const printed = async (pattern) => {
    for (let line = await lines.next(); !line.done; line = await lines.next())
      if (pattern.test(line.value)) return pattern.exec(line.value)[0];
    throw new Error("pillar serve has ended");
  };
  try {
    const address = await printed(/http:\S+/);
    const folder = join(cwd, "_result", "html");
    const holdsMark = (name) => name.endsWith(".html") && readFileSync(join(folder, name), "utf8").includes(mark(0));
    const page = address + readdirSync(folder).find(holdsMark);
    await (await fetch(page)).text();
    const times = [];
    for (let round = 1; round <= rounds; round++) {
      await sleep(300);
      const started = performance.now();
      appendFileSync(chapter, `\n${mark(round)}\n`);
      do await printed(/^Built/);
      while (!(await (await fetch(page)).text()).includes(mark(round)));
      times.push(performance.now() - started);
    }
    return { "serve, save to page": { milliseconds: median(times), megabytes: Number.NaN } };
  } finally {
    server.kill();
    await once(server, "close");
  }
}

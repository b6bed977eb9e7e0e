import { spawn } from "node:child_process";
import { once } from "node:events";
import { onTestFinished, vi } from "vitest";
import { lastingFolder, launcher } from "./folder.js";

/** Waits until `check` stops throwing. */
export function eventually(check) {
  return vi.waitFor(check, { timeout: 30_000, interval: 20 });
}

/** Starts a command that goes on running in a scratch folder, and waits for `ready` among what it prints. */
export async function running(files, args, ready) {
  const book = lastingFolder(files);
  const child = spawn(process.execPath, [launcher, ...args], { cwd: book.root });
  const closed = once(child, "close");
  const printed = { stdout: "", stderr: "" };
  for (const name of Object.keys(printed)) child[name].on("data", (text) => (printed[name] += text));
  onTestFinished(async () => {
    child.kill();
    await closed;
    book.remove();
  });
  const [match] = await eventually(() => printed.stdout.match(ready) ?? Promise.reject(new Error(printed.stderr)));
  return { ...book, printed, match };
}

export async function served(files, ...args) {
  const book = await running(files, ["serve", "--port=0", ...args], /http:\/\/\S+\//);
  return { ...book, url: book.match, text: async (path) => (await fetch(book.match + path)).text() };
}

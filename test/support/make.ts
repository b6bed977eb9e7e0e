import { spawnSync } from "node:child_process";
import { appendFileSync } from "node:fs";
import { expect } from "vitest";

/** Runs Make in a folder, expects it to succeed, and returns what it printed. */
export function make(project, ...args) {
  const env = { ...process.env, LC_ALL: "C", MAKEFLAGS: "" };
  const { status, stdout, stderr } = spawnSync("make", args, { cwd: project.root, encoding: "utf8", env });
  expect(status, stdout + stderr).toBe(0);
  return stdout + stderr;
}

/** Those of the targets that Make would make again. */
export function outOfDate(project, ...targets) {
  return targets.filter((target) => {
    const { status, stderr } = spawnSync("make", ["-q", target], { cwd: project.root, encoding: "utf8" });
    expect(status, stderr).toBeLessThan(2);
    return status === 1;
  });
}

/** Lets the file system's clock move on, so that what is written next is newer than all before it. */
export function tick() {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 30);
}

export function append(project, name, text = "\n") {
  tick();
  appendFileSync(project.path(name), text);
}

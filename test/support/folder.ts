import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { onTestFinished } from "vitest";

export const launcher = fileURLToPath(new URL("../../bin/pillar.js", import.meta.url));

/** A scratch folder with these files. The caller removes it; inside a test, use `folder`. */
export function lastingFolder(files = {}) {
  const root = realpathSync(mkdtempSync(join(tmpdir(), "pillar-test-")));
  const path = (name) => join(root, name);
  const write = (name, content) => {
    mkdirSync(dirname(path(name)), { recursive: true });
    writeFileSync(path(name), content);
  };
  for (const [name, content] of Object.entries(files)) write(name, content);
  return {
    root,
    path,
    write,
    read: (name) => readFileSync(path(name), "utf8"),
    has: (name) => existsSync(path(name)),
    remove: () => rmSync(root, { recursive: true, force: true }),
    /** Runs the built command here. */
    pillar: (...args) =>
      spawnSync(process.execPath, [launcher, ...args], { cwd: root, encoding: "utf8", maxBuffer: 2 ** 28 }),
  };
}

/** A scratch folder that goes when the test ends. */
export function folder(files = {}) {
  const made = lastingFolder(files);
  onTestFinished(made.remove);
  return made;
}

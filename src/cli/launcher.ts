import { isAscii } from "node:buffer";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { Script } from "node:vm";
import { cacheFolder, readEntry, writeEntry } from "../project/cache-files.js";

/** Runs the scripts of the bundled command, with the bytecode that V8 made of them in an earlier run. */

/** A digest of the scripts, which the build fills in. */
declare const BUILD_ID: string;

/** A script gets `import` from here, as one that is compiled from bytecode has none of its own. */
type Start = (
  load: (name: string) => unknown,
  module: { exports: unknown },
  importModule: (name: string) => Promise<unknown>,
  launcherUrl: string,
) => void;

const args = process.argv.slice(2);
const usesCache = !args.includes("--no-cache") && !args.includes("--cache=false");
/** Each command and format has bytecode of its own, so that none loads what it does not use. */
const kind = `${args[0]}${args.find((arg) => arg.startsWith("--to=")) ?? ""}`.replace(/\W+/g, "-").slice(0, 60);
const uncached = new Map<string, Script>();

function load(name: string): unknown {
  if (!name.startsWith("./")) return require(name);
  const filename = join(__dirname, "command", `${name}.js`);
  const entry = join(cacheFolder(), "bytecode", [BUILD_ID, process.version, process.arch, kind, name.slice(2)].join());
  const cachedData = usesCache ? intactHalf(readEntry(entry)) : undefined;
  const source = readFileSync(filename);
  const script = new Script(source.toString(isAscii(source) ? "latin1" : "utf8"), { filename, cachedData });
  if (!cachedData || script.cachedDataRejected) uncached.set(entry, script);
  const module = { exports: {} };
  (script.runInThisContext() as Start)(load, module, (other) => import(other), pathToFileURL(__filename).href);
  return module.exports;
}

/** V8 trusts bytecode blindly. Comparing two copies finds damage sooner than a hash function would even load. */
function intactHalf(twice: Buffer | undefined): Buffer | undefined {
  const half = twice?.subarray(0, twice.length / 2);
  return half?.length && twice?.subarray(half.length).equals(half) ? half : undefined;
}

// Only by the end has V8 compiled all the functions that this kind of run needs.
process.once("exit", (status) => {
  if (!usesCache || status !== 0) return;
  for (const [entry, script] of uncached) {
    const bytecode = script.createCachedData();
    writeEntry(entry, Buffer.concat([bytecode, bytecode]));
  }
});

load("./main");

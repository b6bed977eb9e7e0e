import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Script } from "node:vm";
import { cacheFolder, readEntry, writeEntry } from "../project/cache-files.js";

/** Runs the bundled command, with the bytecode that V8 made of it in an earlier run. */

/** A digest of the bundle, which the build fills in. */
declare const BUNDLE_ID: string;

/** The bundle gets `import` from here, as a script compiled from bytecode has none of its own. */
type Bundle = (load: NodeJS.Require, importModule: (name: string) => Promise<unknown>, filename: string) => void;

const args = process.argv.slice(2);
const filename = join(__dirname, "cli.js");
const entry = args.includes("--no-cache") || args.includes("--cache=false") ? undefined : entryPath();
const cachedData = entry === undefined ? undefined : intactHalf(readEntry(entry));
const script = new Script(readFileSync(filename, "utf8"), { filename, cachedData });

if (entry !== undefined && (!cachedData || script.cachedDataRejected)) {
  // Only by the end has V8 compiled all the functions that this kind of run needs.
  process.once("exit", (status) => {
    if (status !== 0) return;
    const bytecode = script.createCachedData();
    writeEntry(entry, Buffer.concat([bytecode, bytecode]));
  });
}
(script.runInThisContext() as Bundle)(require, (name) => import(name), filename);

/** Each command and format has bytecode of its own, so that none loads what it does not use. */
function entryPath(): string {
  const kind = `${args[0]}${args.find((arg) => arg.startsWith("--to=")) ?? ""}`.replace(/\W+/g, "-").slice(0, 60);
  return join(cacheFolder(), "bytecode", `${BUNDLE_ID}-${process.version}-${process.arch}-${kind}`);
}

/** V8 trusts bytecode blindly. Comparing two copies finds damage sooner than a hash function would even load. */
function intactHalf(twice: Buffer | undefined): Buffer | undefined {
  const half = twice?.subarray(0, twice.length / 2);
  return half?.length && twice?.subarray(half.length).equals(half) ? half : undefined;
}

/**
 * V8 is tuned for long runs. It starts to optimise the parser just before a book is done, and enlarges its young
 * generation, whose fresh pages are slow to touch. Neither pays: together they take a third of a book's run. This was
 * measured on Node 20. Other versions have other flags, and are left alone.
 */

const USUAL = "--ticks-before-optimization=3 --max-bytecode-size-for-early-opt=81 --semi-space-growth-factor=2";
const TUNED = "--ticks-before-optimization=60 --max-bytecode-size-for-early-opt=0 --semi-space-growth-factor=1";

type V8 = typeof import("node:v8");

let setFlags: V8["setFlagsFromString"] | undefined;

export function tuneForShortRun(): void {
  if (!process.version.startsWith("v20.")) return;
  const isQuiet = process.noDeprecation === true;
  try {
    // `node:v8` has the same function, but loads all of Node's streams first.
    if (!isQuiet) process.noDeprecation = true;
    setFlags = (process as unknown as { binding(name: "v8"): V8 }).binding("v8").setFlagsFromString;
    setFlags(TUNED);
  } catch {
    setFlags = undefined;
  }
  if (!isQuiet) process.noDeprecation = false;
}

/** V8 accepts bytecode, Node's own too, only under the flags that it was made with. */
export function withUsualFlags<Result>(work: () => Result): Result {
  setFlags?.(USUAL);
  try {
    return work();
  } finally {
    setFlags?.(TUNED);
  }
}

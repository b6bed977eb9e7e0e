/**
 * V8 starts to optimise the parser just before a book is done, and that work, which never pays, takes a quarter of the
 * run. So it is told to wait for code that stays hot. This was measured on Node 20, whose V8 has this flag; other
 * versions are left alone.
 */

const USUAL = "--ticks-before-optimization=3";
const DELAYED = "--ticks-before-optimization=60";

let setFlags: ((flags: string) => void) | undefined;

export function delayOptimizer(): void {
  if (!process.version.startsWith("v20.")) return;
  const { noDeprecation = false } = process;
  try {
    // `node:v8` has the same function, but loads all of Node's streams first.
    process.noDeprecation = true;
    setFlags = (process as unknown as { binding(name: string): typeof import("node:v8") }).binding(
      "v8",
    ).setFlagsFromString;
    process.noDeprecation = noDeprecation;
    setFlags(DELAYED);
  } catch {
    setFlags = undefined;
  }
}

/** V8 accepts bytecode, Node's own too, only under the flags that it was made with. */
export function withUsualFlags<Result>(work: () => Result): Result {
  setFlags?.(USUAL);
  try {
    return work();
  } finally {
    setFlags?.(DELAYED);
  }
}

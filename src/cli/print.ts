import { fstatSync, statSync, writeSync } from "node:fs";

/** Loading Node's streams takes a tenth of a small run, so files and pipes are written to directly. */

const [STDOUT, STDERR] = [1, 2];
const PAUSE = new Int32Array(new SharedArrayBuffer(4));

export function print(text: string): void {
  write(STDOUT, text);
}

export function printError(text: string): void {
  write(STDERR, text);
}

export function errorsGoToTerminal(): boolean {
  return isTerminal(STDERR);
}

function isTerminal(descriptor: number): boolean {
  try {
    const stats = fstatSync(descriptor);
    const isNull = (): boolean => process.platform !== "win32" && stats.rdev === statSync("/dev/null").rdev;
    return stats.isCharacterDevice() && !isNull() && streamOf(descriptor).isTTY === true;
  } catch {
    return false;
  }
}

function streamOf(descriptor: number): NodeJS.WriteStream {
  return descriptor === STDOUT ? process.stdout : process.stderr;
}

function write(descriptor: number, text: string): void {
  try {
    // The stream knows a Windows console's encoding.
    if (isTerminal(descriptor)) streamOf(descriptor).write(text);
    else writeWhole(descriptor, Buffer.from(text));
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    // A reader that has seen enough, such as `head`, closes the pipe. That is no fault.
    if (code === "EPIPE" || code === "EOF" || descriptor === STDERR) return;
    printError(`pillar: error: cannot print the output: ${message}\n`);
    process.exitCode = 1;
  }
}

function writeWhole(descriptor: number, bytes: Buffer): void {
  for (let written = 0; written < bytes.length; ) {
    try {
      written += writeSync(descriptor, bytes, written);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "EAGAIN") throw error;
      Atomics.wait(PAUSE, 0, 0, 1);
    }
  }
}

/** Checks scripts of the form `expression >>> result`. */
import { members } from "./library/collections/elements.js";
import { equal } from "./library/equality.js";
import { print } from "./library/printing.js";
import { CLASSES } from "./runtime/classes.js";
import { runScript } from "./runtime/compiler.js";
import { LIMITS } from "./runtime/limits.js";
import { type Host, Machine } from "./runtime/machine.js";
import { Table, type Value, withArticle } from "./runtime/values.js";
import { attempt, type Problem } from "./session.js";

export type Verdict =
  | { status: "passed" }
  | { status: "skipped"; offset: number; reason: string }
  | { status: "failed"; offset: number; expected: string; actual: string };

interface Check {
  expression: string;
  start: number;
  arrow: number;
  result: string;
}

/** Strings, comments and characters are matched whole, so that no mark inside one counts. */
const MARKS = /'[^']*'|"[^"]*"|\$.|>>>|[()[\]{}\n]/gs;
const QUOTED = /'[^']*'|"[^"]*"|\$./gs;

const NO_RESULT = "it states no result after >>>";

/** Checks the examples of one file, in order. Like the lines of a Playground, they share their variables. */
export class Examples {
  private vm: Machine;

  constructor(private readonly host: Host = {}) {
    this.vm = new Machine(host, LIMITS.steps);
  }

  /** A script may hold several checks. The first that does not pass decides. */
  check(source: string): Verdict {
    this.vm.steps = LIMITS.steps;
    const { verdict, ranWhole } = run(this.vm, source);
    if (!ranWhole) this.passOver(source);
    // What the variables hold is paid for out of the next example's memory.
    if (this.vm.bytes < LIMITS.bytes / 2) this.forget();
    return verdict;
  }

  /** A script that is not run may change what it names, and with it any variable that shares an object. */
  passOver(source: string): void {
    if (source.match(/[\p{L}\p{Nd}_]+/gu)?.some((name) => this.vm.variables.has(name))) this.forget();
  }

  private forget(): void {
    this.vm = new Machine(this.host, LIMITS.steps);
  }
}

function run(vm: Machine, source: string): { verdict: Verdict; ranWhole: boolean } {
  const checks = split(source);
  if (checks.length === 0) {
    const ranWhole = attempt(vm, () => void runScript(vm, source)) === undefined;
    return { verdict: { status: "skipped", offset: 0, reason: NO_RESULT }, ranWhole };
  }
  for (const check of checks) {
    const verdict = judge(vm, check);
    if (verdict.status !== "passed") return { verdict, ranWhole: false };
  }
  return { verdict: { status: "passed" }, ranWhole: true };
}

/** A result ends with the first line that leaves no bracket open; the last one takes the rest of the script. */
function split(source: string): Check[] {
  const checks: Check[] = [];
  let start = 0;
  let depth = 0;
  let resultStart = 0;
  let open: Check | undefined;
  for (const { 0: mark, index } of source.matchAll(MARKS)) {
    if (mark === ">>>" && !open) {
      open = { expression: source.slice(start, index), start, arrow: index, result: source.slice(index + 3) };
      checks.push(open);
      depth = 0;
      resultStart = index + 3 + (/^\s*/.exec(open.result)?.[0].length ?? 0);
    } else if ("([{".includes(mark)) depth++;
    else if (")]}".includes(mark)) depth--;
    else if (mark === "\n" && open && depth <= 0 && index > resultStart) {
      open.result = source.slice(open.arrow + 3, index);
      start = index;
      open = undefined;
    }
  }
  const last = checks.at(-1);
  if (last) last.result = source.slice(last.arrow + 3);
  return checks;
}

function judge(vm: Machine, { expression, start, arrow, result }: Check): Verdict {
  const expected = result.replace(QUOTED, (quoted) => (quoted.startsWith('"') ? "" : quoted)).trim();
  const actual = attempt(vm, () => {
    const value = runScript(vm, expression);
    return { value, printed: print(vm, value) };
  });
  if ("problem" in actual && actual.problem.kind === "missing") {
    return { status: "skipped", offset: start + actual.problem.offset, reason: actual.problem.message };
  }
  if (!expected) return { status: "skipped", offset: arrow, reason: NO_RESULT };
  if ("problem" in actual) {
    if (isExpectedError(actual.problem, expected)) return { status: "passed" };
    return { status: "failed", offset: start + actual.problem.offset, expected, actual: explain(actual.problem) };
  }
  if (normalize(actual.printed) === normalize(expected)) return { status: "passed" };
  const same = attempt(
    vm,
    () => isPermutation(vm, actual.value, expected) || equal(vm, actual.value, runScript(vm, result)),
  );
  if (same === true) return { status: "passed" };
  // Prose or a lone name is a wrong result; an expression that starts with an unknown class may be a right one.
  if (same !== false && same.problem.kind === "missing" && !/^(?:\w+$|[a-z])/.test(expected)) {
    return { status: "skipped", offset: arrow + 3 + same.problem.offset, reason: same.problem.message };
  }
  return { status: "failed", offset: arrow, expected, actual: actual.printed };
}

function explain({ kind, message }: Problem): string {
  if (kind === "error") return message;
  return kind === "syntax" ? `a syntax error: ${message}` : `no result: ${message}`;
}

/** `1/0 >>> ZeroDivide`, or the error as Pharo prints it. */
function isExpectedError({ kind, message }: Problem, expected: string): boolean {
  return kind === "error" && (message === expected || message.split(":")[0] === expected);
}

/** Outside quotes, the amount of blank does not matter. */
function normalize(text: string): string {
  return text.replace(/('[^']*'|\$.)|\s+([()]?)/gs, (_, quoted, bracket) => quoted ?? (bracket || " "));
}

/** Pharo prints a Set or a Bag in the order of its hashes, which is no part of the result. */
function isPermutation(vm: Machine, value: Value, expected: string): boolean {
  if (!(value instanceof Table) || value.cls === CLASSES.OrderedDictionary) return false;
  const head = `${withArticle(value.cls)}(`;
  const text = normalize(expected);
  if (!text.startsWith(head) || !text.endsWith(")")) return false;
  const wanted = members(vm, value).map((each) => normalize(print(vm, each)));
  wanted.sort((a, b) => b.length - a.length);
  let rest = text.slice(head.length, -1).trim();
  while (rest) {
    vm.work(wanted.length * (1 + rest.length / 32));
    const index = wanted.findIndex(
      (each) => `${rest} `.startsWith(`${each} `) || (each.endsWith(")") && rest.startsWith(each)),
    );
    if (index < 0) return false;
    rest = rest.slice(wanted.splice(index, 1)[0]?.length).trimStart();
  }
  return wanted.length === 0;
}

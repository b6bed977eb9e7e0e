/** Reads the regular expressions of Pharo's Regex package, whose syntax is not JavaScript's. */
import type { Machine } from "../../runtime/machine.js";
import { Char, type Value } from "../../runtime/values.js";
import { changeCase, CHARACTER_TESTS as TESTS } from "../text/character.js";

type Accepts = (char: Char) => boolean;
export type Boundary = (before: Value | undefined, after: Value | undefined) => boolean;

export type Pattern =
  | { type: "character"; accepts: (vm: Machine, char: Char) => boolean }
  | { type: "boundary"; holds: Boundary }
  | { type: "group"; index: number; choices: Pattern[][] }
  | { type: "repeat"; body: Pattern; min: number; max: number };

const NAMED_SETS = new Map<string, RegExp>(
  Object.entries({
    ...{ alnum: TESTS.isAlphaNumeric, alpha: TESTS.isLetter, digit: TESTS.isDigit, space: TESTS.isSeparator },
    ...{ lower: TESTS.isLowercase, upper: TESTS.isUppercase, xdigit: /[\p{Nd}a-fA-F]/u, punct: /[-.,!?;:"'()`]/ },
    ...{ cntrl: /[^ -\uffff]/, graph: /[ -\uffff]/, print: /[ -\uffff]/ },
  }),
);
const ESCAPED_SETS = new Map(Object.entries({ w: /[\p{L}\p{Nd}_]/u, d: TESTS.isDigit, s: TESTS.isSeparator }));
const ESCAPED_CONTROLS = new Map(Object.entries({ e: "\x1b", n: "\n", r: "\r", f: "\f", t: "\t" }));

const inWord = (char: Value | undefined): boolean => char instanceof Char && TESTS.isAlphaNumeric.test(char.text);
/** Only a carriage return ends a line. */
const endsLine = (char: Value | undefined): boolean => char === undefined || char === Char.of("\r");
const BOUNDARIES = new Map<string, Boundary>([
  ["^", (before) => endsLine(before)],
  ["$", (_, after) => endsLine(after)],
  ["\\b", (before, after) => inWord(before) !== inWord(after)],
  ["\\B", (before, after) => inWord(before) === inWord(after)],
  ["\\<", (before, after) => !inWord(before) && inWord(after)],
  ["\\>", (before, after) => inWord(before) && !inWord(after)],
]);
const CLOSURES = new Map(Object.entries({ "*": [0, Infinity], "+": [1, Infinity], "?": [0, 1] }));

export class PatternReader {
  /** How many groups have been read. The whole expression is the first. */
  groups = 0;
  private readonly chars: string[];
  private at = 0;

  constructor(
    private readonly vm: Machine,
    source: string,
    private readonly ignoresCase: boolean,
  ) {
    vm.work(20 + 4 * source.length);
    vm.allocate(200 * source.length);
    this.chars = [...source];
  }

  read(): Pattern {
    const pattern = this.group();
    return this.at < this.chars.length ? this.fail("Regex syntax error") : pattern;
  }

  private group(): Pattern {
    const index = this.groups++;
    const choices: Pattern[][] = [];
    do {
      const pieces: Pattern[] = [];
      while (!"|)".includes(this.chars[this.at] ?? ")")) pieces.push(this.piece());
      choices.push(pieces);
    } while (this.take("|"));
    return { type: "group", index, choices };
  }

  private piece(): Pattern {
    const body = CLOSURES.has(this.chars[this.at] ?? "") ? undefined : this.atom();
    const mark = this.chars[this.at] ?? "";
    if (body && mark !== "{" && !CLOSURES.has(mark)) return body;
    this.at++;
    const [min = 0, max = 0] = CLOSURES.get(mark) ?? this.counts();
    if (body && !this.isNullable(body)) return { type: "repeat", body, min, max };
    return mark === "?" ? this.vm.missing("looking ahead in a regular expression") : this.fail(" nullable closure");
  }

  private counts(): number[] {
    const [, low = "", comma, high] =
      /^(\d*)(,?)(\d*)$/.exec(this.upTo("}").slice(0, 40)) ?? this.vm.missing("this quantifier");
    const [min, max] = [Number(low), comma ? Number(high || Infinity) : Number(low)];
    if (max < min) this.fail(`wrong quantifier, expected ${min} <= ${max}`);
    return max === 0 ? this.vm.missing("a quantifier of zero") : [min, max];
  }

  private atom(): Pattern {
    let text = this.chars[this.at++] ?? "";
    if (text === "\\") text += this.chars[this.at++] ?? this.fail("bad quotation");
    const holds = BOUNDARIES.get(text);
    if (holds) return { type: "boundary", holds };
    if (text === "(") {
      const group = this.vm.nested(() => this.group());
      return this.take(")") ? group : this.fail("Regex syntax error");
    }
    if (text === ":") {
      const name = this.upTo(":");
      const selector = name.replace(/^\^/, "");
      const accepts = (vm: Machine, char: Char): boolean => vm.test(selector, char) === (selector === name);
      return { type: "character", accepts };
    }
    const parts = text === "[" ? this.set() : { negated: false, tests: [this.single(text)] };
    const accepts = (vm: Machine, char: Char): boolean => {
      vm.work(parts.tests.length);
      return parts.tests.some((test) => test(char)) !== parts.negated;
    };
    return { type: "character", accepts };
  }

  private single(text: string): Accepts {
    if (text === ".") return (char) => char.code !== 0;
    if (!text.startsWith("\\")) return this.range(text, text);
    const escaped = ESCAPED_CONTROLS.get(text.slice(1)) ?? text.slice(1);
    return escapedSet(escaped) ?? this.range(escaped, escaped);
  }

  private set(): { negated: boolean; tests: Accepts[] } {
    const negated = this.take("^");
    const tests: Accepts[] = [];
    do tests.push(this.member(tests.length === 0));
    while (!this.take("]"));
    return { negated, tests };
  }

  private member(isFirst: boolean): Accepts {
    const char = this.chars[this.at++] ?? this.fail(' no terminating "]"');
    if (char === "[") {
      if (!this.take(":")) this.vm.missing('a "[" inside a set of characters');
      const named = NAMED_SETS.get(this.upTo(":"));
      return named && this.take("]") ? ({ text }) => named.test(text) : this.fail("bad character class name");
    }
    if (char === "\\") {
      const escaped = this.chars[this.at++] ?? "";
      if (escaped === "-" || escaped === "\\") return this.range(escaped, escaped);
      return escapedSet(escaped) ?? this.fail("bad backslash escape");
    }
    if (char === "-" && !isFirst) this.fail("invalid range");
    if (char === "-" || !this.take("-")) return this.range(char, char);
    const last = this.chars[this.at] ?? "]";
    if (last === "]") {
      const single = this.range(char, char);
      return (each) => each.text === "-" || single(each);
    }
    this.at++;
    return Char.of(char).code > Char.of(last).code ? this.fail(" bad character range") : this.range(char, last);
  }

  private range(first: string, last: string): Accepts {
    const [low, high] = [Char.of(first).code, Char.of(last).code];
    const holds = ({ code }: Char): boolean => code >= low && code <= high;
    if (!this.ignoresCase) return holds;
    return ({ text }) => [true, false].some((upper) => holds(Char.of(changeCase(text, upper))));
  }

  private isNullable(pattern: Pattern): boolean {
    this.vm.work(1);
    if (pattern.type === "repeat") return pattern.min === 0;
    if (pattern.type !== "group") return pattern.type === "boundary";
    return pattern.choices.some((pieces) => pieces.every((piece) => this.isNullable(piece)));
  }

  private upTo(close: string): string {
    const [start, end] = [this.at, this.chars.indexOf(close, this.at)];
    if (end < 0) this.fail(` no terminating "${close}"`);
    this.at = end + 1;
    return this.chars.slice(start, end).join("");
  }

  private take(char: string): boolean {
    const found = this.chars[this.at] === char;
    if (found) this.at++;
    return found;
  }

  private fail(text: string): never {
    return this.vm.fail(text.trim(), "RegexSyntaxError", text);
  }
}

/** `\d`, or its complement `\D`. */
function escapedSet(letter: string): Accepts | undefined {
  const set = ESCAPED_SETS.get(letter.toLowerCase());
  return set && (({ text }) => set.test(text) === ESCAPED_SETS.has(letter));
}

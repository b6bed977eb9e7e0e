import { Stop } from "../runtime/stop.js";

/** A number as written: `-16r1F.8e2`, `3.14s2`. */
export interface NumberLiteral {
  negative: boolean;
  radix: number;
  whole: string;
  decimals: string;
  exponent: number;
  scale: number | undefined;
}

type Kind = "name" | "keyword" | "binary" | "string" | "symbol" | "character" | "mark" | "end";

export type Token = { text: string; offset: number; end: number } & (
  | { kind: Kind }
  | { kind: "number"; number: NumberLiteral }
);

const NAME = String.raw`[\p{L}_][\p{L}\p{Nd}_]*`;
const OPERATOR = String.raw`[-+*/\\~<>=@%|&?,!±·×÷]`;
const BLANKS = /\s*/y;
/** The text of a token is its pattern's first group. A minus before a digit is never the tail of a selector. */
const PATTERNS: [Kind, RegExp][] = [
  ["keyword", new RegExp(`(${NAME}:)(?!=)`, "uy")],
  ["name", new RegExp(`(${NAME})`, "uy")],
  ["mark", /(:=|#\(|#\[|[()[\]{}.;:^])/y],
  ["binary", new RegExp(String.raw`(${OPERATOR}(?:(?!-\d)${OPERATOR}){0,20})`, "uy")],
  ["character", /\$(.)/suy],
  ["symbol", new RegExp(String.raw`#+([\p{L}_][\p{L}\p{Nd}_:]*|${OPERATOR}+)`, "uy")],
];
const RADIX = /(\d+)r(-?)(?=[\dA-Za-z])/y;

export function scan(source: string): Token[] {
  const tokens: Token[] = [];
  for (let at = skipBlanks(source, 0); at < source.length; ) {
    const token = tokenAt(source, at);
    tokens.push(token);
    at = skipBlanks(source, token.end);
  }
  return tokens;
}

export function scanNumber(source: string, offset: number): { number: NumberLiteral; end: number } | undefined {
  const prefix = matchAt(RADIX, source, offset);
  const radix = Number(prefix?.[1] ?? 10);
  if (radix < 2 || radix > 36) throw new Stop("syntax", "a radix is between 2 and 36", offset);
  const digit = radix <= 10 ? `[0-${radix - 1}]` : `[0-9a-${(radix - 1).toString(36)}]`;
  const pattern = new RegExp(String.raw`(${digit}+)(?:\.(${digit}+))?(?:[edq](-?\d+))?(?:(s)(\d+|(?![a-z])))?`, "iy");
  const match = matchAt(pattern, source, offset + (prefix?.[0].length ?? 0));
  if (!match && prefix) throw new Stop("syntax", `expected a digit in base ${radix}`, offset);
  if (!match) return undefined;
  const [, whole = "", decimals = "", exponent = "0", scaled, places] = match;
  const scale = scaled ? Number(places || decimals.length) : undefined;
  const number = { negative: prefix?.[2] === "-", radix, whole, decimals, exponent: Number(exponent), scale };
  return { number, end: pattern.lastIndex };
}

function tokenAt(source: string, offset: number): Token {
  const first = source.charAt(offset);
  if (first === "'") return quoted("string", source, offset, offset);
  if (source.startsWith("#'", offset)) return quoted("symbol", source, offset, offset + 1);
  const number = /\d/.test(first) && scanNumber(source, offset);
  if (number) return { kind: "number", text: source.slice(offset, number.end), offset, ...number };
  for (const [kind, pattern] of PATTERNS) {
    const text = matchAt(pattern, source, offset)?.[1];
    if (text !== undefined) return { kind, text, offset, end: pattern.lastIndex };
  }
  const hint = "‘’“”".includes(first) ? "; use straight quotes" : "";
  throw new Stop("syntax", `unexpected ${String.fromCodePoint(source.codePointAt(offset) ?? 0)}${hint}`, offset);
}

function quoted(kind: Kind, source: string, offset: number, open: number): Token {
  let close = source.indexOf("'", open + 1);
  while (close >= 0 && source[close + 1] === "'") close = source.indexOf("'", close + 2);
  if (close < 0) throw new Stop("syntax", "this string is never closed by '", offset);
  return { kind, text: source.slice(open + 1, close).replaceAll("''", "'"), offset, end: close + 1 };
}

function skipBlanks(source: string, from: number): number {
  for (let at = from; ; ) {
    at += matchAt(BLANKS, source, at)?.[0].length ?? 0;
    if (source[at] !== '"') return at;
    const close = source.indexOf('"', at + 1);
    if (close < 0) throw new Stop("syntax", 'this comment is never closed by "', at);
    at = close + 1;
  }
}

function matchAt(pattern: RegExp, source: string, offset: number): RegExpExecArray | null {
  pattern.lastIndex = offset;
  return pattern.exec(source);
}

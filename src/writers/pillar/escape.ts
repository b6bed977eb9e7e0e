import { formatMarks } from "../../model/marks.js";

/** Where some text stands. Markup ends at its first closing mark, so the marks around the text matter to it. */
export interface Surroundings {
  /** Single characters that would end what is open: `*`, `+`, `>` or `|`. */
  stops: string;
  /** The marks of the open formats, each of which ends its format when it is doubled. */
  formats: string;
  /** Inside a code span, and not inside a link in it. */
  inCode: boolean;
  /** A line end in text would end the block, unless it is escaped; in a cell or a caption there can be none. */
  lineEnd: "ends" | "free" | "none";
}

export const IN_BLOCK: Surroundings = { stops: "", formats: "", inCode: false, lineEnd: "ends" };
export const ON_ONE_LINE: Surroundings = { ...IN_BLOCK, lineEnd: "none" };
export const IN_CELL: Surroundings = { ...ON_ONE_LINE, stops: "|" };

const FORMAT_MARKS = Object.values(formatMarks).join("");
const SPECIAL = /[\\*+>|="'@^_${}\n-]/g;
/** What opens a block, or the header of a file. A byte-order mark would be dropped. */
const BLOCK_START = /^(?:[!@%_#;:|{\uFEFF-]|\[\[\[|= )/;

export function startsBlock(text: string): boolean {
  return BLOCK_START.test(text);
}

/** `following` is the character that will be written next. */
export function escapeText(text: string, around: Surroundings, following: string): string {
  const opensMarkup = (character: string, next: string): boolean =>
    "*+".includes(character) ||
    (character === next && FORMAT_MARKS.includes(character)) ||
    (next === "{" && "${".includes(character));
  return escapeWhere(text, around, following, opensMarkup);
}

/** A target, key or value, in which only what would end it needs an escape. */
export function escapeValue(text: string, around: Surroundings, stops: string): string {
  const closes = (character: string, next: string): boolean =>
    stops.includes(character) ||
    (character === next && around.formats.includes(character)) ||
    (character === "}" && next === "$");
  return escapeWhere(text, around, "", closes);
}

function escapeWhere(
  given: string,
  { stops, lineEnd }: Surroundings,
  following: string,
  isMarkup: (character: string, next: string) => boolean,
): string {
  const text = given.replace(/\r\n?|\n/g, lineEnd === "none" ? " " : "\n");
  const escapes = (character: string, at: number): boolean => {
    if (character === "\n") return lineEnd === "ends" || text[at - 1] === "\n";
    return character === "\\" || stops.includes(character) || isMarkup(character, text[at + 1] ?? following);
  };
  const escaped = text.replace(SPECIAL, (character, at: number) => (escapes(character, at) ? "\\" : "") + character);
  return escaped.replace(/\n/g, (end, at: number) => (startsBlock(escaped.slice(at + 1, at + 4)) ? "\n\\" : end));
}

/** The parser skips the blanks after a block's marker. */
export function keepLeadingBlank(written: string): string {
  return /^[ \t]/.test(written) ? `\\${written}` : written;
}

/** It drops those that end a heading or a cell, too. */
export function keepOuterBlanks(written: string): string {
  const last = written.slice(-1);
  const kept = last === " " || last === "\t" ? `${written.slice(0, -1)}\\${last}` : written;
  return keepLeadingBlank(kept);
}

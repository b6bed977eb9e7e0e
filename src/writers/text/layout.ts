const INDENT = 4;
const ASCII = /^[ -~]*$/;
const ZERO_WIDTH = /[\p{Mn}\p{Me}\p{Cf}\p{Cc}]/u;
/** East Asian scripts, full-width forms and emoji. */
const DOUBLE_WIDTH =
  /[\p{Emoji_Presentation}\u1100-\u115F\u2E80-\u303E\u3041-\uA4CF\uAC00-\uD7A3\uF900-\uFAFF\uFE30-\uFE6F\uFF01-\uFF60\uFFE0-\uFFE6\u{20000}-\u{3FFFD}]/u;

/** How many columns one line fills in a terminal. */
export function widthOf(line: string): number {
  if (ASCII.test(line)) return line.length;
  let width = 0;
  for (const character of line) width += ZERO_WIDTH.test(character) ? 0 : DOUBLE_WIDTH.test(character) ? 2 : 1;
  return width;
}

/** Puts `marker` before the first line, and as many spaces before the others. Empty lines stay empty. */
export function hang(marker: string, text: string): string {
  const margin = " ".repeat(widthOf(marker));
  const [first, ...rest] = text.split("\n");
  return [first ? marker + first : marker.trimEnd()].concat(rest.map((line) => line && margin + line)).join("\n");
}

export function indent(text: string): string {
  return hang(" ".repeat(INDENT), text);
}

export function oneLine(text: string): string {
  return text.replace(/[ \t\n]+/g, " ").trim();
}

export function numbered(number: string | undefined, title: string): string {
  return number === undefined ? title : `${number}. ${title}`.trimEnd();
}

/** Joins the parts that are not empty. */
export function joined(parts: readonly (string | undefined)[], separator: string): string {
  return parts.filter(Boolean).join(separator);
}

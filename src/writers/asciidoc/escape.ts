/** Asciidoctor's backslash works only where it would have found markup, so text is guarded by other means. */

/** The colon of a word that could start a macro, whose brackets may be far away. */
const MACRO = "(?<=image|icon|link|mailto|xref|pass|footnote|footnoteref|anchor|stem|math|indexterm2?|kbd|btn|menu):";
/** What a substitution could change, or could take together with the markup that follows the text. */
const SPECIAL = [
  "[*`+^~#[\\]{\\\\]",
  "(?<![\\p{L}\\p{N}])_|_(?![\\p{L}\\p{N}])",
  "\\$(?=\\$)",
  "&(?=\\w+;)",
  "\\((?=\\(|C\\)|R\\)|TM\\))",
  "-(?=[->])|=(?=>)|<(?=[-=<]|$)",
  ":(?=//|:)",
  `${MACRO}(?![ \\n])`,
  "(?<=\\S)@",
].join("|");
/** Prose may have its apostrophes and ellipses set typographically. */
const SPECIAL_IN_CODE = `${SPECIAL}|['"]|\\.(?=\\.\\.)|^\\s|\\s$|${MACRO}`;
const SPECIAL_IN_MACRO = '|[=>"]';
const SPECIAL_IF_TIGHT = `|\\s|${MACRO}`;
/** Where a role is left out, only `{empty}` parts two texts, and it is gone before `->` and `(C)` are sought. */
const SPECIAL_AT_SEAM = "|[-=(]$";

export interface Setting {
  code?: boolean;
  /** Between the brackets of a macro. */
  macro?: boolean;
  /** In a subscript or superscript, which may hold no blank. */
  tight?: boolean;
  /** In a strikethrough or an underline. */
  role?: boolean;
}

const patterns = new Map<string, RegExp>();

function patternFor({ code, macro, tight, role }: Setting): RegExp {
  const key = `${code}${macro}${tight}${role}`;
  const parts = [
    code ? SPECIAL_IN_CODE : SPECIAL,
    macro ? SPECIAL_IN_MACRO : "",
    tight ? SPECIAL_IF_TIGHT : "",
    macro || tight || role ? SPECIAL_AT_SEAM : "",
  ];
  const pattern = patterns.get(key) ?? new RegExp(parts.join(""), "gu");
  patterns.set(key, pattern);
  return pattern;
}

/** A word with a special character passes through between `++`, or failing that has it as a reference. */
export function escapeText(text: string, setting: Setting = {}): string {
  const special = patternFor(setting);
  if (text.search(special) < 0) return text;
  if (setting.macro || setting.tight) return text.replace(special, reference);
  const guard = (run: string): string => {
    if (run.search(special) < 0) return run;
    return /\+|(?:::|;;)\s/.test(run) ? run.replace(special, reference) : `++${run}++`;
  };
  if (setting.code) return guard(text);
  // Within the text, these two are known to be followed by a blank.
  const isHarmless = (word: string, end: number): boolean => end < text.length && /^(?:<|\p{L}+:)$/u.test(word);
  return text.replace(/[^ \n]+/g, (word, start: number) =>
    isHarmless(word, start + word.length) ? word : guard(word),
  );
}

function reference(character: string): string {
  return character === "+" ? "{plus}" : `&#${character.codePointAt(0)};`;
}

/** For a value of a template, which stays on one line. */
export function escapeAsciiDoc(text: string): string {
  return guardLines(escapeText(text.replace(/[\s\p{Cc}]+/gu, " ").trim()));
}

const BLOCK_START = /^(?=[-.=/:>'"|!,•[]|<(?!<\p{L})|(?:\d+\.|[a-zA-Z]\.|[IVXivx]+\))(?:\s|$)|[A-Z]+:\s)/gmu;

/** Keeps written lines from being read as the start of a block, or as terms of a description list. */
export function guardLines(lines: string): string {
  return guardTerms(lines.replace(BLOCK_START, "{empty}"));
}

export function guardTerms(lines: string): string {
  return lines.replace(/(?:::|;;)(?=\s|$)/g, "$&{empty}");
}

const ID_SPECIAL = new RegExp(`[^\\p{L}\\p{Nd}_.:-]|(?<![\\p{L}\\p{Nd}])[_.:-]|[_.:-]$|${MACRO}`, "gu");

/** An id that AsciiDoc allows, and that no substitution changes. It depends on the name alone, as other files link to it. */
export function safeId(id: string): string {
  const safe = id.replace(ID_SPECIAL, (character) => `x${character.codePointAt(0)?.toString(16)}x`);
  return /^\p{L}/u.test(safe) ? safe : `id-${safe}`;
}

const TARGET_SPECIAL =
  /[*`+^~[\]{}\\$'(<>;,]|(?<![\p{L}\p{N}])_|_(?![\p{L}\p{N}])|-(?=-)|\.(?=\.\.)|(?<=\S):(?!\/\/|\d)|&(?![\w-]*=)/gu;

/** A URL as the target of a macro that takes no passthrough. */
export function safeTarget(url: string): string {
  return url.replace(TARGET_SPECIAL, (character) => `%${character.charCodeAt(0).toString(16).toUpperCase()}`);
}

/** A URL as the target of a link. */
export function linkTarget(url: string): string {
  const bare = url.replaceAll("[", "%5B").replaceAll("]", "%5D");
  if (/^(?:https?:\/\/)?[\p{L}\p{N}][\p{L}\p{N}/.?=%-]*$/u.test(bare) && !/--|\.\.\.|\.$/.test(bare)) return bare;
  return bare.includes("+") ? `pass:c[${bare}]` : `++${bare}++`;
}

/** Control characters, which neither HTML nor XML may hold, are matched too. */
// biome-ignore lint/suspicious/noControlCharactersInRegex: they are what must be found
const SPECIAL = /[&<>"\x00-\x08\x0B\x0C\x0E-\x1F\uFFFE\uFFFF]/;
const ALL_SPECIAL = new RegExp(SPECIAL, "g");
const ENTITIES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;", "\f": " " };

/** For text, and for attribute values in double quotes. */
export function escapeHtml(text: string): string {
  return SPECIAL.test(text) ? text.replace(ALL_SPECIAL, (character) => ENTITIES[character] ?? "\uFFFD") : text;
}

/** ` name="value"`, or nothing if there is no value. */
export function attribute(name: string, value: string | undefined): string {
  return value === undefined ? "" : ` ${name}="${escapeHtml(value)}"`;
}

/** Every character as a numeric reference: the same to a browser, and opaque to a plain search for addresses. */
export function scramble(text: string): string {
  return Array.from(text, (character) =>
    SPECIAL.test(character) ? escapeHtml(character) : `&#${character.codePointAt(0)};`,
  ).join("");
}

import { CLASSES, define } from "../../runtime/classes.js";
import { Char } from "../../runtime/values.js";
import { charOf, intOf } from "../arguments.js";

const NAMES = new Map(
  Object.entries({
    ...{ null: 0, home: 1, enter: 3, end: 4, insert: 5, backspace: 8, tab: 9, lf: 10, pageUp: 11, newPage: 12, cr: 13 },
    ...{ escape: 27, arrowLeft: 28, arrowRight: 29, arrowUp: 30, arrowDown: 31, space: 32, delete: 127, nbsp: 160 },
  }).map(([name, code]) => [code, name]),
);

export const CHARACTER_TESTS = {
  isLetter: /\p{L}/u,
  isDigit: /\p{Nd}/u,
  isAlphaNumeric: /[\p{L}\p{Nd}]/u,
  isUppercase: /\p{Lu}/u,
  isLowercase: /\p{Ll}/u,
  isVowel: /[AEIOUaeiou]/,
  isSeparator: /[ \t\r\n\f]/,
  tokenish: /[\p{L}\p{Nd}_:]/u,
};

export function printCharacter({ code, text }: Char): string {
  return code > 32 && code !== 127 ? `$${text}` : `Character ${NAMES.get(code) ?? `value: ${code}`}`;
}

/** Case changes one character into one, so ß does not become SS. */
export function changeCase(char: string, upper: boolean): string {
  if (upper && char === "ß") return "ẞ";
  const changed = upper ? char.toUpperCase() : char.toLowerCase();
  return changed.length === char.length ? changed : char;
}

for (const [code, name] of NAMES) define(CLASSES.Character.meta, { [name]: () => Char.of(String.fromCharCode(code)) });
for (const [selector, pattern] of Object.entries(CHARACTER_TESTS)) {
  define<Char>(CLASSES.Character, { [selector]: (_, self) => pattern.test(self.text) });
}

define(CLASSES.Character.meta, {
  "value: | codePoint:": (vm, _, value) => {
    const code = intOf(vm, value);
    if (code < 0) vm.fail("a character's code cannot be negative");
    if (code > 0x10ffff || (code >= 0xd800 && code <= 0xdfff)) vm.missing("a character outside Unicode");
    return Char.of(String.fromCodePoint(code));
  },
  "digitValue: digit": "self value: digit + (digit < 10 ifTrue: [48] ifFalse: [55])",
  linefeed: "self lf",
  pageDown: "self newPage",
  separators: "#(32 13 9 10 12) collect: #asCharacter as: String",
  alphabet: "String withAll: ($a to: $z)",
});

define<Char>(CLASSES.Character, {
  "asInteger | asciiValue | codePoint | charCode": (_, self) => BigInt(self.code),
  "<": (vm, self, other) => self.code < charOf(vm, other).code,
  asCharacter: "self",
  asString: (vm, self) => vm.string(self.text),
  asSymbol: (_, self) => self.text,
  "asUppercase | uppercase": (_, self) => Char.of(changeCase(self.text, true)),
  "asLowercase | lowercase": (_, self) => Char.of(changeCase(self.text, false)),
  digitValue: (vm, self) => {
    if (self.code > 255) vm.missing("the digit value of a character outside Latin-1");
    return /[\dA-Za-z]/.test(self.text) ? BigInt(Number.parseInt(self.text, 36)) : -1n;
  },
  "sameAs: other": "self asLowercase = other asLowercase",
  hex: "self codePoint hex",
  printStringHex: "self codePoint printStringHex",
  asHTMLString: "self asString asHTMLString",
  "to: last": "(self codePoint to: last codePoint) collect: #asCharacter",
  "join: items": "self asString join: items",
});

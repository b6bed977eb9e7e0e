import { CLASSES, define, defineEffects, type Primitive } from "../../runtime/classes.js";
import { numberValue } from "../../runtime/literals.js";
import type { Machine } from "../../runtime/machine.js";
import { Stop } from "../../runtime/stop.js";
import { Char, describe, type Num, type Value } from "../../runtime/values.js";
import { scanNumber } from "../../syntax/scanner.js";
import { countOf, textOf } from "../arguments.js";
import { elements } from "../collections/elements.js";
import { plainText } from "../printing.js";
import { changeCase } from "./character.js";

/** A primitive over the receiver's text, which does some work for each character. */
function onText(compute: (vm: Machine, text: string, ...args: Value[]) => Value): Primitive {
  return (vm, self, ...args) => {
    const text = textOf(vm, self);
    vm.work(text.length / 2);
    return compute(vm, text, ...args);
  };
}

function inCase(vm: Machine, text: string, upper: boolean): Value {
  if (/^[ -~\s]*$/.test(text)) return vm.string(upper ? text.toUpperCase() : text.toLowerCase());
  vm.work(2 * text.length);
  return vm.string([...text].map((char) => changeCase(char, upper)).join(""));
}

function strings(vm: Machine, texts: string[]): Value {
  return vm.list(texts.map((text) => vm.string(text)));
}

function tokens(vm: Machine, text: string, separators: Value): Value {
  const cuts = new Set(separators instanceof Char ? [separators] : elements(vm, separators));
  vm.work(text.length + cuts.size);
  const found = [""];
  for (const char of text) {
    if (cuts.has(Char.of(char))) found.push("");
    else found[found.length - 1] += char;
  }
  return strings(vm, found.filter(Boolean));
}

/** Reads the number at the start of the text, and ignores what follows. */
function readNumber(vm: Machine, text: string): Num {
  const trimmed = text.trimStart();
  const negative = trimmed.startsWith("-");
  let read: ReturnType<typeof scanNumber>;
  vm.work(20);
  try {
    read = scanNumber(trimmed, negative ? 1 : 0);
  } catch (thrown) {
    if (!(thrown instanceof Stop)) throw thrown;
  }
  if (!read) return vm.fail("this string does not start with a number");
  return numberValue(vm, { ...read.number, negative: negative !== read.number.negative });
}

function readInteger(vm: Machine, text: string, pattern: RegExp): Value {
  const digits = pattern.exec(text)?.[0];
  return digits === undefined ? null : readNumber(vm, digits);
}

define(CLASSES.String.meta, {
  cr: "self with: Character cr",
  lf: "self with: Character lf",
  crlf: "self cr, self lf",
  tab: "self with: Character tab",
  space: "self with: Character space",
  "fromString: text": "self withAll: text",
  "value: code": "self with: code asCharacter",
});

define(CLASSES.Number.meta, { "readFrom: text | readFromString: text": "text asNumber" });
define([CLASSES.Integer.meta, CLASSES.Fraction.meta, CLASSES.Float.meta], {
  "readFrom: | readFromString:": (vm, self) => vm.missing(`reading a number through ${describe(self)}`),
});

define(CLASSES.String, {
  asString: "self",
  displayString: "self asString",
  "<": (vm, self, other) => textOf(vm, self) < textOf(vm, other),
  "max: other": "self > other ifTrue: [self] ifFalse: [other]",
  "min: other": "self < other ifTrue: [self] ifFalse: [other]",
  "> other": "other < self",
  "<=": (vm, self, other) => textOf(vm, self) <= textOf(vm, other),
  ">= other": "other <= self",
  "compare: other": "self compare: other caseSensitive: false",
  "compare: other caseSensitive: exact": `exact
    ifTrue: [self < other ifTrue: [1] ifFalse: [self = other ifTrue: [2] ifFalse: [3]]]
    ifFalse: [self asLowercase compare: other asLowercase caseSensitive: true]`,
  "sameAs: other": "(self compare: other) = 2",
  "caseInsensitiveLessOrEqual: other": "(self compare: other) <= 2",
  "caseSensitiveLessOrEqual: other": "self <= other",

  asUppercase: onText((vm, text) => inCase(vm, text, true)),
  asLowercase: onText((vm, text) => inCase(vm, text, false)),
  capitalized: "self isEmpty ifTrue: [''] ifFalse: [self first asUppercase asString, self allButFirst]",
  uncapitalized: "self isEmpty ifTrue: [''] ifFalse: [self first asLowercase asString, self allButFirst]",
  asCamelCase: "'' join: (self substrings collect: #capitalized)",
  isAllDigits: "self notEmpty and: [self allSatisfy: #isDigit]",
  isAllSeparators: "self allSatisfy: #isSeparator",
  isAllAlphaNumerics: "self allSatisfy: #isAlphaNumeric",
  isAsciiString: "self allSatisfy: [:each | each codePoint < 128]",
  startsWithDigit: "self notEmpty and: [self first isDigit]",
  endsWithAColon: "self endsWith: ':'",
  isWideString: "self anySatisfy: [:each | each codePoint > 255]",
  isByteString: "self isWideString not",
  endsWithDigit: "self notEmpty and: [self last isDigit]",

  asNumber: onText(readNumber),
  "asInteger | asSignedInteger": onText((vm, text) => readInteger(vm, text, /-?\d+/)),
  asUnsignedInteger: onText((vm, text) => readInteger(vm, text, /\d+/)),
  asByteArray: (vm, self) =>
    vm.send(self, "isWideString")
      ? vm.missing("the bytes of a WideString")
      : vm.send(self, "collect:as:", "codePoint", CLASSES.ByteArray),
  "+ | - | * | / | // | \\\\": (vm) => vm.missing("arithmetic on strings"),

  "substrings: | subStrings:": onText(tokens),
  "findTokens: separators": "(self substrings: separators) asOrderedCollection",
  substrings: onText((vm, text) => tokens(vm, text, " \t\r\n\f")),
  lines: onText((vm, text) => strings(vm, text ? text.replace(/(?:\r\n|\r|\n)$/, "").split(/\r\n|\r|\n/) : [])),
  "lineNumber: index": "self lines at: index ifAbsent: [nil]",
  lineCount: "self lines size",
  "join:": (vm, self, items) => {
    const separator = textOf(vm, self);
    const parts = elements(vm, items).map((each) => plainText(vm, each));
    vm.reserveText(parts.reduce((total, part) => total + part.length + separator.length, 0));
    return vm.string(parts.join(separator));
  },
  "repeat:": (vm, self, times) => {
    const text = textOf(vm, self);
    vm.reserveText(text.length * countOf(vm, times));
    return vm.string(text.repeat(countOf(vm, times)));
  },
  "surroundedBy: text": "'', text, self, text",
  surroundedBySingleQuotes: "self surroundedBy: ''''",

  "asPluralBasedOn: amount":
    "(amount isCollection ifTrue: [amount size] ifFalse: [amount]) = 1 ifTrue: [self] ifFalse: [self, 's']",
  withCRs: "self copyReplaceAll: '\\' with: String cr",
  withUnixLineEndings: onText((vm, text) => vm.string(text.replace(/\r\n?/g, "\n"))),
  "withLineEndings: ending": "self withUnixLineEndings copyReplaceAll: String lf with: ending",
  withInternalLineEndings: "self withLineEndings: String cr",
  withInternetLineEndings: "self withLineEndings: String crlf",
  asHTMLString: onText((vm, text) =>
    vm.string(text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;")),
  ),
  withSeparatorsCompacted: onText((vm, text) => vm.string(text.replace(/[ \t\r\n\f]+/g, " "))),
});

defineEffects(CLASSES.String, {
  "linesDo: block": "self lines do: block",
  translateToUppercase: "self replace: #asUppercase",
  translateToLowercase: "self replace: #asLowercase",
});

/** Integers in English words and in Roman numerals. */
import { CLASSES, define } from "../../runtime/classes.js";
import type { Machine } from "../../runtime/machine.js";
import { intOf } from "../arguments.js";
import { abs } from "./big-integers.js";

const UNITS = [
  ...["", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten", "eleven", "twelve"],
  ...["thirteen", "fourteen", "fifteen", "sixteen", "seventeen", "eighteen", "nineteen"],
];
const TENS = ["", "", "twenty", "thirty", "forty", "fifty", "sixty", "seventy", "eighty", "ninety"];
const THOUSANDS = ["", " thousand", ..."m b tr quadr quint sext sept oct non dec".split(" ").map((n) => ` ${n}illion`)];
const ROMAN = Object.entries({
  ...{ CM: 900, D: 500, CD: 400, C: 100, XC: 90, L: 50, XL: 40 },
  ...{ X: 10, IX: 9, V: 5, IV: 4, I: 1 },
});

function belowThousand(value: number): string {
  const [hundreds, rest] = [Math.floor(value / 100), value % 100];
  const low = UNITS[rest] ?? [TENS[Math.floor(rest / 10)], UNITS[rest % 10]].filter(Boolean).join("-");
  return [hundreds && `${UNITS[hundreds]} hundred`, low].filter(Boolean).join(" ");
}

function inWords(vm: Machine, value: bigint): string {
  const groups: string[] = [];
  for (let rest = abs(value), rank = 0; rest > 0n; rest /= 1000n, rank++) {
    const name = THOUSANDS[rank] ?? vm.missing("the words for so large a number");
    vm.work(8);
    if (rest % 1000n > 0n) groups.unshift(belowThousand(Number(rest % 1000n)) + name);
  }
  return (value < 0n ? "negative " : "") + (groups.join(", ") || "zero");
}

function roman(vm: Machine, value: number): string {
  if (value < 0) return `-${roman(vm, -value)}`;
  vm.reserveText(value / 1000);
  let text = "M".repeat(value / 1000);
  let rest = value % 1000;
  for (const [letters, amount] of ROMAN) {
    text += letters.repeat(rest / amount);
    rest %= amount;
  }
  return text;
}

define<bigint>(CLASSES.Integer, {
  asWords: (vm, self) => vm.string(inWords(vm, self)),
  printStringRoman: (vm, self) => vm.string(roman(vm, intOf(vm, self))),
});

define(CLASSES.String, {
  romanNumber: `| values | (self beginsWith: '-') ifTrue: [^self allButFirst romanNumber negated].
    values := self asArray collect: [:letter | #(1 5 10 50 100 500 1000) at: ('IVXLCDM' indexOf: letter)].
    ((values copyWith: 0) overlappingPairsCollect: [:value :next | value < next ifTrue: [value negated] ifFalse: [value]]) sumNumbers`,
});

import { CLASSES, define, defineEffects, type Primitive } from "../../runtime/classes.js";
import type { Machine } from "../../runtime/machine.js";
import { integerOf, intOf } from "../arguments.js";
import { bitLength, gcd, payLinear, printInteger, rangeProduct, reserveBits, sqrtFloor } from "./big-integers.js";

const ROMAN = Object.entries({
  CM: 900,
  D: 500,
  CD: 400,
  C: 100,
  XC: 90,
  L: 50,
  XL: 40,
  X: 10,
  IX: 9,
  V: 5,
  IV: 4,
  I: 1,
});

function bitwise(operation: (a: bigint, b: bigint) => bigint): Primitive<bigint> {
  return (vm, self, other) => {
    payLinear(vm, self, integerOf(vm, other));
    return operation(self, integerOf(vm, other));
  };
}

function nonNegative(vm: Machine, value: bigint): bigint {
  payLinear(vm, value);
  return value < 0n ? vm.fail("this is not defined for negative integers") : value;
}

function isPrime(vm: Machine, value: bigint): boolean {
  for (let divisor = 2n; divisor * divisor <= value; divisor += divisor === 2n ? 1n : 2n) {
    payLinear(vm, value);
    vm.work(2);
    if (value % divisor === 0n) return false;
  }
  return value > 1n;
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

defineEffects<bigint>(CLASSES.Integer, {
  "timesRepeat:": (vm, self, block) => {
    for (let count = Number(self); count > 0; count--) vm.call(block);
  },
  "printOn: stream base: base": "stream nextPutAll: (self printString: base)",
});

define<bigint>(CLASSES.Integer, {
  "bitAnd: | &": bitwise((a, b) => a & b),
  "bitOr:": bitwise((a, b) => a | b),
  "|": bitwise((a, b) => a | b),
  "bitXor:": bitwise((a, b) => a ^ b),
  "bitShift:": (vm, self, distance) => {
    reserveBits(vm, bitLength(self) + Math.max(0, intOf(vm, distance)));
    return self << integerOf(vm, distance);
  },
  "<< n": "n < 0 ifTrue: [self error: 'negative arg']. self bitShift: n",
  ">> n": "n < 0 ifTrue: [self error: 'negative arg']. self bitShift: n negated",
  bitInvert: "-1 - self",
  "bitAt: index": "(self bitShift: 1 - index) bitAnd: 1",
  "allMask: mask": "(self bitAnd: mask) = mask",
  "anyMask: mask": "(self bitAnd: mask) ~= 0",
  "noMask: mask": "(self bitAnd: mask) = 0",
  highBit: (vm, self) => BigInt(bitLength(nonNegative(vm, self))),
  isPowerOfTwo: "self > 0 and: [self noMask: self - 1]",
  factorial: (vm, self) => rangeProduct(vm, 1n, nonNegative(vm, self)),
  "gcd:": (vm, self, other) => gcd(vm, self, integerOf(vm, other)),
  "lcm: n": "self // (self gcd: n) * n",
  "take: k | numberOfCombinationsTaken: k":
    "(k between: 0 and: self) ifTrue: [self factorial / (k factorial * (self - k) factorial)] ifFalse: [0]",
  sqrtFloor: (vm, self) => sqrtFloor(vm, nonNegative(vm, self)),
  isPrime,
  "numerator | asFraction": "self",
  denominator: "1",
  "round: places": "self",
  asCharacter: "Character value: self",
  "printString: | printStringBase: | radix:": (vm, self, base) => vm.string(printInteger(vm, self, intOf(vm, base))),
  printStringHex: "self printString: 16",
  "printStringRadix: base":
    "(self < 0 ifTrue: ['-'] ifFalse: ['']), base printString, 'r', (self abs printString: base)",
  "storeStringBase: base": "base = 10 ifTrue: [self printString] ifFalse: [self printStringRadix: base]",
  "hex | storeStringHex": "self storeStringBase: 16",
  printStringRoman: (vm, self) => vm.string(roman(vm, intOf(vm, self))),
  "printPaddedWith: char to: width": "self printPaddedWith: char to: width base: 10",
  "printPaddedWith: char to: width base: base": "(self printString: base) padLeftTo: width with: char",
  "printStringPadded: width":
    "self < 0 ifTrue: ['-', (self abs printStringPadded: width - 1)] ifFalse: [self printPaddedWith: $0 to: width]",
  "printStringLength: width": "self printPaddedWith: Character space to: width",
  asTwoCharacterString: "(self printString padLeftTo: 2) first: 2",
  asStringWithCommas: (vm, self) => {
    const digits = printInteger(vm, self);
    const comma = (_: string, at: number): string => ((digits.length - at) % 3 === 0 ? "," : "");
    vm.work(digits.length);
    return vm.string(digits.replace(/(?<=\d)(?=\d)/g, comma));
  },
  "numberOfDigits | decimalDigitLength": "self numberOfDigitsInBase: 10",
  "numberOfDigitsInBase: base": "(self abs printString: base) size",
});

define(CLASSES.Integer.meta, { "primesUpTo: limit": "(2 to: limit) select: #isPrime" });
define(CLASSES.SmallInteger.meta, { maxVal: "(2 raisedTo: 60) - 1", minVal: "(2 raisedTo: 60) negated" });

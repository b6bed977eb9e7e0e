import { CLASSES, define, defineEffects, type Primitive } from "../../runtime/classes.js";
import type { Machine } from "../../runtime/machine.js";
import { integerOf, intOf } from "../arguments.js";
import { bitLength, gcd, payLinear, printInteger, rangeProduct, reserveBits, sqrtFloor } from "./big-integers.js";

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

defineEffects<bigint>(CLASSES.Integer, {
  "timesRepeat:": (vm, self, block) => {
    for (let count = Number(self); count > 0; count--) vm.call(block);
  },
  "printOn: stream base: base length: width padded: zeros":
    "stream nextPutAll: (self printStringBase: base length: width padded: zeros)",
  "printWithCommasOn: stream": "stream nextPutAll: self asStringWithCommas",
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
  lowBit: "(self bitAnd: self negated) highBit",
  "bitClear: mask": "self bitAnd: mask bitInvert",
  "bitAt: index put: bit": "(self bitClear: 1 << (index - 1)) bitOr: (#(0 1) at: bit + 1) << (index - 1)",
  "raisedTo: exponent modulo: modulus": `(exponent highBit to: 1 by: -1) inject: 1 into: [:result :index |
    result squared * (self raisedTo: (exponent bitAt: index)) \\\\ modulus]`,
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
  asScaledDecimal: "self asScaledDecimal: 0",
  "round: places": "self",
  asCharacter: "Character value: self",
  "printString: | printStringBase: | radix:": (vm, self, base) => vm.string(printInteger(vm, self, intOf(vm, base))),
  printStringHex: "self printString: 16",
  "printStringRadix: base":
    "(self < 0 ifTrue: ['-'] ifFalse: ['']), base printString, 'r', (self abs printString: base)",
  "storeStringBase: base": "base = 10 ifTrue: [self printString] ifFalse: [self printStringRadix: base]",
  "hex | storeStringHex": "self storeStringBase: 16",
  "printPaddedWith: char to: width": "self printPaddedWith: char to: width base: 10",
  "printPaddedWith: char to: width base: base": "(self printString: base) padLeftTo: width with: char",
  "printStringBase: base length: width padded: zeros": `self < 0 & zeros
    ifTrue: ['-', (self abs printPaddedWith: $0 to: width - 1 base: base)]
    ifFalse: [self printPaddedWith: (zeros ifTrue: [$0] ifFalse: [Character space]) to: width base: base]`,
  "printStringLength: width padded: zeros": "self printStringBase: 10 length: width padded: zeros",
  "printStringPadded: width": "self printStringLength: width padded: true",
  "printStringLength: width": "self printStringLength: width padded: false",
  asHexDigit: "('0123456789ABCDEF' at: self + 1)",
  digitSum: "self abs printString sumNumbers: #digitValue",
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

define(CLASSES.Integer.meta, { "primesUpTo: limit": "(2 to: limit - 1) select: #isPrime" });
define(CLASSES.SmallInteger.meta, { maxVal: "(2 raisedTo: 60) - 1", minVal: "(2 raisedTo: 60) negated" });

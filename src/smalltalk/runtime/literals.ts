import { multiplyIntegers, parseDigits, power } from "../library/numbers/big-integers.js";
import { ratio, scaled, toFloat } from "../library/numbers/tower.js";
import type { NumberLiteral } from "../syntax/scanner.js";
import type { Literal } from "../syntax/tree.js";
import { CLASSES } from "./classes.js";
import type { Machine } from "./machine.js";
import { Char, type Num, type Value } from "./values.js";

export function literalValue(vm: Machine, literal: Literal): Value {
  switch (literal.kind) {
    case "constant":
      return literal.value;
    case "string":
      return vm.string(literal.text);
    case "symbol":
      return literal.text;
    case "character":
      return Char.of(literal.text);
    case "number":
      return numberValue(vm, literal.number);
    default: {
      const items = literal.items.map((item) => literalValue(vm, item));
      if (literal.kind === "array") return vm.list(items);
      if (!items.every(isByte)) vm.stop("syntax", "a byte array holds integers from 0 to 255");
      return vm.list(items, CLASSES.ByteArray);
    }
  }
}

export function isByte(value: Value): boolean {
  return typeof value === "bigint" && value >= 0n && value <= 255n;
}

/** As in Pharo, only a decimal point makes a Float: `1e3` is an Integer and `1e-3` a Fraction. */
export function numberValue(vm: Machine, { negative, radix, whole, decimals, exponent, scale }: NumberLiteral): Num {
  const isFloat = decimals !== "" && scale === undefined;
  const sign = negative ? -1 : 1;
  const places = Math.max(-1e9, Math.min(1e9, exponent));
  if (isFloat && radix === 10) return sign * Number(`${whole}.${decimals}e${places}`);
  const digits = BigInt(sign) * parseDigits(vm, whole + decimals, radix);
  const shift = places - decimals.length;
  const factor = power(vm, BigInt(radix), BigInt(Math.abs(shift)));
  const exact = shift < 0 ? ratio(vm, digits, factor) : multiplyIntegers(vm, digits, factor);
  if (scale !== undefined) return scaled(vm, exact, scale);
  return isFloat ? toFloat(vm, exact) : exact;
}

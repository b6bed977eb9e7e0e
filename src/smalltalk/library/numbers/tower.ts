/** Mixed arithmetic: Integer, then Fraction, then ScaledDecimal, then Float. The more general kind wins. */
import type { Machine } from "../../runtime/machine.js";
import { Fraction, type Num, type Value } from "../../runtime/values.js";
import { abs, bitLength, floorDivide, gcd, isSmall, multiplyIntegers, payLinear, payProduct } from "./big-integers.js";

export type Exact = bigint | Fraction;
export type Operator = "+" | "-" | "*" | "/";

/** Answers the value that a handler resumes it with. */
export function signalZeroDivide(vm: Machine): Value {
  return vm.signal("division by zero", "ZeroDivide", "");
}

function zeroDivide(vm: Machine): never {
  signalZeroDivide(vm);
  return vm.missing("resuming a ZeroDivide inside this operation");
}

export function ratio(vm: Machine, numerator: bigint, denominator: bigint): Exact {
  if (denominator === 0n) zeroDivide(vm);
  const divisor = gcd(vm, numerator, denominator) * (denominator < 0n ? -1n : 1n);
  vm.work(4);
  return denominator === divisor ? numerator / divisor : new Fraction(numerator / divisor, denominator / divisor);
}

export function scaled(vm: Machine, value: Num, scale: number): Fraction {
  const [numerator, denominator] = terms(vm, value);
  return new Fraction(numerator, denominator, scale);
}

/** The exact numerator and denominator, in lowest terms, of any finite number. */
export function terms(vm: Machine, value: Num): [bigint, bigint] {
  if (typeof value === "bigint") return [value, 1n];
  if (value instanceof Fraction) return [value.numerator, value.denominator];
  if (!Number.isFinite(value)) vm.fail("an infinite or undefined float has no exact value");
  let doublings = 0;
  let whole = value;
  for (; !Number.isInteger(whole); doublings++) whole *= 2;
  vm.work(1 + doublings / 8);
  return [BigInt(whole), 1n << BigInt(doublings)];
}

export function toFloat(vm: Machine, value: Num): number {
  if (!(value instanceof Fraction)) return Number(value);
  const { numerator, denominator } = value;
  if (abs(numerator) < 2n ** 53n && denominator < 2n ** 53n) return Number(numerator) / Number(denominator);
  payProduct(vm, numerator, denominator);
  // Keep 65 bits of the quotient, and a last one that tells whether anything was dropped, so that it rounds once.
  const shift = 65 - bitLength(numerator) + bitLength(denominator);
  const top = abs(numerator) << BigInt(Math.max(shift, 0));
  const bottom = denominator << BigInt(Math.max(-shift, 0));
  const quotient = Number((top / bottom) | (top % bottom === 0n ? 0n : 1n));
  return (numerator < 0n ? -quotient : quotient) * 2 ** -Math.floor(shift / 2) * 2 ** -Math.ceil(shift / 2);
}

export function calculate(vm: Machine, operator: Operator, a: Num, b: Num): Num {
  if (typeof a === "bigint" && typeof b === "bigint") {
    if (operator === "*") return multiplyIntegers(vm, a, b);
    if (operator === "/") return ratio(vm, a, b);
    payLinear(vm, a, b);
    return operator === "+" ? a + b : a - b;
  }
  if (typeof a === "number" || typeof b === "number") return floats(vm, operator, toFloat(vm, a), toFloat(vm, b));
  const result = fractions(vm, operator, terms(vm, a), terms(vm, b));
  const [first, second] = [scaleOf(a), scaleOf(b)];
  if (first === undefined && second === undefined) return result;
  const scales = [first ?? 0, second ?? 0] as const;
  return scaled(vm, result, operator === "*" ? scales[0] + scales[1] : Math.max(...scales));
}

export function scaleOf(value: Num): number | undefined {
  return value instanceof Fraction ? value.scale : undefined;
}

/** Negative, zero or positive; NaN if either is. Floats are compared exactly, so 0.1 is not 1/10. */
export function compare(vm: Machine, a: Num, b: Num): number {
  if (a instanceof Fraction || b instanceof Fraction) {
    if (typeof a === "number" && !Number.isFinite(a)) return a;
    if (typeof b === "number" && !Number.isFinite(b)) return -b;
    const [[p, q], [r, s]] = [terms(vm, a), terms(vm, b)];
    return compare(vm, multiplyIntegers(vm, p, s), multiplyIntegers(vm, r, q));
  }
  if (typeof a === "bigint" && typeof b === "bigint" && !isSmall(b)) payLinear(vm, a);
  if (a < b) return -1;
  if (a > b) return 1;
  return a >= b ? 0 : Number.NaN;
}

export function floor(vm: Machine, value: Num): bigint {
  return typeof value === "bigint" ? value : floorDivide(vm, ...terms(vm, value));
}

export function truncate(vm: Machine, value: Num): bigint {
  const [numerator, denominator] = terms(vm, value);
  payProduct(vm, numerator, denominator);
  return numerator / denominator;
}

/** Halves go away from zero. */
export function round(vm: Machine, value: Num): bigint {
  const [numerator, denominator] = terms(vm, value);
  const magnitude = floorDivide(vm, 2n * abs(numerator) + denominator, 2n * denominator);
  return numerator < 0n ? -magnitude : magnitude;
}

export function floorQuotient(vm: Machine, a: Num, b: Num): bigint {
  if (typeof a !== "bigint" || typeof b !== "bigint") return floor(vm, calculate(vm, "/", a, b));
  return b === 0n ? zeroDivide(vm) : floorDivide(vm, a, b);
}

function floats(vm: Machine, operator: Operator, a: number, b: number): number {
  if (operator === "/") return b === 0 ? zeroDivide(vm) : a / b;
  if (operator === "*") return a * b;
  return operator === "+" ? a + b : a - b;
}

function fractions(vm: Machine, operator: Operator, [p, q]: [bigint, bigint], [r, s]: [bigint, bigint]): Exact {
  const times = (a: bigint, b: bigint): bigint => multiplyIntegers(vm, a, b);
  if (operator === "*") return ratio(vm, times(p, r), times(q, s));
  if (operator === "/") return ratio(vm, times(p, s), times(q, r));
  return ratio(vm, times(p, s) + times(operator === "+" ? r : -r, q), times(q, s));
}

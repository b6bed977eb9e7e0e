import type { Machine } from "../../runtime/machine.js";
import type { Num } from "../../runtime/values.js";
import { abs, power, printInteger } from "./big-integers.js";
import { calculate, ratio, round, terms } from "./tower.js";

export function printNumber(vm: Machine, value: Num): string {
  if (typeof value === "bigint") return printInteger(vm, value);
  if (typeof value === "number") return printFloat(vm, value);
  if (value.scale !== undefined) return `${printDecimals(vm, value, value.scale)}s${value.scale}`;
  return `(${printInteger(vm, value.numerator)}/${printInteger(vm, value.denominator)})`;
}

/** Rounds the exact value, so that no second rounding of a float can creep in. */
export function printDecimals(vm: Machine, value: Num, places: number): string {
  if (typeof value === "number" && !Number.isFinite(value)) return printFloat(vm, value);
  if (places <= 0) return printInteger(vm, round(vm, value));
  const units = round(vm, calculate(vm, "*", ratio(vm, ...terms(vm, value)), power(vm, 10n, BigInt(places))));
  const digits = printInteger(vm, abs(units)).padStart(places + 1, "0");
  return `${units < 0n ? "-" : ""}${digits.slice(0, -places)}.${digits.slice(-places)}`;
}

/** The shortest digits that read back as the same float, with an exponent outside 0.0001 to 999999. */
function printFloat(vm: Machine, value: number): string {
  if (Number.isNaN(value)) return "Float nan";
  if (!Number.isFinite(value)) return value > 0 ? "Float infinity" : "Float infinity negated";
  if (Object.is(value, -0)) return "-0.0";
  vm.work(8);
  const withPoint = (digits: string): string => (digits.includes(".") ? digits : `${digits}.0`);
  const [mantissa = "", written] = value.toExponential().split("e");
  const exponent = Number(written);
  return exponent >= -4 && exponent < 6 ? withPoint(String(value)) : `${withPoint(mantissa)}e${exponent}`;
}

/** Operations on integers of any size, each paid for before it is done. */
import { LIMITS } from "../../runtime/limits.js";
import type { Machine } from "../../runtime/machine.js";

const WORD = 2n ** 63n;

export function abs(value: bigint): bigint {
  return value < 0n ? -value : value;
}

export function bitLength(value: bigint): number {
  const hex = abs(value).toString(16);
  return 4 * (hex.length - 1) + 32 - Math.clz32(Number.parseInt(hex.charAt(0), 16));
}

export function isSmall(value: bigint): boolean {
  return value < WORD && value > -WORD;
}

function words(value: bigint): number {
  return isSmall(value) ? 1 : Math.ceil(bitLength(value) / 64);
}

export function reserveBits(vm: Machine, bits: number): void {
  if (bits > LIMITS.integerBits) vm.stop("limit", `an integer grows too large (over ${LIMITS.integerBits} bits)`);
  vm.allocate(bits / 8);
  vm.work(2 + bits / 64);
}

/** Pays for an addition, a comparison or a bitwise operation. */
export function payLinear(vm: Machine, a: bigint, b: bigint = 0n): void {
  if (!isSmall(a) || !isSmall(b)) reserveBits(vm, 64 * Math.max(words(a), words(b)));
}

/** Pays for a product, a quotient or a change of base. */
export function payProduct(vm: Machine, a: bigint, b: bigint): void {
  if (isSmall(a) && isSmall(b)) return;
  const sizes = [words(a), words(b)];
  vm.allocate(16 * Math.max(...sizes));
  vm.work(Math.max(...sizes) * Math.max(1, Math.sqrt(Math.min(...sizes)) / 3));
}

export function multiplyIntegers(vm: Machine, a: bigint, b: bigint): bigint {
  if (isSmall(a) && isSmall(b)) return a * b;
  payProduct(vm, a, b);
  const product = a * b;
  payLinear(vm, product);
  return product;
}

export function floorDivide(vm: Machine, a: bigint, b: bigint): bigint {
  payProduct(vm, a, b);
  const quotient = a / b;
  return a < 0n !== b < 0n && quotient * b !== a ? quotient - 1n : quotient;
}

export function power(vm: Machine, base: bigint, exponent: bigint): bigint {
  if (abs(base) <= 1n) return exponent === 0n ? 1n : base ** (2n + (exponent & 1n));
  reserveBits(vm, (isSmall(base) ? Math.log2(Number(abs(base))) : bitLength(base)) * Number(exponent));
  const result = base ** exponent;
  payProduct(vm, result, result);
  return result;
}

export function gcd(vm: Machine, first: bigint, second: bigint): bigint {
  payProduct(vm, first, second);
  const cost = 1 + Math.min(words(first), words(second)) / 2;
  let [a, b] = [abs(first), abs(second)];
  while (b !== 0n) {
    vm.work(cost);
    [a, b] = [b, a % b];
  }
  return a;
}

/** The product of the integers from `low` to `high`, by halves so that the factors are of like size. */
export function rangeProduct(vm: Machine, low: bigint, high: bigint): bigint {
  if (low >= high) return low === high ? low : 1n;
  const middle = (low + high) / 2n;
  return vm.nested(() => multiplyIntegers(vm, rangeProduct(vm, low, middle), rangeProduct(vm, middle + 1n, high)));
}

export function sqrtFloor(vm: Machine, value: bigint): bigint {
  if (value < 2n) return value;
  for (let root = 1n << BigInt(Math.ceil(bitLength(value) / 2)); ; ) {
    vm.work(2);
    const next = (root + floorDivide(vm, value, root)) >> 1n;
    if (next >= root) return root;
    root = next;
  }
}

export function parseDigits(vm: Machine, digits: string, radix: number): bigint {
  reserveBits(vm, digits.length * Math.log2(radix));
  if (digits.length <= 10) return BigInt(Number.parseInt(digits, radix));
  const half = digits.length >> 1;
  const high = parseDigits(vm, digits.slice(0, -half), radix);
  const shifted = multiplyIntegers(vm, high, power(vm, BigInt(radix), BigInt(half)));
  return shifted + parseDigits(vm, digits.slice(-half), radix);
}

export function printInteger(vm: Machine, value: bigint, radix: number = 10): string {
  if (radix < 2 || radix > 36) vm.fail("a base is between 2 and 36");
  for (let passes = 4; passes > 0; passes--) payProduct(vm, value, value);
  return value.toString(radix).toUpperCase();
}

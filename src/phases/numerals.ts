import type { LevelOptions } from "../config/keys.js";

const ROMAN = Object.entries({
  M: 1000,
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

/** A skipped level counts 0, which has no letter or roman form. */
export function numeral(count: number, style: LevelOptions["renderAs"] = "number"): string {
  if (count === 0 || style === "number") return String(count);
  if (style === "roman") return roman(count);
  const letter = String.fromCharCode(97 + ((count - 1) % 26)) + "'".repeat(Math.floor((count - 1) / 26));
  return style === "upperLetter" ? letter.toUpperCase() : letter;
}

function roman(count: number): string {
  let rest = count;
  let result = "";
  for (const [letters, value] of ROMAN) {
    result += letters.repeat(Math.floor(rest / value));
    rest %= value;
  }
  return result;
}

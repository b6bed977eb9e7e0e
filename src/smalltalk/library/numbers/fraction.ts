import { CLASSES, define } from "../../runtime/classes.js";
import type { Machine } from "../../runtime/machine.js";
import { Fraction, type Value } from "../../runtime/values.js";

/** Pharo would keep the terms as they are given. */
function reduced(vm: Machine, _: Value, numerator: Value, denominator: Value): Value {
  const result = vm.send(numerator, "/", denominator);
  const isKept = result instanceof Fraction && result.numerator === numerator;
  return isKept ? result : vm.missing("a Fraction that is not in its lowest terms");
}

define(CLASSES.Fraction.meta, { "numerator:denominator:": reduced });

define<Fraction>(CLASSES.Fraction, {
  numerator: (_, self) => self.numerator,
  denominator: (_, self) => self.denominator,
  // As many places as it takes to be exact, or eight if none would do.
  asScaledDecimal: `self asScaledDecimal: ((1 to: self denominator highBit)
    detect: [:places | (self * (10 raisedTo: places)) isInteger] ifNone: [8])`,
});

define<Fraction>(CLASSES.ScaledDecimal, {
  scale: (_, self) => BigInt(self.scale ?? 0),
  asScaledDecimal: "self",
  "round: places": "(self asFraction round: places) asScaledDecimal: (self scale max: places)",
  integerPart: "self truncated asScaledDecimal: self scale",
});

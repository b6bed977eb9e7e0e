import { CLASSES, define } from "../../runtime/classes.js";
import type { Fraction } from "../../runtime/values.js";

define<Fraction>(CLASSES.Fraction, {
  numerator: (_, self) => self.numerator,
  denominator: (_, self) => self.denominator,
});

define<Fraction>(CLASSES.ScaledDecimal, {
  scale: (_, self) => BigInt(self.scale ?? 0),
  asScaledDecimal: "self",
  integerPart: "self truncated asScaledDecimal: self scale",
});

import { CLASSES, define } from "../../runtime/classes.js";
import { Interval } from "../../runtime/values.js";
import { numberOf } from "../arguments.js";
import { calculate, floorQuotient } from "../numbers/tower.js";

define(CLASSES.Interval.meta, {
  "from:to: | from:to:by:": (vm, _, from, to, by = 1n) => {
    const [start, stop, step] = [numberOf(vm, from), numberOf(vm, to), numberOf(vm, by)];
    const size = floorQuotient(vm, calculate(vm, "-", stop, start), step) + 1n;
    return new Interval(start, stop, step, size > 0n ? size : 0n);
  },
});

define<Interval>(CLASSES.Interval, {
  size: (_, self) => self.size,
  increment: (_, self) => self.step,
  first: (_, self) => self.start,
  stop: (_, self) => self.stop,
  "+ number": "self first + number to: self stop + number by: self increment",
  "- number": "self + number negated",
});

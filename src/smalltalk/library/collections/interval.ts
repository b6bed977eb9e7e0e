import { CLASSES, define } from "../../runtime/classes.js";
import { Interval } from "../../runtime/values.js";
import { numberOf } from "../arguments.js";
import { calculate, compare, floorQuotient } from "../numbers/tower.js";

define(CLASSES.Interval.meta, {
  "from:to: | from:to:by:": (vm, _, from, to, by = 1n) => {
    const [start, stop, step] = [numberOf(vm, from), numberOf(vm, to), numberOf(vm, by)];
    if (compare(vm, step, 0n) === 0) vm.fail("the step cannot be zero", "DomainError");
    const size = floorQuotient(vm, calculate(vm, "-", stop, start), step) + 1n;
    return new Interval(start, stop, step, size > 0n ? size : 0n);
  },
});

define<Interval>(CLASSES.Interval, {
  size: (_, self) => self.size,
  increment: (_, self) => self.step,
  first: (_, self) => self.start,
  stop: (_, self) => self.stop,
  extent: "self stop - self first",
  "rangeIncludes: number":
    "self increment > 0 ifTrue: [number between: self first and: self stop] ifFalse: [number between: self stop and: self first]",
  sorted: "self increment > 0 ifTrue: [self] ifFalse: [self last to: self first by: self increment negated]",
  "includes: item": "(self indexOf: item) > 0",
  // A float is found even if it is off by a rounding error.
  "indexOf: item startingAt: start": `| offset | (item isNumber and: [self rangeIncludes: item]) ifFalse: [^0].
    offset := item - self first / self increment.
    (offset isFloat and: [(offset - offset rounded) abs < 1.0e-8]) ifTrue: [offset := offset rounded].
    (offset isInteger and: [offset + 1 between: start and: self size]) ifTrue: [offset + 1] ifFalse: [0]`,
  "+ number": "self first + number to: self stop + number by: self increment",
  "- number": "self + number negated",
});

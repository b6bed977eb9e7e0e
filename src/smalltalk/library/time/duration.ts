import { CLASSES, define, defineEffects } from "../../runtime/classes.js";
import { numberOf } from "../arguments.js";
import { defineCompound } from "../compound.js";
import { calculate, truncate } from "../numbers/tower.js";

const NANOSECONDS = { milliSecond: 1e6, second: 1e9, minute: 60e9, hour: 3600e9, day: 86_400e9, week: 604_800e9 };

const duration = defineCompound(CLASSES.Duration, ["asNanoSeconds"]);

for (const [unit, size] of Object.entries({ nanoSecond: 1, ...NANOSECONDS })) {
  define(CLASSES.Duration.meta, {
    [`${unit}s:`]: (vm, _, count) => duration(vm, truncate(vm, calculate(vm, "*", numberOf(vm, count), BigInt(size)))),
  });
  define(CLASSES.Number, { [`${unit} | ${unit}s`]: `Duration ${unit}s: self` });
}

define(CLASSES.Duration.meta, {
  zero: "0 seconds",
  "days: d hours: h minutes: m seconds: s": "d days + h hours + m minutes + s seconds",
});

define(CLASSES.Duration, {
  asDuration: "self",
  asMilliSeconds: "self asNanoSeconds // 1000000",
  asSeconds: "self asNanoSeconds quo: 1000000000",
  asMinutes: "self asNanoSeconds / 6.0e10",
  asHours: "self asMinutes / 60",
  asDays: "self asHours / 24",
  days: "self asSeconds quo: 86400",
  hours: "(self asSeconds quo: 3600) rem: 24",
  minutes: "(self asSeconds quo: 60) rem: 60",
  seconds: "self asSeconds rem: 60",
  nanoSeconds: "self asNanoSeconds rem: 1000000000",
  isZero: "self asNanoSeconds = 0",
  negative: "self asNanoSeconds < 0",
  positive: "self negative not",
  negated: "self * -1",
  abs: "self asNanoSeconds abs nanoSeconds",
  "< other": "self asNanoSeconds < other asNanoSeconds",
  "+ other": "(self asNanoSeconds + other asNanoSeconds) nanoSeconds",
  "- other": "self + other negated",
  "* factor": "(self asNanoSeconds * factor) nanoSeconds",
  "/ other":
    "other isNumber ifTrue: [(self asNanoSeconds / other) nanoSeconds] ifFalse: [self asNanoSeconds / other asNanoSeconds]",
});

defineEffects(CLASSES.Duration, {
  "printOn: stream": `self negative ifTrue: [stream << $-].
    stream print: self days abs.
    {self hours. self minutes. self seconds} do: [:each | stream << $: << (each abs printStringPadded: 2)].
    self nanoSeconds = 0 ifFalse: [stream << $. << ((self nanoSeconds abs printStringPadded: 9) trimRight: [:c | c = $0])]`,
});

import { CLASSES, define, defineEffects } from "../../runtime/classes.js";
import type { Machine } from "../../runtime/machine.js";
import { Day, isText, type Value } from "../../runtime/values.js";
import { charOf, intOf, textOf, wrongArgument } from "../arguments.js";
import { elements } from "../collections/elements.js";
import { offsetFor } from "../collections/sequence.js";

const DAY = 86_400_000;
const MONTHS = "January February March April May June July August September October November December".split(" ");
const WEEKDAYS = "Sunday Monday Tuesday Wednesday Thursday Friday Saturday".split(" ");
/** The years 1 to 9999. */
const [FIRST_DAY, LAST_DAY] = [-719_162, 2_932_896];

function calendar({ days }: Day): Date {
  return new Date(days * DAY);
}

function dateAt(vm: Machine, days: number): Day {
  vm.work(4);
  return days >= FIRST_DAY && days <= LAST_DAY ? new Day(days) : vm.missing("a date outside the years 1 to 9999");
}

function dateOf(vm: Machine, year: number, month: number, day: number): Day {
  const date = dateAt(vm, new Date(0).setUTCFullYear(year, month - 1, day) / DAY);
  const actual = calendar(date);
  return actual.getUTCMonth() === month - 1 && actual.getUTCDate() === day ? date : vm.fail("there is no such date");
}

function monthNumber(vm: Machine, month: Value): number {
  if (!isText(month)) return intOf(vm, month);
  const name = textOf(vm, month).toLowerCase();
  return MONTHS.findIndex((each) => each.toLowerCase().startsWith(name)) + 1;
}

function daysOf(vm: Machine, value: Value): number {
  return value instanceof Day ? value.days : wrongArgument(vm, "a Date", value);
}

/** A format lists the order of day (1), month (2) and year (3), a separator, and the forms of month, year and digits. */
function format(vm: Machine, self: Day, spec: Value): Value {
  const [first, second, third, separator, monthForm, yearForm, digits] = elements(vm, spec);
  const date = calendar(self);
  const padded = (value: number): string => String(value).padStart(digits === 2n ? 2 : 1, "0");
  const name = MONTHS[date.getUTCMonth()] ?? "";
  const fields = [
    padded(date.getUTCDate()),
    monthForm === 1n ? padded(date.getUTCMonth() + 1) : name.slice(0, monthForm === 2n ? 3 : undefined),
    yearForm === 1n ? String(date.getUTCFullYear()) : String(date.getUTCFullYear() % 100).padStart(2, "0"),
  ];
  const ordered = [first, second, third].map((field) => fields[offsetFor(vm, field ?? null, 3)]);
  vm.work(20);
  return vm.string(ordered.join(separator === 0n ? "" : charOf(vm, separator ?? null).text));
}

function readDate(vm: Machine, text: string): Day {
  const fields = text.length < 40 ? text.trim().split(/[-/., ]+/) : [];
  const [first = "", second = "", third = ""] = fields;
  // As in Pharo, three numbers that do not start with the year are month, day and year.
  const order = /^\d{4}$/.test(first)
    ? [first, second, third]
    : /^\d/.test(second)
      ? [third, first, second]
      : [third, second, first];
  const [year = "", month = "", day = ""] = order;
  if (fields.length !== 3 || !/^\d{4} \d\d?$/.test(`${year} ${day}`)) vm.missing("reading a date written in this way");
  return dateOf(vm, Number(year), /^\d+$/.test(month) ? Number(month) : monthNumber(vm, month), Number(day));
}

define(CLASSES.Date.meta, {
  "today | current": (vm) => {
    const now = vm.host.today ?? new Date();
    return dateOf(vm, now.getFullYear(), now.getMonth() + 1, now.getDate());
  },
  yesterday: "self today addDays: -1",
  tomorrow: "self today addDays: 1",
  "year:month:day:": (vm, _, year, month, day) => dateOf(vm, intOf(vm, year), monthNumber(vm, month), intOf(vm, day)),
  "newDay: day month: month year: year": "self year: year month: month day: day",
  "year: year day: day | newDay: day year: year": "(self year: year month: 1 day: 1) addDays: day - 1",
  "julianDayNumber: number": "(self year: 1970 day: 1) addDays: number - 2440588",
  "fromDays: count": "(self year: 1901 day: 1) addDays: count",
  "fromString:": (vm, _, text) => readDate(vm, textOf(vm, text)),
  "daysInMonth: month forYear: year": "(self year: year month: month day: 1) daysInMonth",
  "daysInYear: year": "(self year: year day: 1) daysInYear",
  "indexOfMonth: name": "(self year: 2000 month: name day: 1) monthIndex",
  "dayOfWeek: name": "self dayNames indexOf: name asSymbol",
  dayNames: (vm) => vm.list([...WEEKDAYS]),
  "nameOfMonth:": (vm, _, index) => vm.send(vm.list([...MONTHS]), "at:", index),
  "nameOfDay: index": "self dayNames at: index",
});

define(CLASSES.String, { asDate: "Date fromString: self" });

define<Day>(CLASSES.Date, {
  "<": (vm, self, other) => self.days < daysOf(vm, other),
  "isBefore: other": "self < other",
  "isAfter: other": "self > other",
  "isOnOrBefore: other": "self <= other",
  "isOnOrAfter: other": "self >= other",
  year: (_, self) => BigInt(calendar(self).getUTCFullYear()),
  monthIndex: (_, self) => BigInt(calendar(self).getUTCMonth() + 1),
  dayOfMonth: (_, self) => BigInt(calendar(self).getUTCDate()),
  "dayOfWeek | weekdayIndex": (_, self) => BigInt(calendar(self).getUTCDay() + 1),
  "dayOfYear | day": "(self subtractDate: (Date year: self year day: 1)) + 1",
  julianDayNumber: (_, self) => BigInt(self.days + 2_440_588),
  monthName: "Date nameOfMonth: self monthIndex",
  monthAbbreviation: "self monthName first: 3",
  "dayOfWeekName | weekday": "Date nameOfDay: self dayOfWeek",
  dayOfWeekAbbreviation: "self dayOfWeekName first: 3",
  isLeapYear: "self year \\\\ (self year \\\\ 100 = 0 ifTrue: [400] ifFalse: [4]) = 0",
  daysInYear: "365 + self isLeapYear asBit",
  daysLeftInYear: "self daysInYear - self dayOfYear",
  firstDayOfMonth: "self dayOfYear - self dayOfMonth + 1",
  daysInMonth: "{31. 28 + self isLeapYear asBit. 31. 30. 31. 30. 31. 31. 30. 31. 30. 31} at: self monthIndex",
  asDate: "self",
  "addDays:": (vm, self, count) => dateAt(vm, self.days + intOf(vm, count)),
  "subtractDays: count": "self addDays: count negated",
  "subtractDate:": (vm, self, other) => BigInt(self.days - daysOf(vm, vm.send(other, "asDate"))),
  "addMonths: count": `| months first | months := self year * 12 + self monthIndex - 1 + count.
    first := Date year: months // 12 month: months \\\\ 12 + 1 day: 1.
    first addDays: (self dayOfMonth min: first daysInMonth) - 1`,
  onNextMonth: "self addMonths: 1",
  onPreviousMonth: "self addMonths: -1",
  next: "self addDays: 1",
  previous: "self addDays: -1",
  "previous: dayName": "self subtractDays: self dayOfWeek - (Date dayOfWeek: dayName) - 1 \\\\ 7 + 1",
  "+": (vm, self, duration) => {
    const days = vm.send(vm.send(duration, "asNanoSeconds"), "/", BigInt(DAY) * 1_000_000n);
    return typeof days === "bigint" ? vm.send(self, "addDays:", days) : vm.missing("a Date that starts after midnight");
  },
  "- other": "(other isKindOf: Duration) ifTrue: [self + other negated] ifFalse: [(self subtractDate: other) days]",
  "printFormat:": format,
  yyyymmdd: "self printFormat: #(3 2 1 $- 1 1 2)",
  mmddyyyy: "self printFormat: #(2 1 3 $/ 1 1)",
  ddmmyyyy: "self printFormat: #(1 2 3 $/ 1 1)",
});

defineEffects(CLASSES.Date, {
  "printOn: stream": "self printOn: stream format: {1. 2. 3. Character space. 3. 1}",
  "printOn: stream format: format": "stream nextPutAll: (self printFormat: format)",
});

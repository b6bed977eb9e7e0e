/** Date, and Duration in whole days. */
import { CLASSES, define } from "../runtime/classes.js";
import type { Machine } from "../runtime/machine.js";
import { Days, isText, type Value } from "../runtime/values.js";
import { intOf, textOf, wrongArgument } from "./arguments.js";

const DAY = 86_400_000;
const MONTHS = "January February March April May June July August September October November December".split(" ");
const WEEKDAYS = "Sunday Monday Tuesday Wednesday Thursday Friday Saturday".split(" ");
/** The years 1 to 9999. */
const [FIRST_DAY, LAST_DAY] = [-719_162, 2_932_896];

export function printDays(value: Days): string {
  if (value.cls === CLASSES.Duration) return `${value.days}:00:00:00`;
  const date = calendar(value);
  return `${date.getUTCDate()} ${MONTHS[date.getUTCMonth()]} ${date.getUTCFullYear()}`;
}

function calendar({ days }: Days): Date {
  return new Date(days * DAY);
}

function dateAt(vm: Machine, days: number): Days {
  vm.work(4);
  return days >= FIRST_DAY && days <= LAST_DAY
    ? new Days(CLASSES.Date, days)
    : vm.missing("a date outside the years 1 to 9999");
}

function dateOf(vm: Machine, year: number, month: number, day: number): Days {
  const date = dateAt(vm, new Date(0).setUTCFullYear(year, month - 1, day) / DAY);
  const actual = calendar(date);
  return actual.getUTCMonth() === month - 1 && actual.getUTCDate() === day ? date : vm.fail("there is no such date");
}

function monthNumber(vm: Machine, month: Value): number {
  if (!isText(month)) return intOf(vm, month);
  const name = textOf(vm, month).toLowerCase();
  return MONTHS.findIndex((each) => each.toLowerCase().startsWith(name)) + 1;
}

function daysOf(vm: Machine, value: Value, model: Days): number {
  return value instanceof Days && value.cls === model.cls
    ? value.days
    : wrongArgument(vm, `a ${model.cls.name}`, value);
}

function readDate(vm: Machine, text: string): Days {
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
  "year: year day: day": "(self year: year month: 1 day: 1) addDays: day - 1",
  "fromString:": (vm, _, text) => readDate(vm, textOf(vm, text)),
  "nameOfMonth:": (vm, _, index) => vm.send(vm.list([...MONTHS]), "at:", index),
  "nameOfDay:": (vm, _, index) => vm.send(vm.list([...WEEKDAYS]), "at:", index),
});

define(CLASSES.String, { asDate: "Date fromString: self" });

define<Days>([CLASSES.Date, CLASSES.Duration], { "<": (vm, self, other) => self.days < daysOf(vm, other, self) });

define<Days>(CLASSES.Date, {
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
  daysInMonth: "{31. 28 + self isLeapYear asBit. 31. 30. 31. 30. 31. 31. 30. 31. 30. 31} at: self monthIndex",
  asDate: "self",
  "addDays:": (vm, self, count) => dateAt(vm, self.days + intOf(vm, count)),
  "subtractDays: count": "self addDays: count negated",
  "subtractDate:": (vm, self, other) => BigInt(self.days - daysOf(vm, vm.send(other, "asDate"), self)),
  "addMonths: count": `| months first | months := self year * 12 + self monthIndex - 1 + count.
    first := Date year: months // 12 month: months \\\\ 12 + 1 day: 1.
    first addDays: (self dayOfMonth min: first daysInMonth) - 1`,
  onNextMonth: "self addMonths: 1",
  onPreviousMonth: "self addMonths: -1",
  next: "self addDays: 1",
  previous: "self addDays: -1",
  "+ duration": "self addDays: duration asDays",
  "- other": "(other isKindOf: Duration) ifTrue: [self + other negated] ifFalse: [(self subtractDate: other) days]",
  yyyymmdd: "'-' join: {self year. self monthIndex printStringPadded: 2. self dayOfMonth printStringPadded: 2}",
  mmddyyyy: "'/' join: {self monthIndex. self dayOfMonth. self year}",
  ddmmyyyy: "'/' join: {self dayOfMonth. self monthIndex. self year}",
});

define(CLASSES.Integer, { "days | day": "Duration days: self", "weeks | week": "Duration days: 7 * self" });

define(CLASSES.Duration.meta, {
  "days:": (vm, _, count) =>
    typeof count === "bigint" && Number.isSafeInteger(Number(count))
      ? new Days(CLASSES.Duration, Number(count))
      : vm.missing("a Duration of so many days, or of part of one,"),
});

define<Days>(CLASSES.Duration, {
  "days | asDays": (_, self) => BigInt(self.days),
  asSeconds: "self days * 86400",
  negated: "self days negated days",
  "+ other": "(self days + other asDays) days",
  "- other": "self + other negated",
  "* factor": "Duration days: self days * factor",
});

import { CLASSES, type StClass } from "../runtime/classes.js";
import type { Machine } from "../runtime/machine.js";
import {
  Association,
  Char,
  Compound,
  classOf,
  Day,
  Interval,
  isNumber,
  isText,
  List,
  Point,
  Table,
  type Value,
} from "../runtime/values.js";
import { textOf } from "./arguments.js";
import { elements, sizeOf, speciesOf } from "./collections/elements.js";
import { isSmall, payLinear } from "./numbers/big-integers.js";
import { compare, terms } from "./numbers/tower.js";

/** Pharo's `==`. Large integers are separate objects there, but no script can rely on that. */
export function identical(vm: Machine, a: Value, b: Value): boolean {
  if (typeof a === "string") vm.scan(a.length);
  if (typeof a === "bigint") payLinear(vm, a);
  return Object.is(a, b);
}

/** Pharo's `=`. Scripts define no classes, so it needs no dispatch. */
export function equal(vm: Machine, a: Value, b: Value): boolean {
  vm.work(1);
  if (isNumber(a)) return isNumber(b) && compare(vm, a, b) === 0;
  if (isText(a)) return isText(b) && textOf(vm, a) === textOf(vm, b);
  if (a === b) return true;
  if (a instanceof Day) return b instanceof Day && a.days === b.days;
  const species = comparedAs(a);
  if (!species || species !== comparedAs(b)) return false;
  return vm.nested(() => {
    if (a instanceof Table && b instanceof Table) return sameEntries(vm, a, b);
    if (a instanceof List && b instanceof List && a.sortBlock !== b.sortBlock) return false;
    if (species === CLASSES.Array && sizeOf(vm, a) !== sizeOf(vm, b)) return false;
    const [mine, theirs] = [partsOf(vm, a), partsOf(vm, b)];
    return mine.length === theirs.length && mine.every((part, index) => equal(vm, part, theirs[index] ?? null));
  });
}

/** A key for a JavaScript Map that is the same for exactly the values that are `=`. */
export function hashKey(vm: Machine, value: Value): Value {
  if (typeof value === "bigint" && isSmall(value)) return value;
  if (typeof value === "number" && Number.isInteger(value) && isSmall(BigInt(value))) return BigInt(value);
  return isNumber(value) || isText(value) || value instanceof Day || comparedAs(value) ? spell(vm, value) : value;
}

function spell(vm: Machine, value: Value): string {
  const text = vm.nested(() => spellParts(vm, value));
  vm.work(4);
  vm.reserveText(text.length);
  return text;
}

function spellParts(vm: Machine, value: Value): string {
  if (isText(value)) return `'${textOf(vm, value).length}:${textOf(vm, value)}`;
  if (typeof value === "number" && !Number.isFinite(value)) return String(value);
  if (isNumber(value))
    return terms(vm, value)
      .map((term) => term.toString(16))
      .join("/");
  if (value instanceof Char) return `$${value.code}`;
  if (value instanceof Day) return `${value.cls.name}${value.days}`;
  const species = comparedAs(value);
  if (!species) {
    if (!vm.identities.has(value)) vm.identities.set(value, vm.identities.size);
    return `@${vm.identities.get(value)}`;
  }
  const parts = partsOf(vm, value).map((part) => spell(vm, part));
  return `${species.name}(${(value instanceof Table ? parts.sort() : parts).join(" ")})`;
}

/** The class within which a compound value can be equal to another. */
function comparedAs(value: Value): StClass | undefined {
  if (value instanceof Interval || value instanceof List) return speciesOf(value);
  const compound = value instanceof Compound || value instanceof Table || value instanceof Point;
  return compound || value instanceof Association ? classOf(value) : undefined;
}

function partsOf(vm: Machine, value: Value): readonly Value[] {
  if (value instanceof Association) return [value.key, value.value];
  if (value instanceof Compound) return value.parts;
  if (value instanceof Point) return [value.x, value.y];
  return value instanceof Table ? [...value.entries.values()] : elements(vm, value);
}

function sameEntries(vm: Machine, a: Table, b: Table): boolean {
  if (a.entries.size !== b.entries.size) return false;
  const ordered = a.cls === CLASSES.OrderedDictionary ? b.entries.values() : undefined;
  for (const [key, entry] of a.entries) {
    const other = ordered ? ordered.next().value : b.entries.get(key);
    if (!other || !equal(vm, entry, other)) return false;
  }
  return true;
}

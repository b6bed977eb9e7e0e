/** Reading and making collections of any class, so that most of their protocol is written once. */
import { CLASSES, type StClass } from "../../runtime/classes.js";
import { isByte } from "../../runtime/literals.js";
import type { Machine } from "../../runtime/machine.js";
import {
  Association,
  Char,
  classOf,
  Interval,
  isText,
  List,
  type Num,
  Str,
  Table,
  type Value,
} from "../../runtime/values.js";
import { charOf, textOf, wrongArgument } from "../arguments.js";
import { calculate } from "../numbers/tower.js";
import { inOrder, sortValues } from "./sorting.js";
import { addTo, newTable } from "./tables.js";

const LISTS = new Set([CLASSES.Array, CLASSES.ByteArray, CLASSES.LinkedList, CLASSES.OrderedCollection, CLASSES.Stack]);
const SURROGATE = /[\ud800-\udfff]/;

/** Text that can be indexed by character: itself, unless JavaScript needs two units for one of them. */
export function characters(vm: Machine, text: string): string | string[] {
  if (!SURROGATE.test(text)) return text;
  vm.work(text.length / 2);
  return [...text];
}

export function intervalAt(vm: Machine, { start, step }: Interval, offset: bigint): Num {
  return calculate(vm, "+", start, calculate(vm, "*", step, offset));
}

/** The elements in order. For a List this is its own array, not a copy. */
export function elements(vm: Machine, collection: Value): readonly Value[] {
  if (collection instanceof List) {
    vm.scan(collection.items.length);
    return collection.items;
  }
  const size = sizeOf(vm, collection);
  vm.reserve(size);
  vm.work(size);
  return [...iterate(vm, collection)];
}

/** The elements one by one, so that a search can stop early in a collection too large to list. */
export function* iterate(vm: Machine, collection: Value): Generator<Value> {
  if (collection instanceof List) {
    for (let index = 0, { length } = collection.items; index < length; index++) {
      if (index >= collection.items.length) vm.missing("enumerating a collection that shrinks meanwhile");
      yield collection.items[index] ?? null;
    }
  } else if (isText(collection)) {
    for (const char of textOf(vm, collection)) yield Char.of(char);
  } else if (collection instanceof Interval) {
    for (let offset = 0n; offset < collection.size; offset++) {
      vm.work(1);
      yield intervalAt(vm, collection, offset);
    }
  } else if (collection instanceof Table) {
    vm.work(collection.entries.size / 4);
    for (const { key, value } of [...collection.entries.values()]) {
      if (collection.cls !== CLASSES.Bag) yield collection.isDictionary ? value : key;
      else for (let count = Number(value); count > 0; count--) yield key;
    }
  } else wrongArgument(vm, "a collection", collection);
}

export function sizeOf(vm: Machine, collection: Value): number {
  if (collection instanceof List) return collection.items.length;
  if (isText(collection)) return characters(vm, textOf(vm, collection)).length;
  if (collection instanceof Interval) return Number(collection.size);
  if (!(collection instanceof Table)) return wrongArgument(vm, "a collection", collection);
  if (collection.cls !== CLASSES.Bag) return collection.entries.size;
  vm.work(collection.entries.size);
  return [...collection.entries.values()].reduce((total, { value }) => total + Number(value), 0);
}

/** A new collection of class `cls`. It takes `items` over. */
export function build(vm: Machine, cls: StClass, items: Value[], sortBlock: Value = null): Value {
  if (cls.is(CLASSES.String)) {
    vm.work(items.length / 2);
    const string = vm.string(items.map((item) => charOf(vm, item).text).join(""));
    return cls.is(CLASSES.Symbol) ? string.text : string;
  }
  if (cls === CLASSES.SortedCollection) {
    return Object.assign(vm.list(sortValues(vm, items, inOrder(vm, sortBlock)), cls), { sortBlock });
  }
  if (cls === CLASSES.ByteArray) checkBytes(vm, items);
  if (LISTS.has(cls)) return vm.list(items, cls);
  const table = newTable(vm, cls);
  for (const item of items) addTo(vm, table, item);
  return table;
}

export function checkBytes(vm: Machine, items: readonly Value[]): void {
  if (!items.every(isByte)) vm.fail("a ByteArray holds integers from 0 to 255");
}

/** The class of the collections that are made from this one. */
export function speciesOf(collection: Value): StClass {
  if (isText(collection)) return CLASSES.ByteString;
  const cls = classOf(collection);
  return cls === CLASSES.Interval || cls.is(CLASSES.LinkedList) ? CLASSES.Array : cls;
}

/** A new collection of the same species, and the same sort order, as `model`. */
export function like(vm: Machine, model: Value, items: Value[]): Value {
  return build(vm, speciesOf(model), items, model instanceof List ? model.sortBlock : null);
}

/** What `add:` would take to rebuild the collection: for a dictionary, copies of its associations. */
export function members(vm: Machine, collection: Value): Value[] {
  if (!(collection instanceof Table && collection.isDictionary)) return [...elements(vm, collection)];
  vm.reserve(3 * collection.entries.size);
  return [...collection.entries.values()].map(({ key, value }) => new Association(key, value));
}

/** Replaces all the elements of a sequence that can be changed. */
export function store(vm: Machine, sequence: Value, items: Value[]): void {
  vm.scan(items.length);
  if (sequence instanceof Str) sequence.text = textOf(vm, build(vm, CLASSES.String, items));
  else if (!(sequence instanceof List)) vm.fail(`${classOf(sequence).name} cannot be changed`);
  else {
    if (sequence.cls === CLASSES.ByteArray) checkBytes(vm, items);
    sequence.items = items;
  }
}

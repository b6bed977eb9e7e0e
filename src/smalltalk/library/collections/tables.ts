/** The storage behind sets, bags and dictionaries. */
import { CLASSES, type StClass } from "../../runtime/classes.js";
import type { Machine } from "../../runtime/machine.js";
import { Association, Table, type Value } from "../../runtime/values.js";
import { checkWritable, wrongArgument } from "../arguments.js";
import { hashKey } from "../equality.js";

const TABLE_BYTES = 300;
/** JavaScript hashes a longer string by its length alone, and must then compare it with every other key. */
const LONGEST_HASHED_KEY = 16_000;

export function newTable(vm: Machine, cls: StClass): Table {
  const table = new Table(cls);
  if (!table.isDictionary && !cls.is(CLASSES.Set) && cls !== CLASSES.Bag) vm.missing(`making a new ${cls.name}`);
  vm.allocate(TABLE_BYTES);
  return table;
}

function keyIn(vm: Machine, { cls, entries }: Table, key: Value): Value {
  const byIdentity = cls === CLASSES.IdentityDictionary || cls === CLASSES.IdentitySet;
  // Large integers go through `hashKey` too, since JavaScript hashes them by their lowest bits alone.
  const byValue = typeof key === "bigint" || typeof key === "string";
  const hashed = byIdentity && !byValue ? key : hashKey(vm, key);
  vm.work(2);
  if (typeof hashed === "string" && hashed.length > LONGEST_HASHED_KEY) vm.scan(hashed.length * entries.size);
  return hashed;
}

export function lookUp(vm: Machine, table: Table, key: Value): Association | undefined {
  return table.entries.get(keyIn(vm, table, key));
}

export function put(vm: Machine, table: Table, key: Value, value: Value): Value {
  checkWritable(vm, table);
  const hashed = keyIn(vm, table, key);
  const entry = table.entries.get(hashed);
  if (entry) entry.value = value;
  else {
    vm.allocate();
    vm.work(8);
    table.entries.set(hashed, new Association(key, value));
  }
  return value;
}

export function removeEntry(vm: Machine, table: Table, key: Value): Association | undefined {
  checkWritable(vm, table);
  const hashed = keyIn(vm, table, key);
  const entry = table.entries.get(hashed);
  table.entries.delete(hashed);
  return entry;
}

export function addTo(vm: Machine, table: Table, item: Value, times: bigint = 1n): Value {
  if (table.cls === CLASSES.Bag) {
    const count = lookUp(vm, table, item)?.value;
    put(vm, table, item, (typeof count === "bigint" ? count : 0n) + times);
  } else if (!table.isDictionary) put(vm, table, item, null);
  else if (item instanceof Association) put(vm, table, item.key, item.value);
  else wrongArgument(vm, "an association", item);
  return item;
}

import { CLASSES } from "../runtime/classes.js";
import type { Machine } from "../runtime/machine.js";
import { Instance, type Value } from "../runtime/values.js";
import { newTable, put } from "./collections/tables.js";

/** A read-only copy of JSON-like data. Whatever else JavaScript has, such as a function, becomes nil. */
export function fromData(vm: Machine, data: unknown): Value {
  const value = vm.nested(() => convert(vm, data));
  if (value instanceof Instance) value.readOnly = true;
  return value;
}

function convert(vm: Machine, data: unknown): Value {
  if (typeof data === "boolean") return data;
  if (typeof data === "string") return vm.string(data);
  if (typeof data === "number") return Number.isSafeInteger(data) ? BigInt(data) : data;
  if (Array.isArray(data)) return vm.list(data.map((each) => fromData(vm, each)));
  if (typeof data !== "object" || data === null) return null;
  const table = newTable(vm, CLASSES.Dictionary);
  for (const [key, value] of Object.entries(data)) {
    if (value !== undefined) put(vm, table, fromData(vm, key), fromData(vm, value));
  }
  for (const entry of table.entries.values()) entry.readOnly = true;
  return table;
}

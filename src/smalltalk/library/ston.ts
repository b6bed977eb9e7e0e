import { CLASSES, define } from "../runtime/classes.js";
import type { Machine } from "../runtime/machine.js";
import { Association, type Value } from "../runtime/values.js";
import { textOf } from "./arguments.js";
import { build } from "./collections/elements.js";
import { newTable, put } from "./collections/tables.js";
import { ratio, scaled } from "./numbers/tower.js";

/** A value as a STON reader gives it. Collections that share their `items` or `entries` are one object. */
type Ston =
  | { kind: "nil" }
  | { kind: "boolean" | "integer" | "float"; value: boolean | bigint | number }
  | { kind: "string" | "symbol"; value: string }
  | { kind: "fraction"; numerator: bigint; denominator: bigint; scale?: number }
  | { kind: "list"; items: Ston[]; className?: string }
  | { kind: "map"; entries: { key: Ston; value: Ston }[]; className?: string }
  | { kind: "association"; key: Ston; value: Ston };

/** Throws an Error if the text is not STON. */
export type StonReader = (text: string) => Ston;

const MAP_CLASSES = [CLASSES.Dictionary, CLASSES.IdentityDictionary, CLASSES.OrderedDictionary];
const LIST_CLASSES = [CLASSES.Array, CLASSES.OrderedCollection];

function materialize(vm: Machine, ston: Ston, made: Map<object, Value>): Value {
  const part = (child: Ston): Value => vm.nested(() => materialize(vm, child, made));
  switch (ston.kind) {
    case "nil":
      return null;
    case "string":
      return vm.string(ston.value);
    case "fraction": {
      const exact = ratio(vm, ston.numerator, ston.denominator);
      return ston.scale === undefined ? exact : scaled(vm, exact, ston.scale);
    }
    case "association":
      return new Association(part(ston.key), part(ston.value));
    case "list": {
      const { items, className = "Array" } = ston;
      const known = made.get(items) ?? tagged(vm, className, () => items.map(part));
      if (known !== undefined) return known;
      const list = vm.list(
        [],
        LIST_CLASSES.find(({ name }) => name === className) ?? vm.missing(`${className} in STON`),
      );
      made.set(items, list);
      list.items = items.map(part);
      return list;
    }
    case "map": {
      const { entries, className = "Dictionary" } = ston;
      const known = made.get(entries);
      if (known !== undefined) return known;
      const table = newTable(
        vm,
        MAP_CLASSES.find(({ name }) => name === className) ?? vm.missing(`${className} in STON`),
      );
      made.set(entries, table);
      for (const { key, value } of entries) put(vm, table, part(key), part(value));
      return table;
    }
    default:
      return ston.value;
  }
}

/** The objects that STON writes as a list of their parts. */
function tagged(vm: Machine, className: string, parts: () => Value[]): Value | undefined {
  if (className === "Set") return build(vm, CLASSES.Set, parts());
  if (className !== "Point" && className !== "Date" && className !== "Character") return undefined;
  const [first = null, second = null] = parts();
  if (className === "Point") return vm.send(first, "@", second);
  return vm.send(first, className === "Date" ? "asDate" : "first");
}

define(CLASSES.STON.meta, {
  "fromString:": (vm, _, source) => {
    const read = vm.host.readSton ?? vm.missing("the class STON");
    const text = textOf(vm, source);
    vm.work(100 + 4 * text.length);
    vm.allocate(50 * text.length);
    let ston: Ston;
    try {
      ston = read(text);
    } catch (error) {
      return vm.fail(`this is not STON: ${error instanceof Error ? error.message : error}`);
    }
    return materialize(vm, ston, new Map());
  },
});

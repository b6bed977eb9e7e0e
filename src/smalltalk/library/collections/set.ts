/** Set and Bag. */
import { CLASSES, define, defineEffects } from "../../runtime/classes.js";
import { Association, type Table } from "../../runtime/values.js";
import { checkWritable, countOf } from "../arguments.js";
import { addTo, lookUp, removeEntry } from "./tables.js";

define<Table>([CLASSES.HashedCollection, CLASSES.OrderedDictionary, CLASSES.Bag], {
  "add:": (vm, self, item) => addTo(vm, self, item),
});

defineEffects<Table>([CLASSES.HashedCollection, CLASSES.OrderedDictionary, CLASSES.Bag], {
  removeAll: (vm, self) => {
    checkWritable(vm, self);
    self.entries.clear();
  },
});

define<Table>([CLASSES.Set, CLASSES.Bag], {
  "includes:": (vm, self, item) => lookUp(vm, self, item) !== undefined,
  "remove:ifAbsent:": (vm, self, item, block) => {
    const entry = lookUp(vm, self, item);
    if (!entry) return vm.call(block);
    if (typeof entry.value === "bigint" && entry.value > 1n) entry.value--;
    else removeEntry(vm, self, item);
    return item;
  },
});

define<Table>(CLASSES.Bag, {
  "add:withOccurrences:": (vm, self, item, times) =>
    times === 0n ? item : addTo(vm, self, item, BigInt(countOf(vm, times))),
  "occurrencesOf:": (vm, self, item) => lookUp(vm, self, item)?.value ?? 0n,
  associations: (vm, self) => {
    vm.reserve(2 * self.entries.size);
    return vm.list([...self.entries.values()].map(({ key, value }) => new Association(key, value)));
  },
  valuesAndCounts: "self associations asDictionary",
  cumulativeCounts: `| total | total := 0.
    self sortedCounts collect: [:each | ((total := total + each key) / (self size / 100.0) roundTo: 0.1) -> each value]`,
  sortedElements: "self associations sort",
  sortedCounts: "(self associations collect: [:each | each value -> each key]) sort: [:a :b | a >= b]",
});

defineEffects(CLASSES.Bag, {
  "doWithOccurrences: block | keysAndValuesDo: block": "self valuesAndCounts keysAndValuesDo: block",
});

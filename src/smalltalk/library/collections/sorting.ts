import { CLASSES, define } from "../../runtime/classes.js";
import type { Machine } from "../../runtime/machine.js";
import { Block, Instance, type Value } from "../../runtime/values.js";

/** `#size ascending , #first descending`. */
class SortFunction extends Instance {
  constructor(readonly criteria: { key: Value; descending: boolean }[]) {
    super(CLASSES.SortFunction);
  }
}

/** Whether two elements are in order for a sort block, or by `<=` if it is nil. */
export function inOrder(vm: Machine, sortBlock: Value): (a: Value, b: Value) => boolean {
  return (a, b) => vm.truth(sortBlock === null ? vm.send(a, "<=", b) : vm.call(sortBlock, a, b));
}

/** A merge sort that asks what Pharo's asks, so that ties fall the same way even with a block that uses `<`. */
export function sortValues<Item>(vm: Machine, items: readonly Item[], ordered: (a: Item, b: Item) => boolean): Item[] {
  if (items.length <= 1) return [...items];
  vm.work(items.length);
  const middle = (items.length + 1) >> 1;
  const left = sortValues(vm, items.slice(0, middle), ordered);
  const right = sortValues(vm, items.slice(middle), ordered);
  const merged: Item[] = [];
  for (let l = 0, r = 0; ; ) {
    const [a, b] = [left[l], right[r]];
    if (a === undefined || b === undefined) return merged.concat(left.slice(l), right.slice(r));
    const takesLeft = ordered(a, b);
    merged.push(takesLeft ? a : b);
    if (takesLeft) l++;
    else r++;
  }
}

function isBefore(vm: Machine, a: Value, b: Value): boolean {
  return typeof a === "boolean" && typeof b === "boolean" ? b : vm.truth(vm.send(a, "<", b));
}

function sortBy(vm: Machine, key: Value, descending: boolean): SortFunction {
  if (key instanceof Block && key.code.parameters !== 1) vm.missing("a sort function made of this kind of block");
  return new SortFunction([{ key, descending }]);
}

define([CLASSES.Symbol, CLASSES.BlockClosure], {
  ascending: (vm, self) => sortBy(vm, self, false),
  descending: (vm, self) => sortBy(vm, self, true),
});

define<SortFunction>(CLASSES.SortFunction, {
  ",": (vm, self, other) => {
    const { criteria } = other instanceof SortFunction ? other : sortBy(vm, other, false);
    vm.reserve(self.criteria.length + criteria.length);
    return new SortFunction([...self.criteria, ...criteria]);
  },
  reversed: (vm, self) => {
    vm.reserve(2 * self.criteria.length);
    return new SortFunction(self.criteria.map(({ key, descending }) => ({ key, descending: !descending })));
  },
  "value:value:": (vm, self, a, b) => {
    for (const { key, descending } of self.criteria) {
      const [first, second] = [vm.call(key, a), vm.call(key, b)];
      if (vm.send(first, "=", second) !== true) return isBefore(vm, first, second) !== descending;
    }
    return true;
  },
});

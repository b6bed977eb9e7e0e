/** Runs, windows, combinations and permutations of a sequence. */
import { CLASSES, define, defineEffects } from "../../runtime/classes.js";
import type { Machine } from "../../runtime/machine.js";
import type { Value } from "../../runtime/values.js";
import { countOf } from "../arguments.js";
import { elements, like } from "./elements.js";

function eachCombination(vm: Machine, self: Value, size: Value, block: Value): void {
  const [items, count] = [[...elements(vm, self)], countOf(vm, size)];
  const extend = (chosen: Value[], from: number): void => {
    vm.reserve(1 + chosen.length);
    if (chosen.length === count) vm.call(block, vm.list(chosen));
    for (let at = from; chosen.length < count && at < items.length; at++) {
      vm.nested(() => extend([...chosen, items[at] ?? null], at + 1));
    }
  };
  extend([], 0);
}

/** Each place is exchanged with itself and then with every later one, which gives Pharo's order. */
function eachPermutation(vm: Machine, self: Value, block: Value): void {
  const permute = (items: readonly Value[], place: number): void => {
    for (let at = place; at < items.length; at++) {
      vm.reserve(2 * items.length);
      const exchanged = items.with(place, items[at] ?? null).with(at, items[place] ?? null);
      if (place === items.length - 1) vm.call(block, like(vm, self, exchanged));
      else vm.nested(() => permute(exchanged, place + 1));
    }
  };
  permute(elements(vm, self), 0);
}

defineEffects(CLASSES.SequenceableCollection, {
  "combinations:atATimeDo:": eachCombination,
  "permutationsDo:": eachPermutation,
  "piecesCutWhere: test do: block": `| start | start := 1.
    1 to: self size do: [:end | (end = self size or: [test value: (self at: end) value: (self at: end + 1)])
      ifTrue: [block value: (self copyFrom: start to: end). start := end + 1]]`,
  "overlappingPairsWithIndexDo: block":
    "| index | index := 0. self overlappingPairsDo: [:a :b | block value: a value: b value: (index := index + 1)]",
  "paddedWith: other do: block": `| size | size := self size max: other size.
    (self asArray forceTo: size paddingWith: nil) with: (other asArray forceTo: size paddingWith: nil) do: block`,
});

define(CLASSES.SequenceableCollection, {
  combinations: `| all | all := OrderedCollection new.
    self keys do: [:size | self combinations: size atATimeDo: [:each | all add: each]]. all asArray`,
  "piecesCutWhere: test":
    "| all | all := OrderedCollection new. self piecesCutWhere: test do: [:each | all add: each]. all",
  "running: block of: size": `(size between: 0 and: self size) ifFalse: [SubscriptOutOfBounds signal].
    (size to: self size) collect: [:end | block value: (self copyFrom: end - size + 1 to: end)] as: self species`,
  "runningAverage: size": "self running: #average of: size",
  "runningMax: size": "self running: #max of: size",
  "runningMin: size": "self running: #min of: size",
  "forceTo: size paddingWith: item":
    "(self first: (size min: self size)), (Array new: (size - self size max: 0) withAll: item)",
  "forceTo: size paddingStartWith: item":
    "(self species new: (size - self size max: 0) withAll: item), (self first: (size min: self size))",
});

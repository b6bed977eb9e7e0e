/** Making new sequences from parts of others, and changing sequences in place. */
import { CLASSES, define, defineEffects } from "../../runtime/classes.js";
import type { Machine } from "../../runtime/machine.js";
import { Block, isSequence, isText, List, Str, type Value } from "../../runtime/values.js";
import { charOf, checkWritable, intOf, textOf } from "../arguments.js";
import { characters, checkBytes, elements, like, sizeOf, store } from "./elements.js";
import { occurrences, offsetFor } from "./sequence.js";
import { inOrder, sortValues } from "./sorting.js";

function copyRange(vm: Machine, self: Value, start: Value, stop: Value): Value {
  const [from, to] = [intOf(vm, start) - 1, intOf(vm, stop)];
  if (to < from && !(self instanceof List && self.cls.is(CLASSES.OrderedCollection)))
    vm.fail("the range ends before it starts");
  if (to <= from) return like(vm, self, []);
  for (const index of [start, stop]) offsetFor(vm, index, sizeOf(vm, self));
  if (!isText(self)) return like(vm, self, elements(vm, self).slice(from, to));
  const part = characters(vm, textOf(vm, self)).slice(from, to);
  return vm.string(typeof part === "string" ? part : part.join(""));
}

function concatenate(vm: Machine, self: Value, other: Value): Value {
  if (isText(self) && isText(other)) return vm.string(textOf(vm, self) + textOf(vm, other));
  return like(vm, self, elements(vm, self).concat(elements(vm, other)));
}

/** The pieces between the occurrences of a sequence, of one element, or of the elements that satisfy a block. */
function pieces(vm: Machine, self: Value, separator: Value): Value[][] {
  const whole = elements(vm, self);
  const part = isSequence(separator) ? elements(vm, separator) : [separator];
  const cuts =
    separator instanceof Block
      ? [...whole.keys()].filter((offset) => vm.test(separator, whole[offset] ?? null))
      : [...occurrences(vm, whole, part)];
  vm.reserve(whole.length + cuts.length);
  return [-part.length, ...cuts].map((cut, index) => whole.slice(cut + part.length, cuts[index]));
}

function joined(vm: Machine, parts: (readonly Value[])[], separator: readonly Value[]): Value[] {
  const size = parts.reduce((total, part) => total + part.length + separator.length, 0);
  vm.reserve(size);
  vm.work(size);
  return parts.flatMap((part, index) => (index > 0 ? separator.concat(part) : part));
}

function checkPositional(vm: Machine, self: Value): void {
  checkWritable(vm, self);
  if (self instanceof List && self.cls === CLASSES.SortedCollection)
    vm.fail("a SortedCollection places its elements itself");
}

function atPut(vm: Machine, self: Value, index: Value, item: Value): Value {
  checkPositional(vm, self);
  const offset = offsetFor(vm, index, sizeOf(vm, self));
  if (self instanceof List) {
    if (self.cls === CLASSES.ByteArray) checkBytes(vm, [item]);
    self.items[offset] = item;
  } else if (self instanceof Str && typeof characters(vm, self.text) === "string") {
    self.text = self.text.slice(0, offset) + charOf(vm, item).text + self.text.slice(offset + 1);
  } else store(vm, self, elements(vm, self).with(offset, item));
  return item;
}

define(CLASSES.SequenceableCollection, {
  "copyFrom:to:": copyRange,
  ",": concatenate,
  "first: count": "self copyFrom: 1 to: count",
  "last: count": "self allButFirst: self size - count",
  allButFirst: "self allButFirst: 1",
  allButLast: "self allButLast: 1",
  "allButFirst: count": "self copyFrom: count + 1 to: self size",
  "allButLast: count": "self first: self size - count",
  "copyUpTo: item": "self first: (self indexOf: item ifAbsent: [self size + 1]) - 1",
  "copyUpToLast: item": "self first: (self lastIndexOf: item ifAbsent: [self size + 1]) - 1",
  "copyAfter: item": "self allButFirst: (self indexOf: item ifAbsent: [self size])",
  "copyAfterLast: item": "self allButFirst: (self lastIndexOf: item ifAbsent: [self size])",
  "copyWithFirst: item": "self copyEmpty, {item}, self",
  copyWithoutFirst: "self allButFirst",
  "copyWithoutIndex: index": "(self first: index - 1), (self allButFirst: index)",
  "copyReplaceFrom: start to: stop with: items": "(self first: start - 1), items, (self allButFirst: stop)",
  "copyReplaceAll:with:": (vm, self, old, replacement) =>
    like(
      vm,
      self,
      joined(vm, pieces(vm, self, isSequence(old) ? old : vm.send(old, "asArray")), elements(vm, replacement)),
    ),
  "copyReplacing: old withObject: new": "self collect: [:each | each = old ifTrue: [new] ifFalse: [each]]",
  "reversed | reverse": (vm, self) => like(vm, self, elements(vm, self).toReversed()),
  "sorted: block": "(self species withAll: self) sort: block",
  "splitOn: separator": "separator split: self",
  "join:": (vm, self, items) => {
    const parts = elements(vm, items).map((each) => (isSequence(each) ? elements(vm, each) : [each]));
    return like(vm, self, joined(vm, parts, elements(vm, self)));
  },
  "joinUsing: separator": "separator join: self",
  "joinUsing: separator last: last":
    "String streamContents: [:stream | self asStringOn: stream delimiter: separator asString last: last asString]",
  "at:put:": atPut,
  "at: index incrementBy: amount": "self at: index put: (self at: index) + amount",
  "atLast: count put: item": "self at: self size + 1 - count put: item",
  "atWrap: index put: item": "self at: index - 1 \\\\ self size + 1 put: item",
});

define(CLASSES.Object, {
  "split:": (vm, self, sequence) =>
    vm.list(
      pieces(vm, sequence, self).map((piece) => like(vm, sequence, piece)),
      CLASSES.OrderedCollection,
    ),
  "join: items": "{self} join: items",
});

defineEffects(CLASSES.Object, { "split: sequence do: block": "(self split: sequence) do: block" });

defineEffects(CLASSES.SequenceableCollection, {
  "sort | sort:": (vm, self, block = null) => {
    checkWritable(vm, self);
    store(vm, self, sortValues(vm, elements(vm, self), inOrder(vm, block)));
    if (self instanceof List && self.cls === CLASSES.SortedCollection) self.sortBlock = block;
  },
  "atAllPut: item": "1 to: self size do: [:index | self at: index put: item]",
  "atAll: indexes put: item": "indexes do: [:index | self at: index put: item]",
  "atAll: indexes putAll: items": "indexes with: items do: [:index :item | self at: index put: item]",
  "from: start to: stop put: item": "self atAll: (start to: stop) put: item",
  "swap: one with: other": "| item | item := self at: one. self at: one put: (self at: other); at: other put: item",
  "replace: block": "self withIndexDo: [:each :index | self at: index put: (block value: each)]",
  "replaceAll: old with: new": "self replace: [:each | each = old ifTrue: [new] ifFalse: [each]]",
  "replaceFrom: start to: stop with: items": `items size = (stop - start + 1) ifFalse: [self error: 'Size of replacement doesnt match'].
    self replaceFrom: start to: stop with: items startingAt: 1`,
  "replaceFrom: start to: stop with: items startingAt: first":
    "start to: stop do: [:index | self at: index put: (items at: index - start + first)]",
});

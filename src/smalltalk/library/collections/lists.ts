/** Array, ByteArray, OrderedCollection and SortedCollection. */
import { CLASSES, define, defineEffects, type StClass } from "../../runtime/classes.js";
import type { Machine } from "../../runtime/machine.js";
import { Char, type List, type Value } from "../../runtime/values.js";
import { countOf } from "../arguments.js";
import { equal } from "../equality.js";
import { build } from "./elements.js";
import { offsetFor } from "./sequence.js";
import { inOrder } from "./sorting.js";

function filled(vm: Machine, cls: StClass, size: Value, item: Value): Value {
  const count = countOf(vm, size);
  vm.reserve(count);
  return build(vm, cls, new Array<Value>(count).fill(item));
}

export function insert(vm: Machine, list: List, offset: number, item: Value): Value {
  vm.reserve(1);
  if (offset === list.items.length) list.items.push(item);
  else {
    vm.scan((list.items.length - offset) / 4);
    list.items.splice(offset, 0, item);
  }
  return item;
}

function removeAt(vm: Machine, list: List, offset: number): Value {
  vm.scan((list.items.length - offset) / 4);
  return list.items.splice(offset, 1)[0] ?? null;
}

/** A new element goes after those that it ties with. */
function addSorted(vm: Machine, list: List, item: Value): Value {
  const ordered = inOrder(vm, list.sortBlock);
  let [low, high] = [0, list.items.length - 1];
  while (low <= high) {
    const middle = (low + high) >> 1;
    if (ordered(list.items[middle] ?? null, item)) low = middle + 1;
    else high = middle - 1;
  }
  return insert(vm, list, low, item);
}

define<StClass>(CLASSES.SequenceableCollection.meta, { "new:withAll:": filled });
define<StClass>(CLASSES.Array.meta, { "new:": (vm, self, size) => filled(vm, self, size, null) });
define<StClass>(CLASSES.ByteArray.meta, { "new:": (vm, self, size) => filled(vm, self, size, 0n) });
define<StClass>(CLASSES.String.meta, { "new:": (vm, self, size) => filled(vm, self, size, Char.of("\0")) });
define(CLASSES.SequenceableCollection.meta, { "ofSize: size": "self new: size" });
define(CLASSES.OrderedCollection.meta, { "ofSize: size": "self new: size withAll: nil" });
define(CLASSES.SortedCollection.meta, { "sortBlock: block | sortUsing: block": "#() asSortedCollection: block" });

define(CLASSES.ByteArray, {
  asString: "self collect: #asCharacter as: String",
  hex: "'' join: (self asArray collect: [:byte | (byte printPaddedWith: $0 to: 2 base: 16) asLowercase])",
});

define<List>(CLASSES.OrderedCollection, {
  "add: | addLast:": (vm, self, item) => insert(vm, self, self.items.length, item),
  "add:beforeIndex:": (vm, self, item, index) => insert(vm, self, offsetFor(vm, index, self.items.length + 1), item),
  "addFirst: item": "self add: item beforeIndex: 1",
  "add: item afterIndex: index": "self add: item beforeIndex: index + 1",
  "add: item before: other": "self add: item beforeIndex: (self indexOf: other ifAbsent: [self errorNotFound: other])",
  "add: item after: other": "self add: item afterIndex: (self indexOf: other ifAbsent: [self errorNotFound: other])",
  "addAllLast: items": "items do: [:each | self addLast: each]. items",
  "addAllFirst: items": "items reverseDo: [:each | self addFirst: each]. items",
  "at: index ifAbsentPut: block": `[self size < index] whileTrue: [self add: nil].
    (self at: index) ifNil: [self at: index put: block value]`,
  asOrderedCollection: (vm, self) =>
    self.cls === CLASSES.OrderedCollection ? self : vm.list([...self.items], CLASSES.OrderedCollection),
});

define<List>([CLASSES.OrderedCollection, CLASSES.LinkedList], {
  "removeAt:": (vm, self, index) => removeAt(vm, self, offsetFor(vm, index, self.items.length)),
  removeFirst: "self emptyCheck; removeAt: 1",
  removeLast: "self emptyCheck; removeAt: self size",
  "removeFirst: count": "(1 to: count) collect: [:each | self removeFirst]",
  "removeLast: count": "((1 to: count) collect: [:each | self removeLast]) reversed",
  "remove:ifAbsent:": (vm, self, item, block) => {
    const offset = self.items.findIndex((each) => equal(vm, item, each));
    return offset < 0 ? vm.call(block) : removeAt(vm, self, offset);
  },
});

defineEffects<List>([CLASSES.OrderedCollection, CLASSES.LinkedList], {
  removeDuplicates: "| kept | kept := self copyWithoutDuplicates. self removeAll; addAll: kept",
  removeAll: (_, self) => {
    self.items = [];
  },
  "removeAllSuchThat:": (vm, self, test) => {
    self.items = self.items.filter((each) => !vm.test(test, each));
  },
});

define<List>(CLASSES.SortedCollection, {
  "add:": addSorted,
  "addLast: | add:beforeIndex:": (vm) => vm.fail("a SortedCollection places its elements itself; use #add:"),
  sortBlock: (_, self) => self.sortBlock,
  "sortBlock: block": "self sort: block",
  "collect: block": "self asOrderedCollection collect: block",
  "groupedBy: block": "(self asArray groupedBy: block) collect: [:group | group asSortedCollection: self sortBlock]",
  "intersection: others": "(self asArray intersection: others) asSortedCollection: self sortBlock",
  "flatCollect: block": "self flatCollect: block as: OrderedCollection",
  "reversed | reverse": (vm) => vm.missing("the message #reversed to a SortedCollection"),
});

/** Dictionary, IdentityDictionary, OrderedDictionary and Association. */
import { CLASSES, define, defineEffects } from "../../runtime/classes.js";
import type { Machine } from "../../runtime/machine.js";
import { Association, type Table, type Value } from "../../runtime/values.js";
import { checkWritable } from "../arguments.js";
import { print, sortedEntries } from "../printing.js";
import { lookUp, put, removeEntry } from "./tables.js";

const DICTIONARIES = [CLASSES.Dictionary, CLASSES.OrderedDictionary];

function keyNotFound(vm: Machine, self: Table, key: Value): never {
  const text = `key ${print(vm, key)} not found in ${self.cls.name}`;
  return vm.fail(text, "KeyNotFound", self.cls === CLASSES.OrderedDictionary ? undefined : text);
}

define(
  DICTIONARIES.map((cls) => cls.meta),
  {
    "newFrom: source": `| result | result := self new.
    source associationsDo: [:each |
      (result includesKey: each key) ifTrue: [self error: 'Duplicate key: ', each key printString].
      result add: each].
    result`,
    "withAll: source": "self new addAll: source; yourself",
    "newFromPairs: pairs": "self withAll: (pairs pairsCollect: [:key :value | key -> value])",
    "newFromKeys: keys andValues: values":
      "self withAll: (keys asArray with: values collect: [:key :value | key -> value])",
  },
);

define<Table>(DICTIONARIES, {
  "at:": (vm, self, key) => (lookUp(vm, self, key) ?? keyNotFound(vm, self, key)).value,
  "at:put:": put,
  "at:ifAbsent:": (vm, self, key, block) => {
    const entry = lookUp(vm, self, key);
    return entry ? entry.value : vm.call(block);
  },
  "at: key ifAbsentPut: block": "self at: key ifAbsent: [self at: key put: block value]",
  "at: key ifPresent: block": "self at: key ifPresent: block ifAbsent: [nil]",
  "at: key ifPresent: block ifAbsent: absent":
    "(self includesKey: key) ifTrue: [block cull: (self at: key)] ifFalse: absent",
  "at: key ifPresent: block ifAbsentPut: absent":
    "self at: key ifPresent: block ifAbsent: [self at: key put: absent value]",
  "at: key update: block": "self at: key put: (block value: (self at: key))",
  "at: key update: block initial: initial":
    "self at: key put: (self at: key ifPresent: block ifAbsent: [initial value])",
  "associationAt:": (vm, self, key) => lookUp(vm, self, key) ?? keyNotFound(vm, self, key),
  "associationAt: key ifAbsent: block": "(self includesKey: key) ifTrue: [self associationAt: key] ifFalse: block",
  "at: outer at: inner": "(self at: outer) at: inner",
  "at: outer at: inner ifAbsent: block":
    "self at: outer ifPresent: [:found | found at: inner ifAbsent: block] ifAbsent: block",
  "at: outer at: inner put: value": "(self at: outer ifAbsentPut: [self copyEmpty]) at: inner put: value",
  "at: outer at: inner ifAbsentPut: block":
    "(self at: outer ifAbsentPut: [self copyEmpty]) at: inner ifAbsentPut: block",
  keysSortedSafely: (vm, self) => vm.list(sortedEntries(vm, self).map(({ key }) => key)),
  "includesKey:": (vm, self, key) => lookUp(vm, self, key) !== undefined,
  "includesAssociation: entry": "self at: entry key ifPresent: [:value | value = entry value] ifAbsent: [false]",
  "keyAtValue: value": "self keyAtValue: value ifAbsent: [self errorNotFound: value]",
  "keyAtValue: value ifAbsent: block":
    "self associations detect: [:each | each value = value] ifFound: #key ifNone: block",
  associations: (vm, self) => vm.list([...self.entries.values()]),
  keys: "self associations collect: #key",
  values: "self asArray",
  "removeKey:": (vm, self, key) => (removeEntry(vm, self, key) ?? keyNotFound(vm, self, key)).value,
  "removeKey: key ifAbsent: block": "(self includesKey: key) ifTrue: [self removeKey: key] ifFalse: block",
  "addAll: source": "source associationsDo: [:each | self add: each]. source",
  "collect: block":
    "| result | result := self copyEmpty. self keysAndValuesDo: [:key :value | result at: key put: (block value: value)]. result",
  "select: test": "self associationsSelect: [:each | test value: each value]",
  "associationsSelect: test": "self species withAll: (self associations select: test)",
  "union: other": "self, other",
  "flatCollect: block": "self flatCollect: block as: OrderedCollection",
  "intersection: | difference: | printElementsOn: | groupedBy:": (vm) => vm.missing("this operation on dictionaries"),
});

define(CLASSES.OrderedDictionary, {
  "keyAtIndex: index": "self keys at: index",
  "indexOfKey: key": "self keys indexOf: key",
});

defineEffects(DICTIONARIES, {
  "associationsDo: block": "self associations do: block",
  "keysDo: block": "self keys do: block",
  "valuesDo: block": "self do: block",
  "keysAndValuesDo: block": "self associationsDo: [:each | block value: each key value: each value]",
  "keysAndValuesRemove: test":
    "self keysAndValuesDo: [:key :value | (test value: key value: value) ifTrue: [self removeKey: key]]",
});

define(CLASSES.Association.meta, {
  "new | key: | key:value:": (vm, _, key = null, value = null) => {
    vm.allocate();
    return new Association(key, value);
  },
});

define<Association>(CLASSES.Association, {
  key: (_, self) => self.key,
  value: (_, self) => self.value,
  "< other": "self key < other key",
});

defineEffects<Association>(CLASSES.Association, {
  "key:": (vm, self, key) => {
    checkWritable(vm, self);
    self.key = key;
  },
  "value:": (vm, self, value) => {
    checkWritable(vm, self);
    self.value = value;
  },
  "key: key value: value": "self key: key; value: value",
});

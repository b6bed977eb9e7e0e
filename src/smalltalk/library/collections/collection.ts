import { CLASSES, type ClassName, define, defineEffects, StClass } from "../../runtime/classes.js";
import type { Machine } from "../../runtime/machine.js";
import { classOf, type Value } from "../../runtime/values.js";
import { countOf, intOf, wrongArgument } from "../arguments.js";
import { equal } from "../equality.js";
import { print } from "../printing.js";
import { build, elements, iterate, like, members, sizeOf, speciesOf } from "./elements.js";

function search(vm: Machine, collection: Value, matches: (each: Value) => boolean): Value | undefined {
  for (const each of iterate(vm, collection)) if (matches(each)) return each;
  return undefined;
}

function notFound(vm: Machine, collection: Value, wanted: Value, explanation: string): never {
  return vm.fail(explanation, "NotFound", `${print(vm, wanted)} not found in ${classOf(collection).name}`);
}

function classArgument(vm: Machine, value: Value): StClass {
  return value instanceof StClass ? value : wrongArgument(vm, "a class", value);
}

const CONVERSIONS: ClassName[] = [
  "Array",
  "Bag",
  "ByteArray",
  "IdentitySet",
  "OrderedCollection",
  "Set",
  "SortedCollection",
];
for (const name of CONVERSIONS) {
  const cls = CLASSES[name];
  define(CLASSES.Collection, { [`as${name}`]: (vm, self) => build(vm, cls, [...elements(vm, self)]) });
}
define(CLASSES.Array, { asArray: "self" });
define(CLASSES.Set, { asSet: "self" });

define<StClass>(CLASSES.Collection.meta, {
  "new | empty": (vm, self) => build(vm, self, []),
  "new:": (vm, self, capacity) => {
    countOf(vm, capacity);
    return build(vm, self, []);
  },
  "withAll: | newFrom:": (vm, self, source) => build(vm, self, [...elements(vm, source)]),
  [[1, 2, 3, 4, 5, 6].map((count) => "with:".repeat(count)).join(" | ")]: (vm, self, ...items) =>
    build(vm, self, items),
});

defineEffects(CLASSES.Collection, {
  "do:": (vm, self, block) => {
    for (const each of iterate(vm, self)) vm.call(block, each);
  },
  "do: block separatedBy: separator": `| started | started := false.
    self do: [:each | started ifTrue: separator. started := true. block value: each]`,
  "do: block without: excluded": "self do: [:each | excluded = each ifFalse: [block value: each]]",
  "doWithIndex: block | withIndexDo: block":
    "| index | index := 0. self do: [:each | block value: each value: (index := index + 1)]",
  "select: test thenDo: block": "(self select: test) do: block",
  "reject: test thenDo: block": "(self reject: test) do: block",
  "collect: first thenDo: block": "(self collect: first) do: block",
  "associationsDo: block": "self do: block",
  "asStringOn: stream delimiter: delimiter": "self asStringOn: stream delimiter: delimiter last: delimiter",
  "asStringOn: stream delimiter: delimiter last: last": `| size | size := self size.
    self withIndexDo: [:each :index |
      index > 1 ifTrue: [stream nextPutAll: (index = size ifTrue: [last] ifFalse: [delimiter])].
      stream nextPutAll: each asString]`,
  "printElementsOn: stream": "stream << $(. self printOn: stream delimiter: ' '. stream << $)",
  "printOn: stream delimiter: delimiter": "self printOn: stream delimiter: delimiter last: delimiter",
  "printOn: stream delimiter: delimiter last: last":
    "(self asArray collect: #printString) asStringOn: stream delimiter: delimiter last: last",
  "removeAllFoundIn: others": "others copy do: [:each | self remove: each ifAbsent: [nil]]",
  "removeAllSuchThat: test": "self copy do: [:each | (test value: each) ifTrue: [self remove: each]]",
  emptyCheck: (vm, self) => {
    if (sizeOf(vm, self) === 0) vm.fail("this collection is empty", "CollectionIsEmpty", `${print(vm, self)} is empty`);
  },
});

define(CLASSES.Collection, {
  size: (vm, self) => BigInt(sizeOf(vm, self)),
  species: (_, self) => speciesOf(self),
  "isEmpty | isEmptyOrNil": (vm, self) => sizeOf(vm, self) === 0,
  "notEmpty | isNotEmpty": (vm, self) => sizeOf(vm, self) > 0,
  "ifEmpty: block": "self isEmpty ifTrue: block ifFalse: [self]",
  "ifNotEmpty: block": "self isEmpty ifTrue: [self] ifFalse: [block cull: self]",
  "ifEmpty: empty ifNotEmpty: block | ifNotEmpty: block ifEmpty: empty":
    "self isEmpty ifTrue: empty ifFalse: [block cull: self]",
  isSequenceable: "self isKindOf: SequenceableCollection",
  anyOne: "self emptyCheck; detect: [:each | true]",

  "includes:": (vm, self, item) => search(vm, self, (each) => equal(vm, item, each)) !== undefined,
  "identityIncludes: item": "self anySatisfy: [:each | each == item]",
  "includesAll: others | includesAllOf: others": "others allSatisfy: [:each | self includes: each]",
  "includesAny: others | includesAnyOf: others": "others anySatisfy: [:each | self includes: each]",
  "occurrencesOf: item": "self count: [:each | item = each]",
  "anySatisfy: | contains:": (vm, self, test) => search(vm, self, (each) => vm.test(test, each)) !== undefined,
  "allSatisfy:": (vm, self, test) => search(vm, self, (each) => !vm.test(test, each)) === undefined,
  "noneSatisfy: test": "(self anySatisfy: test) not",
  "count: test": "self inject: 0 into: [:count :each | (test value: each) ifTrue: [count + 1] ifFalse: [count]]",
  "detect:": (vm, self, test) => {
    const found = search(vm, self, (each) => vm.test(test, each));
    return found === undefined ? notFound(vm, self, test, "no element satisfies the block") : found;
  },
  "detect:ifFound:ifNone:": (vm, self, test, ifFound, ifNone) => {
    const found = search(vm, self, (each) => vm.test(test, each));
    return found === undefined ? vm.call(ifNone) : vm.cull(ifFound, found);
  },
  "detect: test ifNone: block": "self detect: test ifFound: #yourself ifNone: block",
  "detect: test ifFound: block": "self detect: test ifFound: block ifNone: [self]",
  "errorNotFound:": (vm, self, item) => notFound(vm, self, item, "the element is not in this collection"),

  "collect:": (vm, self, block) =>
    build(
      vm,
      speciesOf(self),
      elements(vm, self).map((each) => vm.call(block, each)),
    ),
  "select:": (vm, self, test) =>
    like(
      vm,
      self,
      elements(vm, self).filter((each) => vm.test(test, each)),
    ),
  "reject: test": "self select: [:each | (test value: each) not]",
  "collect: block as: class": "class withAll: (self asArray collect: block)",
  "collect: block thenSelect: test": "(self collect: block) select: test",
  "collect: block thenReject: test": "(self collect: block) reject: test",
  "select: test thenCollect: block": "(self select: test) collect: block",
  "reject: test thenCollect: block": "(self reject: test) collect: block",
  "flatCollect: block": "self flatCollect: block as: self species",
  "flatCollect:as:": (vm, self, block, cls) => {
    const items = elements(vm, self).flatMap((each) => {
      const part = elements(vm, vm.call(block, each));
      vm.reserve(part.length);
      vm.work(part.length);
      return part;
    });
    return build(vm, classArgument(vm, cls), items);
  },
  "flatCollectAsSet: block": "self flatCollect: block as: Set",
  "gather: block": "self flatCollect: block",
  flattened:
    "self asArray gather: [:each | (each isCollection and: [each isString not]) ifTrue: [each flattened] ifFalse: [{each}]]",
  "inject:into:": (vm, self, initial, block) => {
    let result = initial;
    for (const each of iterate(vm, self)) result = vm.call(block, result, each);
    return result;
  },
  "reduce: | fold: | reduceLeft:": (vm, self, block) => {
    const [first, ...rest] = elements(vm, vm.send(self, "emptyCheck"));
    const width = intOf(vm, vm.send(block, "numArgs")) - (typeof block === "string" ? 0 : 1);
    if (width < 1 || rest.length % width !== 0) vm.fail("the block's arguments do not divide the collection");
    let result = first ?? null;
    for (let at = 0; at < rest.length; at += width) result = vm.call(block, result, ...rest.slice(at, at + width));
    return result;
  },
  "groupedBy: block": `| groups | groups := OrderedDictionary new.
    self do: [:each | (groups at: (block value: each) ifAbsentPut: [OrderedCollection new]) add: each].
    groups collect: [:group | self species withAll: group]`,
  "groupedBy: block having: test": "(self groupedBy: block) select: test",

  asDictionary: "Dictionary newFrom: self",
  asOrderedDictionary: "OrderedDictionary newFrom: self",
  "asSortedCollection:": (vm, self, block) => build(vm, CLASSES.SortedCollection, [...elements(vm, self)], block),
  sorted: "self sorted: nil",
  "sorted: block": "self asArray copy sort: block",
  asCommaString: "', ' join: self",
  asCommaStringAnd: "String streamContents: [:stream | self asStringOn: stream delimiter: ', ' last: ' and ']",

  copyEmpty: (vm, self) => like(vm, self, []),
  "copyWith:": (vm, self, item) => like(vm, self, [...members(vm, self), item]),
  "copyWithout: item": "self reject: [:each | each = item]",
  copyWithoutDuplicates: "self asSet asArray",
  "copyWithoutAll: others": "self reject: [:each | others includes: each]",
  ", others": "self copy addAll: others; yourself",
  "|": (vm, self, others) => vm.send(self, "union:", others),
  "union: others": "self species withAll: (self asArray, others asArray) asSet",
  "intersection: others | & others": "self species withAll: (self asSet select: [:each | others includes: each])",
  "\\ others": "self difference: others",
  "difference: others": "self species withAll: (self asSet copyWithoutAll: others)",

  "add:": (vm, self) => vm.fail(`elements cannot be added to ${speciesOf(self).name}s, whose size is fixed`),
  "remove:ifAbsent:": (vm, self) => vm.fail(`elements cannot be removed from ${speciesOf(self).name}s in this way`),
  "addAll: others": "others do: [:each | self add: each]. others",
  "addIfNotPresent: item": "(self includes: item) ifFalse: [self add: item]. item",
  "add: item withOccurrences: count": "count timesRepeat: [self add: item]. item",
  "remove: item": "self remove: item ifAbsent: [self errorNotFound: item]",
  "removeAll: others": "others copy do: [:each | self remove: each]. others",
});

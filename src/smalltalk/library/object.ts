import { CLASSES, type ClassName, define, defineEffects, StClass } from "../runtime/classes.js";
import type { Machine } from "../runtime/machine.js";
import { Association, classOf, describe, Instance, isText, List, Str, Table, type Value } from "../runtime/values.js";
import { textOf } from "./arguments.js";
import { elements } from "./collections/elements.js";
import { newTable, put } from "./collections/tables.js";
import { equal, identical } from "./equality.js";
import { print, printsAsLiteral } from "./printing.js";
import { argumentCount } from "./text/symbol.js";

const PRINT_LIMIT = 50_000;

const KIND_TESTS: Record<string, ClassName> = {
  isNil: "UndefinedObject",
  isNumber: "Number",
  isInteger: "Integer",
  isFloat: "Float",
  isCharacter: "Character",
  isString: "String",
  isSymbol: "Symbol",
  isArray: "Array",
  isCollection: "Collection",
  isInterval: "Interval",
  isAssociation: "Association",
  isPoint: "Point",
  isRectangle: "Rectangle",
  isColor: "Color",
  isStream: "Stream",
  isBehavior: "Behavior",
  isClass: "Class",
  "isBlock | isClosure": "BlockClosure",
};
for (const [selector, name] of Object.entries(KIND_TESTS)) {
  define(CLASSES.Object, { [selector]: (_, self) => classOf(self).is(CLASSES[name]) });
}

/** Dispatch does not tell apart the classes that differ only in how Pharo stores a value. */
function exactClass(vm: Machine, value: Value): StClass {
  if (isText(value) && /[\u0100-\uffff]/.test(textOf(vm, value))) {
    return typeof value === "string" ? CLASSES.WideSymbol : CLASSES.WideString;
  }
  const immediate = (size: number): boolean => size === 0 || (size > 2 ** -127 && size < 2 ** 129);
  return typeof value === "number" && !immediate(Math.abs(value)) ? CLASSES.BoxedFloat64 : classOf(value);
}

function copy(vm: Machine, value: Value, copyPart: (part: Value) => Value): Value {
  vm.allocate();
  if (value instanceof Str) return vm.string(value.text);
  if (value instanceof Association) return new Association(copyPart(value.key), copyPart(value.value));
  if (value instanceof List) {
    return Object.assign(vm.list(value.items.map(copyPart), value.cls), { sortBlock: value.sortBlock });
  }
  if (value instanceof Table) {
    const table = newTable(vm, value.cls);
    for (const entry of value.entries.values()) put(vm, table, copyPart(entry.key), copyPart(entry.value));
    return table;
  }
  const cls = classOf(value);
  if (cls.is(CLASSES.Stream) || cls.is(CLASSES.Exception)) vm.missing(`copying ${describe(value)}`);
  return cls === CLASSES.Object ? new Instance(cls) : value;
}

function deepCopy(vm: Machine, value: Value): Value {
  return vm.nested(() => copy(vm, value, (part) => deepCopy(vm, part)));
}

function perform(vm: Machine, self: Value, name: Value, ...args: Value[]): Value {
  const selector = textOf(vm, name);
  if (argumentCount(vm, selector) !== args.length) vm.fail(`#${selector} does not take ${args.length} argument(s)`);
  return vm.nested(() => vm.send(self, selector, ...args));
}

/** Only a yes is certain: Pharo may have a method that we lack. */
function understands(vm: Machine, cls: StClass, selector: Value): true {
  const name = textOf(vm, selector);
  return cls.find(name) ? true : vm.missing(`knowing whether ${cls.name} understands #${name}`);
}

define(CLASSES.Object, {
  "=": equal,
  "==": identical,
  "~=": (vm, self, other) => !equal(vm, self, other),
  "~~": (vm, self, other) => !identical(vm, self, other),
  "yourself | value": (_, self) => self,
  class: exactClass,
  species: "self class",
  className: "self class name asString",
  "isKindOf:": (vm, self, cls) => cls instanceof StClass && exactClass(vm, self).is(cls),
  "isMemberOf: class": "self class == class",
  "respondsTo:": (vm, self, selector) => understands(vm, classOf(self), selector),
  shouldBePrintedAsLiteral: printsAsLiteral,
  isLiteral:
    "self isArray ifTrue: [self allSatisfy: #isLiteral] ifFalse: [self isCharacter or: [self shouldBePrintedAsLiteral]]",
  isFraction: "self isInteger or: [self isKindOf: Fraction]",
  isDictionary: (_, self) => self instanceof Table && self.isDictionary,
  "notNil | isNotNil": (_, self) => self !== null,
  "ifNil:": (vm, self, block) => self ?? vm.call(block),
  "ifNotNil:": (vm, self, block) => (self === null ? null : vm.cull(block, self)),
  "ifNil:ifNotNil:": (vm, self, ifNil, block) => (self === null ? vm.call(ifNil) : vm.cull(block, self)),
  "ifNotNil: block ifNil: ifNil": "self ifNil: ifNil ifNotNil: block",
  "in: block": "block value: self",
  "-> value": "Association key: self value: value",
  "copy | shallowCopy": (vm, self) => copy(vm, self, (part) => part),
  deepCopy,
  "as: class": "class newFrom: self",
  asOrderedCollection: "OrderedCollection with: self",
  "printString | asString": (vm, self) => {
    const text = print(vm, self);
    return vm.string(text.length >= PRINT_LIMIT ? `${text.slice(0, PRINT_LIMIT)}...etc...` : text);
  },
  "printStringLimitedTo: limit":
    "| text | text := self fullPrintString. text size < limit ifTrue: [text] ifFalse: [(text first: limit), '...etc...']",
  fullPrintString: (vm, self) => vm.string(print(vm, self)),
  "perform: | perform:with: | perform:with:with: | perform:with:with:with: | perform:with:with:with:with:": perform,
  "perform:withArguments:": (vm, self, selector, args) =>
    perform(vm, self, selector, ...elements(vm, args).slice(0, 16)),
  "error: text": "Error signal: text",
  "caseOf: cases": "self caseOf: cases otherwise: [self error: 'Case not found, and no otherwise clause']",
  "caseOf: cases otherwise: block":
    "cases detect: [:case | case key value = self] ifFound: [:case | case value value] ifNone: block",
});

// Collections display in a way that changes with Pharo's version, so they have no `displayString`.
define(CLASSES.Object, { displayString: "self printStringLimitedTo: 1000" });
define(CLASSES.Collection, {
  displayString: (vm, self) => vm.missing(`the message #displayString to ${describe(self)}`),
});
define([CLASSES.Boolean, CLASSES.UndefinedObject, CLASSES.String], { storeString: "self fullPrintString" });
define([CLASSES.Integer, CLASSES.Float], {
  storeString: "(self < 0 ifTrue: [' '] ifFalse: ['']), self fullPrintString",
});

defineEffects(CLASSES.Object, {
  "printOn: stream": "stream nextPutAll: self fullPrintString",
  "storeOn: stream": "stream nextPutAll: self storeString",
  "assert: condition": "self assert: condition description: 'Assertion failed'",
  "assert: condition description: text": "condition value ifFalse: [AssertionFailure signal: text value]",
});

define(CLASSES.UndefinedObject, { isEmptyOrNil: "true" });

define<StClass>(CLASSES.Behavior, {
  name: (vm, self) => (self.isMeta ? vm.string(self.name) : self.name),
  superclass: (_, self) => self.superclass ?? null,
  allSuperclasses: `| all each | all := OrderedCollection new. each := self.
    [(each := each superclass) isNil] whileFalse: [all add: each]. all`,
  "inheritsFrom: class": "self allSuperclasses includes: class",
  "includesBehavior: class": "self == class or: [self inheritsFrom: class]",
  "canUnderstand:": understands,
  withAllSuperclasses: "self allSuperclasses addFirst: self; yourself",
  "isMeta | isClassSide": (_, self) => self.isMeta,
  isInstanceSide: "self isMeta not",
  classSide: "self isMeta ifTrue: [self] ifFalse: [self class]",
  new: (vm, self) => {
    vm.allocate();
    return self === CLASSES.Object ? new Instance(self) : vm.missing(`the message #new to ${self.name}`);
  },
});

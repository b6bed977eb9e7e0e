import { CLASSES, define, defineEffects, type StClass } from "../runtime/classes.js";
import type { Machine } from "../runtime/machine.js";
import { Char, classOf, Instance, isSequence, isText, type Value } from "../runtime/values.js";
import { charOf, countOf, intOf, wrongArgument } from "./arguments.js";
import { build, checkBytes, elements, iterate, sizeOf, speciesOf } from "./collections/elements.js";
import { equal } from "./equality.js";

export class Stream extends Instance {
  position = 0;

  constructor(
    cls: StClass,
    /** The class of `contents`. */
    readonly species: StClass,
    readonly items: Value[],
  ) {
    super(cls);
  }

  get holdsText(): boolean {
    return this.species.is(CLASSES.String);
  }

  /** What a WriteStream holds ends at its position. */
  get contents(): Value[] {
    return this.items.slice(0, this.cls === CLASSES.WriteStream ? this.position : undefined);
  }
}

function open(vm: Machine, cls: StClass, collection: Value, keepsElements: boolean): Stream {
  if (!isSequence(collection)) wrongArgument(vm, "a sequenceable collection", collection);
  const items = keepsElements ? [...elements(vm, collection)] : [];
  vm.allocate();
  vm.reserve(items.length);
  return new Stream(cls, speciesOf(collection), items);
}

function write(vm: Machine, stream: Stream, item: Value): Value {
  if (stream.holdsText) charOf(vm, item);
  else if (stream.species === CLASSES.ByteArray) checkBytes(vm, [item]);
  stream.items[stream.position++] = item;
  return item;
}

function read(vm: Machine, stream: Stream, count: number): Value {
  const items = stream.items.slice(stream.position, stream.position + count);
  stream.position += items.length;
  return build(vm, stream.species, items);
}

/** `<<` writes text as it is, numbers and the like as they print, and sequences element by element. */
function putOn(vm: Machine, stream: Stream, item: Value): void {
  if (isText(item)) vm.send(stream, "nextPutAll:", item);
  else if (isSequence(item)) {
    for (const each of iterate(vm, item)) vm.nested(() => putOn(vm, stream, each));
  } else if (item instanceof Char) vm.send(stream, "nextPut:", item);
  else if (stream.holdsText && classOf(item).is(CLASSES.Magnitude)) vm.send(stream, "print:", item);
  else vm.missing(`the message #<< with ${classOf(item).name} (use #print: or #nextPut:)`);
}

const READERS = [CLASSES.ReadStream, CLASSES.ReadWriteStream];

define<StClass>(CLASSES.ReadStream.meta, { "on:": (vm, self, collection) => open(vm, self, collection, true) });
define<StClass>(CLASSES.WriteStream.meta, {
  "on:": (vm, self, collection) => open(vm, self, collection, false),
  "with:": (vm, self, collection) => {
    const stream = open(vm, self, collection, true);
    stream.position = stream.items.length;
    return stream;
  },
});

define(CLASSES.SequenceableCollection, {
  readStream: "ReadStream on: self",
  writeStream: "WriteStream on: self",
  "readStreamDo: block": "block value: self readStream",
  "writeStreamDo: block": "block value: self writeStream",
});
define(CLASSES.SequenceableCollection.meta, {
  "streamContents: block": "| stream | stream := self new writeStream. block value: stream. stream contents",
  "<< block": "self streamContents: block",
  "new: size streamContents: block": "self streamContents: block",
});

define<Stream>(CLASSES.PositionableStream, {
  contents: (vm, self) => build(vm, self.species, self.contents),
  position: (_, self) => BigInt(self.position),
  size: (_, self) => BigInt(self.items.length),
  atEnd: (_, self) => self.position >= self.items.length,
  isEmpty: "self size = 0",
  notEmpty: "self size > 0",
});

defineEffects<Stream>(CLASSES.PositionableStream, {
  "position:": (vm, self, value) => {
    const position = intOf(vm, value);
    if (position < 0 || position > self.items.length) vm.fail(`the stream has no position ${position}`);
    self.position = position;
  },
  reset: "self position: 0",
  setToEnd: "self position: self size",
  "skip: count": "self position: self position + count",
  "close | flush": "self",
});

define<Stream>(READERS, {
  next: (_, self) => (self.position < self.items.length ? (self.items[self.position++] ?? null) : null),
  peek: (_, self) => self.items[self.position] ?? null,
  "next:": (vm, self, count) => read(vm, self, countOf(vm, count)),
  upToEnd: (vm, self) => read(vm, self, self.items.length),
  "upTo:": (vm, self, item) => {
    let end = self.position;
    while (end < self.items.length && !equal(vm, item, self.items[end] ?? null)) end++;
    const result = read(vm, self, end - self.position);
    self.position = Math.min(end + 1, self.items.length);
    return result;
  },
  "upToAll: marker": `| rest start | rest := self upToEnd. start := rest indexOfSubCollection: marker.
    start = 0 ifTrue: [rest] ifFalse: [self skip: start + marker size - 1 - rest size. rest first: start - 1]`,
  "upToAnyOf: markers": `| rest end | rest := self upToEnd. end := rest indexOfAnyOf: markers.
    end = 0 ifTrue: [rest] ifFalse: [self skip: end - rest size. rest first: end - 1]`,
  back: "self skip: -1; peek",
  peekBack: "self skip: -1; next",
  "peekFor: item": "(self atEnd not and: [self peek = item]) and: [self next. true]",
  "nextMatchFor: item": "self next = item",
  "skipTo: item": "| found | found := false. [found or: [self atEnd]] whileFalse: [found := self next = item]. found",
  nextLine: `self atEnd ifFalse: [| start line | start := self position.
    [self atEnd or: [String crlf includes: self peek]] whileFalse: [self next].
    line := self position - start. line := self position: start; next: line.
    self peekFor: Character cr; peekFor: Character lf. line]`,
});

defineEffects(READERS, {
  "do: block": "[self atEnd] whileFalse: [block value: self next]",
  skipSeparators: "[self atEnd not and: [self peek isSeparator]] whileTrue: [self next]",
});

define<Stream>(CLASSES.WriteStream, {
  "nextPut:": (vm, self, item) => {
    vm.reserve(1);
    return write(vm, self, item);
  },
  "nextPutAll:": (vm, self, items) => {
    vm.reserve(sizeOf(vm, items));
    vm.work(sizeOf(vm, items));
    for (const item of iterate(vm, items)) write(vm, self, item);
    return items;
  },
  peekLast: (_, self) => self.items[self.position - 1] ?? null,
  "next: count put: item": "count timesRepeat: [self nextPut: item]. item",
});

defineEffects<Stream>(CLASSES.WriteStream, {
  "<<": putOn,
  "print: object": "object printOn: self",
  "store: object": "object storeOn: self",
  ensureASpace: "self peekLast = Character space ifFalse: [self space]",
  "ensureEndsWith: item": "self position = 0 | (self peekLast = item) ifFalse: [self nextPut: item]",
  cr: "self nextPut: Character cr",
  lf: "self nextPut: Character lf",
  crlf: "self cr; lf",
  tab: "self nextPut: Character tab",
  crtab: "self cr; tab",
  space: "self nextPut: Character space",
  "tab: count": "self next: count put: Character tab",
  "space: count": "self next: count put: Character space",
  "crtab: count": "self cr; tab: count",
});

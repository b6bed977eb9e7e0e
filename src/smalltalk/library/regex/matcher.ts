/** RxMatcher, and the messages of String that use it. */
import { CLASSES, define, defineEffects } from "../../runtime/classes.js";
import type { Machine } from "../../runtime/machine.js";
import { Instance, type Value } from "../../runtime/values.js";
import { textOf, wrongArgument } from "../arguments.js";
import { build } from "../collections/elements.js";
import { offsetFor } from "../collections/sequence.js";
import { Stream } from "../stream.js";
import { link, type State, search, type Trail } from "./search.js";
import { PatternReader } from "./syntax.js";

class Matcher extends Instance {
  /** The text of the latest attempt, and what matched in it. */
  latest: { text: Value[]; trail: Trail | undefined } | undefined;

  constructor(
    readonly start: State,
    readonly groups: number,
  ) {
    super(CLASSES.RxMatcher);
  }
}

function streamOf(vm: Machine, value: Value): Stream {
  return value instanceof Stream && value.holdsText ? value : wrongArgument(vm, "a stream of characters", value);
}

/** Leaves the stream after the match. */
function attempt(vm: Machine, matcher: Matcher, source: Value, searches: boolean): boolean {
  const stream = streamOf(vm, source);
  const last = searches ? stream.items.length : stream.position;
  const trail = vm.nested(() => search(vm, matcher.start, stream.items, stream.position, last));
  matcher.latest = { text: stream.items, trail };
  stream.position = trail?.position ?? last;
  return trail !== undefined;
}

/** Where a group began (side 0) or ended (side 1), each time that it matched. */
function positions(vm: Machine, { groups, latest }: Matcher, group: Value, side: number): number[] {
  const marker = 2 * offsetFor(vm, group, groups) + side;
  const found: number[] = [];
  if (!latest) vm.fail("nothing has been matched yet");
  for (let trail = latest.trail; trail; trail = trail.earlier) {
    vm.work(1);
    if (trail.marker === marker) found.push(trail.position);
  }
  return found.reverse();
}

function slice(vm: Machine, text: Value[] | undefined, start: number, end?: number): Value {
  return build(vm, CLASSES.String, text?.slice(start, end) ?? []);
}

/** Calls `action` with the text before each match and the match itself, and answers the text after the last. */
function eachMatch(vm: Machine, matcher: Matcher, source: Value, action: (gap: Value, match: Value) => void): Value {
  const stream = streamOf(vm, source);
  let done = stream.position;
  while (attempt(vm, matcher, stream, true)) {
    const [start = 0] = positions(vm, matcher, 1n, 0);
    const end = stream.position;
    action(slice(vm, stream.items, done, start), slice(vm, stream.items, start, end));
    done = end;
    if (start === end && end === stream.items.length) break;
    if (start === end) stream.position = end + 1;
  }
  return slice(vm, stream.items, done);
}

define(CLASSES.RxMatcher.meta, {
  "forString: | forString:ignoreCase:": (vm, _, source, ignoresCase = false) => {
    const reader = new PatternReader(vm, textOf(vm, source), vm.truth(ignoresCase));
    return new Matcher(link(vm, reader.read(), { next: [] }), reader.groups);
  },
});

define<Matcher>(CLASSES.RxMatcher, {
  "matchesStreamPrefix:": (vm, self, stream) => attempt(vm, self, stream, false),
  "searchStream:": (vm, self, stream) => attempt(vm, self, stream, true),
  "matchesStream: stream": "(self matchesStreamPrefix: stream) & stream atEnd",
  "matches: text": "self matchesStream: text readStream",
  "matchesPrefix: text": "self matchesStreamPrefix: text readStream",
  "search: text": "self searchStream: text readStream",
  lastResult: (_, self) => (self.latest ? self.latest.trail !== undefined : null),

  subexpressionCount: (_, self) => BigInt(self.groups),
  "subBeginning:": (vm, self, group) => vm.list(positions(vm, self, group, 0).map(BigInt), CLASSES.OrderedCollection),
  "subEnd:": (vm, self, group) => vm.list(positions(vm, self, group, 1).map(BigInt), CLASSES.OrderedCollection),
  "subexpressions:": (vm, self, group) => {
    const ends = positions(vm, self, group, 1);
    return vm.list(positions(vm, self, group, 0).map((start, at) => slice(vm, self.latest?.text, start, ends[at])));
  },
  "subexpression: group": "(self subexpressions: group) atLast: 1 ifAbsent: [nil]",

  "matchesOnStream:collect:": (vm, self, stream, block) => {
    const results: Value[] = [];
    eachMatch(vm, self, stream, (_, match) => results.push(vm.call(block, match)));
    return vm.list(results, CLASSES.OrderedCollection);
  },
  "matchesOnStream: stream": "self matchesOnStream: stream collect: #yourself",
  "matchesIn: text": "self matchesOnStream: text readStream",
  "matchesIn: text collect: block": "self matchesOnStream: text readStream collect: block",
  "matchingRangesIn: text":
    "self matchesIn: text collect: [:match | (self subBeginning: 1) first + 1 to: (self subEnd: 1) first]",
  "copy: text replacingMatchesWith: new": "self copy: text translatingMatchesUsing: [:match | new]",
  "copy: text translatingMatchesUsing: block":
    "String streamContents: [:out | self copyStream: text readStream to: out translatingMatchesUsing: block]",
  "split:": (vm, self, text) => {
    const pieces: Value[] = [];
    const rest = eachMatch(vm, self, vm.send(text, "readStream"), (gap, match) => {
      if (textOf(vm, match) === "") vm.missing("splitting on an expression that matches an empty string");
      pieces.push(gap);
    });
    return vm.list([...pieces, rest], CLASSES.OrderedCollection);
  },
});

defineEffects<Matcher>(CLASSES.RxMatcher, {
  "matchesOnStream: stream do: block": "self matchesOnStream: stream collect: block",
  "matchesIn: text do: block": "self matchesIn: text collect: block",
  "copyStream: in to: out replacingMatchesWith: new":
    "self copyStream: in to: out translatingMatchesUsing: [:match | new]",
  "copyStream:to:translatingMatchesUsing:": (vm, self, stream, out, block) => {
    const rest = eachMatch(vm, self, stream, (gap, match) => {
      vm.send(out, "nextPutAll:", gap);
      vm.send(out, "nextPutAll:", vm.call(block, match));
    });
    vm.send(out, "nextPutAll:", rest);
  },
});

define(CLASSES.String, {
  asRegex: "RxMatcher forString: self",
  asRegexIgnoringCase: "RxMatcher forString: self ignoreCase: true",
  "matchesRegex: regex": "regex asRegex matches: self",
  "matchesRegexIgnoringCase: regex": "regex asRegexIgnoringCase matches: self",
  "prefixMatchesRegex: regex": "regex asRegex matchesPrefix: self",
  "prefixMatchesRegexIgnoringCase: regex": "regex asRegexIgnoringCase matchesPrefix: self",
  "allRegexMatches: regex": "regex asRegex matchesIn: self",
  "allRangesOfRegexMatches: regex": "regex asRegex matchingRangesIn: self",
  "regex: regex matchesCollect: block": "regex asRegex matchesIn: self collect: block",
  "copyWithRegex: regex matchesReplacedWith: new": "regex asRegex copy: self replacingMatchesWith: new",
  "copyWithRegex: regex matchesTranslatedUsing: block": "regex asRegex copy: self translatingMatchesUsing: block",
});

defineEffects(CLASSES.String, { "regex: regex matchesDo: block": "self regex: regex matchesCollect: block" });

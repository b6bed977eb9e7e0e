/** Random Smalltalk, for property tests. */
import fc from "fast-check";
import "../../src/smalltalk/index.js";
import { classesByName } from "../../src/smalltalk/runtime/classes.js";

const SAMPLES = [
  ...["nil", "true", "0", "-1", "3", "1e30", "2.5", "Float nan", "Float infinity", "(1/2)", "1.5s1", "$a", "#size"],
  ...["''", "'a😀' copy", "'(a|b)*'", "'{1} <1p>'", "#()", "{1. nil}", "#(#(1) #(2))", "#[1] copy", "(1 to: 3)"],
  ...["{1->2} asDictionary", "{#a->2} asOrderedDictionary", "#(1) asSet", "#(1) asBag", "#(2 1) asSortedCollection"],
  ...["#(1 2) asOrderedCollection", "(Stack with: 1)", "[0]", "[:x | x]", "[:a :b | true]", "#size ascending"],
  ...["(1@2)", "(0@0 corner: 2@2)", "(1->2)", "Color red", "Date today", "2 days", "'a?b' asRegex"],
  ...["'ab' readStream", "stream", "configuration", "Error new", "Object new"],
];
const sample = fc.constantFrom(...SAMPLES);
const name = fc.constantFrom("a", "b", "c");

/** Each receiver with the selectors that it understands, so that most messages reach a method. */
export function receivers(classOfSample) {
  const understood = (cls) => (cls ? [...cls.methods.keys(), ...understood(cls.superclass)] : []);
  const instances = SAMPLES.map((source) => [source, understood(classOfSample(source))]);
  return [...instances, ...[...classesByName].map(([source, cls]) => [source, understood(cls.meta).slice(0, 12)])];
}

function messageOf(selector, args) {
  const rest = [...args];
  return /^\W/.test(selector) ? `${selector} ${rest[0]}` : selector.replace(/:/g, () => `: ${rest.pop() ?? "nil"} `);
}

/** One message that its receiver understands, with any arguments. */
export function send(table, argument = sample) {
  return fc
    .tuple(fc.constantFrom(...table), fc.nat(), fc.array(argument, { minLength: 3, maxLength: 3 }))
    .map(([[receiver, selectors], index, args]) => {
      return `(${receiver} ${messageOf(selectors[index % selectors.length], args)})`;
    });
}

/** Well-formed scripts that nest blocks, handlers, returns and messages. */
export function script(table) {
  const selector = fc.constantFrom(...new Set(table.flatMap(([, selectors]) => selectors)));
  const { body } = fc.letrec((tie) => {
    const [term, statements] = [tie("term"), tie("body")];
    const form = (make, ...parts) => fc.tuple(...parts).map((values) => make(...values));
    return {
      body: form(
        (terms, last) => terms.join(". ") + (last ? `. ^${last}` : ""),
        fc.array(term, { minLength: 1, maxLength: 3 }),
        fc.option(term, { freq: 2 }),
      ),
      term: fc.oneof(
        { maxDepth: 4 },
        sample,
        name,
        send(table, term),
        form((to, value) => `(${to} := ${value})`, name, term),
        form((to, what, arg) => `([${to} ${messageOf(what, [arg])}; yourself] value)`, term, selector, term),
        form((inner) => `[${inner}]`, statements),
        form((inner) => `[:x | a := x. ${inner}]`, statements),
        form((inner) => `([${inner}] value)`, statements),
        form((one, other) => `{${one}. ${other}}`, term, term),
        form((inner, cleanup) => `([${inner}] ensure: [${cleanup}])`, statements, statements),
        form((inner) => `([:exit | b := exit. ${inner}] valueWithExit)`, statements),
        form(
          (inner, exit) => `([${inner}] on: Exception do: [:e | c := e. ${exit}])`,
          statements,
          fc.oneof(fc.constantFrom("e pass", "e outer", "e resume: 1", "e return", "e signal", "b value"), term),
        ),
      ),
    };
  });
  return body.map((statements) => `| a b c | ${statements}`);
}

const FRAGMENTS = [
  ...`( ) [ ] { } #( #[ # ' " $ | || : := ^ . ; - + @ >>> \\ _ r e s a: a x 1 16r 1.5 2r 1e 1s nil self 😀 é`.split(
    " ",
  ),
  ...[" ", "\n", "\r", "\0", "\ud800"],
];

/** Pieces of syntax in no order. */
export const soup = fc.array(fc.constantFrom(...FRAGMENTS), { maxLength: 14 }).map((parts) => parts.join(""));

/** A well-formed script with a part of it replaced by soup. */
export function damaged(scripts) {
  return fc.tuple(scripts, fc.nat(), fc.nat(5), soup).map(([source, index, length, insert]) => {
    const at = index % source.length;
    return source.slice(0, at) + insert.slice(0, 3) + source.slice(at + length);
  });
}

export const regexSoup = fc
  .array(fc.constantFrom(..."a b ( ) [ ] ^ $ | * + ? . - \\ { } , 2 : \\b \\w [:alpha:]".split(" ")), { maxLength: 9 })
  .map((parts) => parts.join(""));

/** Regular expressions that mean the same to Pharo and to JavaScript. */
export const portableRegex = fc.letrec((tie) => ({
  choice: fc.array(tie("sequence"), { minLength: 1, maxLength: 2 }).map((choices) => choices.join("|")),
  // The first atom is never optional, since Pharo refuses to repeat what may be empty.
  sequence: fc
    .tuple(tie("atom"), tie("atom"), fc.constantFrom("", "*", "+", "?", "{2}", "{1,2}", "{2,}"))
    .map((parts) => parts.join("")),
  atom: fc.oneof(
    { maxDepth: 2 },
    fc.constantFrom("a", "b", ".", "[ab]", "[^a]", "\\w"),
    tie("choice").map((inner) => `(${inner})`),
  ),
})).choice;

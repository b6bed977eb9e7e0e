/** Searching in strings, and the templates of `format:` and `expandMacros`. */
import { CLASSES, define } from "../../runtime/classes.js";
import type { Machine } from "../../runtime/machine.js";
import type { Value } from "../../runtime/values.js";
import { textOf } from "../arguments.js";
import { plainText } from "../printing.js";

const NAMED_MACROS = new Map(Object.entries({ n: "\r", r: "\r", l: "\n", t: "\t" }));

/** `*` stands for any characters and `#` for one, whatever their case. */
function matches(vm: Machine, self: Value, other: Value): boolean {
  const [pattern = [], text = []] = [self, other].map((each) => [...textOf(vm, vm.send(each, "asLowercase"))]);
  let [inPattern, inText, afterStar, retryFrom] = [0, 0, -1, 0];
  while (inText < text.length) {
    vm.work(1);
    const wanted = pattern[inPattern++];
    if (wanted === "*") [afterStar, retryFrom] = [inPattern, inText];
    else if (wanted === "#" || wanted === text[inText]) inText++;
    else if (afterStar < 0) return false;
    else [inPattern, inText] = [afterStar, ++retryFrom];
  }
  return pattern.slice(inPattern).every((char) => char === "*");
}

function expand(
  vm: Machine,
  template: Value,
  pattern: RegExp,
  replace: (groups: (string | undefined)[]) => string,
): Value {
  const text = textOf(vm, template).replace(pattern, (_, ...groups) => {
    const replacement = replace(groups);
    vm.work(4);
    vm.reserveText(replacement.length);
    return replacement;
  });
  return vm.string(text);
}

function format(vm: Machine, self: Value, values: Value): Value {
  return expand(vm, self, /\\(.?)|\{([^}]*)\}?/gs, ([escaped, name = ""]) => {
    const key = /^\d{1,15}$/.test(name) ? BigInt(name) : vm.string(name);
    return escaped ?? plainText(vm, vm.send(values, "at:", key));
  });
}

function expandMacros(vm: Machine, self: Value, values: Value): Value {
  return expand(vm, self, /%(.)|<([^>]*)>?/gs, ([escaped, macro = ""]) => {
    const fixed = escaped ?? NAMED_MACROS.get(macro.toLowerCase());
    if (fixed !== undefined) return fixed;
    const [, index = "", kind, ifTrue = "", ifFalse = ""] =
      /^(\d{1,9})(?:([sp])|\?([^:]*):(.*))$/is.exec(macro) ?? vm.missing(`the macro <${macro.slice(0, 20)}>`);
    const value = vm.send(values, "at:", BigInt(index));
    if (!kind) return vm.truth(value) ? ifTrue : ifFalse;
    return textOf(vm, kind.toLowerCase() === "p" ? vm.send(value, "fullPrintString") : value);
  });
}

define(CLASSES.String, {
  "match:": matches,
  "findString: part": "self findString: part startingAt: 1",
  "findString: part startingAt: start": "self indexOfSubCollection: part startingAt: start",
  "findString: part startingAt: start caseSensitive: exact": `exact ifTrue: [self findString: part startingAt: start]
    ifFalse: [self asLowercase findString: part asLowercase startingAt: start]`,
  "includesSubstring: part": "part isEmpty or: [self includesSubstring: part caseSensitive: true]",
  "includesSubstring: part caseSensitive: exact": "(self findString: part startingAt: 1 caseSensitive: exact) > 0",
  "allRangesOfSubstring: part": `| ranges end | ranges := OrderedCollection new. end := 0.
    (self splitOn: part) allButLastDo: [:gap | end := end + gap size + part size. ranges add: (end - part size + 1 to: end)].
    ranges asArray`,
  "format:": format,
  "expandMacrosWithArguments:": expandMacros,
  "expandMacros | expandMacrosWith: | expandMacrosWith:with: | expandMacrosWith:with:with: | expandMacrosWith:with:with:with:":
    (vm, self, ...values) => expandMacros(vm, self, vm.list(values)),
});

/** Booleans and blocks. */
import { CLASSES, define } from "../runtime/classes.js";
import { ifCurtailed, protect } from "../runtime/exceptions.js";
import { CONDITIONALS } from "../runtime/inlining.js";
import type { Machine } from "../runtime/machine.js";
import type { Block, Value } from "../runtime/values.js";
import { elements } from "./collections/elements.js";

for (const [selector, [ifTrue, ifFalse]] of CONDITIONALS) {
  define<boolean>(CLASSES.Boolean, {
    [selector]: (vm, self, ...blocks) => {
      const outcome = self ? ifTrue : ifFalse;
      return typeof outcome === "number" ? vm.call(blocks[outcome] ?? null) : outcome;
    },
  });
}

define<boolean>(CLASSES.Boolean, {
  not: (_, self) => !self,
  "&": (_, self, other) => self && other,
  "|": (_, self, other) => self || other,
  "xor: other": "self ~~ other value",
  "eqv: other": "self == other",
  "==> block": "self not or: block",
  asBit: "self ifTrue: [1] ifFalse: [0]",
});

function loop(vm: Machine, condition: Block, goesOn: boolean, body: Value): null {
  while (vm.test(condition) === goesOn) vm.call(body);
  return null;
}

define<Block>(CLASSES.BlockClosure, {
  "value | value: | value:value: | value:value:value: | value:value:value:value:": (vm, self, ...args) =>
    vm.call(self, ...args),
  "cull: | cull:cull: | cull:cull:cull: | cull:cull:cull:cull:": (vm, self, ...args) => vm.cull(self, ...args),
  "valueWithArguments:": (vm, self, args) => vm.call(self, ...elements(vm, args).slice(0, self.code.parameters + 1)),
  "valueWithPossibleArgument: argument": "self valueWithPossibleArgs: {argument}",
  "valueWithPossibleArgs: args | valueWithEnoughArguments: args":
    "self valueWithArguments: (args, (Array new: self numArgs) first: self numArgs)",
  "numArgs | argumentCount": (_, self) => BigInt(self.code.parameters),
  "whileTrue | whileTrue:": (vm, self, body = null) => loop(vm, self, true, body),
  "whileFalse | whileFalse:": (vm, self, body = null) => loop(vm, self, false, body),
  "doWhileTrue: condition": "[self value. condition value] whileTrue",
  "doWhileFalse: condition": "[self value. condition value] whileFalse",
  "whileNil: body": "[self value isNil] whileTrue: body",
  "whileNotNil: body": "[self value isNil] whileFalse: body",
  repeat: "[true] whileTrue: self",
  valueWithExit: "self value: [^nil]",
  "on:do:": protect,
  "onErrorDo: handler": "self on: Error do: handler",
  "ifCurtailed:": ifCurtailed,
  "ensure: cleanup": "| result | result := self ifCurtailed: cleanup. cleanup value. result",
});

import type { BlockNode, Expression, Message } from "../syntax/tree.js";
import type { Machine } from "./machine.js";
import type { Code, Value } from "./values.js";

/** What a conditional answers for true and for false: the value of its argument of that index, or a constant. */
export const CONDITIONALS = new Map<string, [number | boolean | null, number | boolean | null]>([
  ["ifTrue:", [0, null]],
  ["ifFalse:", [null, 0]],
  ["ifTrue:ifFalse:", [0, 1]],
  ["ifFalse:ifTrue:", [1, 0]],
  ["and:", [0, false]],
  ["or:", [true, 0]],
]);

/** Compiles a conditional whose branches are plain blocks without making closures of them, as Pharo does. */
export function inlineControl(
  receiver: Expression,
  { selector, args }: Message,
  offset: number | undefined,
  compile: (statements: Expression[]) => Code,
): Code | undefined {
  const outcomes = CONDITIONALS.get(selector);
  if (!outcomes || !args.every(isPlainBlock)) return undefined;
  const branch = (outcome: number | boolean | null): Code =>
    typeof outcome === "number" ? compile(args[outcome]?.statements ?? []) : () => outcome;
  const condition = compile([receiver]);
  const ifTrue = branch(outcomes[0]);
  const ifFalse = branch(outcomes[1]);
  const decide = (vm: Machine, value: Value): Code => {
    vm.offset = offset ?? vm.offset;
    vm.work(1);
    return vm.truth(value) ? ifTrue : ifFalse;
  };
  return (vm, frame) => decide(vm, condition(vm, frame))(vm, frame);
}

function isPlainBlock(node: Expression): node is BlockNode {
  return node.type === "block" && node.parameters.length + node.temporaries.length === 0;
}

import type { PRScript } from "../model/nodes.js";
import { type Container, eachBlock } from "../model/visitor.js";

export function isSwitchedOn(script: PRScript, parameter: string): boolean {
  return script.parameters?.[parameter]?.trim().toLowerCase() === "true";
}

export function scriptsOf(root: Container): PRScript[] {
  const scripts: PRScript[] = [];
  eachBlock(root, (block) => {
    if (block.type === "PRScript") scripts.push(block);
  });
  return scripts;
}

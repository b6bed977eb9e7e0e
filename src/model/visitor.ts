import type { Block, PRColumn, PRDocument, PRNode } from "./nodes.js";

export type NodeOf<Type extends PRNode["type"]> = Extract<PRNode, { type: Type }>;

/** One handler for each node type. The compiler refuses a table that lacks one. */
export type Visitor<State, Result> = {
  [Type in PRNode["type"]]: (node: NodeOf<Type>, state: State) => Result;
};

export function accept<State, Result>(visitor: Visitor<State, Result>, node: PRNode, state: State): Result {
  const handler = visitor[node.type] as ((node: PRNode, state: State) => Result) | undefined;
  if (!handler) throw new TypeError(`"${node.type}" is not a Pillar node type`);
  return handler(node, state);
}

/** Calls `visit` on a node and all that it holds, in reading order. */
export function walk(node: PRNode, visit: (node: PRNode) => void): void {
  visit(node);
  const { children } = node as { children?: PRNode[] };
  if (children) for (let index = 0; index < children.length; index++) walk(children[index] as PRNode, visit);
}

export function nodesOfType<Type extends PRNode["type"]>(root: PRNode, type: Type): NodeOf<Type>[] {
  const found: NodeOf<Type>[] = [];
  walk(root, (node) => {
    if (node.type === type) found.push(node as NodeOf<Type>);
  });
  return found;
}

/** Puts what `replace` returns in the place of each node of a type. The new node must fit that place. */
export function replaceNodes<Type extends PRNode["type"]>(
  root: PRNode,
  type: Type,
  replace: (node: NodeOf<Type>) => PRNode,
): void {
  const { children } = root as { children?: PRNode[] };
  if (!children) return;
  for (let index = 0; index < children.length; index++) {
    const child = children[index] as PRNode;
    if (child.type === type) children[index] = replace(child as NodeOf<Type>);
    else replaceNodes(child, type, replace);
  }
}

export type Container = PRDocument | PRColumn | NodeOf<"PRSection" | "PRSlide" | "PREnvironment">;

/** The root and every node below it whose children are blocks, outermost first. */
export function containers(root: Container, found: Container[] = []): Container[] {
  found.push(root);
  for (const block of root.children) for (const inner of containersIn(block)) containers(inner, found);
  return found;
}

/** Calls `visit` on each block in reading order. Much cheaper than `walk`, as it skips inline content. */
export function eachBlock(root: Container, visit: (block: Block) => void): void {
  for (const block of root.children) {
    visit(block);
    for (const inner of containersIn(block)) eachBlock(inner, visit);
  }
}

/** Puts what `rewrite` returns in the place of each block: one block, several or none. */
export function rewriteBlocks(root: Container, rewrite: (block: Block) => Block | Block[]): void {
  for (const container of containers(root)) container.children = container.children.flatMap(rewrite);
}

const NONE: readonly Container[] = [];

function containersIn(block: Block): readonly Container[] {
  if (block.type === "PRColumns") return block.children;
  return block.type === "PRSection" || block.type === "PRSlide" || block.type === "PREnvironment" ? [block] : NONE;
}

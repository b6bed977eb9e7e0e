import type { PRNode } from "../model/nodes.js";
import { accept, type Visitor } from "../model/visitor.js";
import type { WriterContext } from "./writer.js";

/** The same handlers, except for the nodes that the project has a template for. */
export function withNodeTemplates<State extends { all(nodes: readonly PRNode[]): string }>(
  visitor: Visitor<State, string>,
  { nodeTemplates }: WriterContext,
): Visitor<State, string> {
  if (!nodeTemplates?.size) return visitor;
  const handler = (node: PRNode, state: State): string =>
    nodeTemplates.get(node)?.("children" in node ? state.all(node.children) : "") ?? accept(visitor, node, state);
  const types = new Set(Array.from(nodeTemplates.keys(), ({ type }) => type));
  return { ...visitor, ...Object.fromEntries([...types].map((type) => [type, handler])) };
}

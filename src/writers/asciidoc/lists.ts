import type { Item, List } from "../../model/nodes.js";
import { itemParts } from "../../model/queries.js";
import { lines, partsOf } from "./blocks.js";
import type { AsciiDocState } from "./state.js";

const TERM_MARKS = ["::", ":::", "::::", ";;"];

/** Writes a list's items. `depth` counts the open lists of its type, itself among them. */
function within(node: List, state: AsciiDocState, write: (depth: number) => string[]): string {
  state.lists.push(node.type);
  const items = write(state.lists.filter((type) => type === node.type).length);
  state.lists.pop();
  return items.join("\n");
}

export function list(mark: string): (node: List, state: AsciiDocState) => string {
  return (node, state) =>
    within(node, state, (depth) => node.children.map((each) => `${mark.repeat(depth)} ${state.one(each)}`));
}

/** What follows an item's marker, or the `+` that continues one: its text, its figures, then its lists. */
export function item(node: Item, state: AsciiDocState, isContinuation = false): string {
  const { content, lists } = itemParts(node);
  const parts = partsOf(content, state);
  const sources = parts.map(({ source }) => source);
  const blocks = parts[0]?.isText ? sources : ["{empty}", ...sources];
  // A paragraph after a `+` ends only at an empty line.
  const gap = lists.length > 0 && (isContinuation || blocks.length > 1) ? "\n" : "";
  return lines(blocks.join("\n+\n") + gap, nested(lists, state));
}

function nested(lists: List[], state: AsciiDocState): string {
  return lists.map((each) => state.one(each)).join("\n");
}

/** A term with no definition would take the next block for one, and a definition needs a term. */
export function definitionList(node: List, state: AsciiDocState): string {
  const items: Item[] = node.children;
  const endsInList = (each: Item): boolean => itemParts(each).lists.length > 0;
  return within(node, state, (depth) => {
    const mark = TERM_MARKS[Math.min(depth, TERM_MARKS.length) - 1];
    return items.map((each, index) => {
      if (each.type === "PRTermItem") {
        const { content, lists } = itemParts(each);
        const term = state.guardedLine(content).replace(/[:;]$/, "$&{empty}");
        const isDefined = lists.length === 0 && index < items.length - 1;
        return lines(`${term}${mark}${isDefined ? "" : " {empty}"}`, nested(lists, state));
      }
      const previous = items[index - 1];
      if (!previous || endsInList(previous)) return `{empty}${mark} ${state.one(each)}`;
      return previous.type === "PRTermItem" ? state.one(each) : `+\n${item(each, state, true)}`;
    });
  });
}

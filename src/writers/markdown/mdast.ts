import type { Root } from "mdast";
import type { PRDocument } from "../../model/nodes.js";
import { linkedIds } from "../markup/blocks.js";
import type { WriterContext } from "../writer.js";
import { commonMark } from "./commonmark.js";
import { gitHub } from "./github.js";
import { MdastState } from "./state.js";

export function mdastOf(document: PRDocument, context: WriterContext): Root {
  const visitor = context.format.name === "markdown" ? commonMark : gitHub;
  const state = new MdastState(visitor, context, context.conversion?.linkedIds ?? linkedIds(document));
  return { type: "root", children: state.blocks([document]) };
}

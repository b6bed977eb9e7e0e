import type { Root } from "mdast";
import type { PRDocument } from "../../model/nodes.js";
import { linkedIds } from "../markup/blocks.js";
import { withPlainBackMatter } from "../markup/generated.js";
import type { WriterContext } from "../writer.js";
import { commonMark } from "./commonmark.js";
import { gitHub } from "./github.js";
import { MdastState } from "./state.js";

export function mdastOf(source: PRDocument, context: WriterContext): Root {
  const document = withPlainBackMatter(source, context);
  const visitor = context.format.name === "markdown" ? commonMark : gitHub;
  const state = new MdastState(visitor, context, context.conversion?.linkedIds ?? linkedIds(document));
  return { type: "root", children: state.blocks([document]) };
}

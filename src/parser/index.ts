import type { Reporter } from "../model/diagnostics.js";
import type { Block, PRDocument } from "../model/nodes.js";
import { parseBlocks } from "./blocks.js";
import { Cursor } from "./cursor.js";
import { parseMetadata } from "./metadata.js";
import { Source } from "./source.js";

/** Any text is a document. Only a malformed header is reported as an error. `file` goes into each position. */
export function parseDocument(text: string, file: string | undefined, report: Reporter): PRDocument {
  const source = new Source(text, file);
  const cursor = new Cursor(source, report);
  const metadata = parseMetadata(cursor);
  const children: Block[] = metadata ? [metadata] : [];
  parseBlocks(cursor, children);
  return { type: "PRDocument", children, position: source.span(0, source.text.length) };
}

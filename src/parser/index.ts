import type { Reporter } from "../model/diagnostics.js";
import type { Block, PRDocument } from "../model/nodes.js";
import { parseBlocks } from "./blocks.js";
import { Cursor } from "./cursor.js";
import { parseMetadata } from "./metadata.js";
import { newParsing, type Parsing, Source } from "./source.js";

/**
 * Any text is a document. Only a malformed header, or too many nodes, is reported as an error. `file` goes into each
 * position.
 */
export function parseDocument(
  text: string,
  file: string | undefined,
  report: Reporter,
  parsing: Parsing = newParsing(),
): PRDocument {
  const source = new Source(text, file, parsing);
  const parse = (): PRDocument => {
    const cursor = new Cursor(source, report);
    const metadata = parseMetadata(cursor);
    const children: Block[] = metadata ? [metadata] : [];
    parseBlocks(cursor, children);
    return { type: "PRDocument", children, position: source.span(0, source.text.length) };
  };
  return parsing.room.fit(report, parse) ?? { type: "PRDocument", children: [] };
}

/** A text that has no header. */
export function parseBody(text: string, report: Reporter, parsing: Parsing): Block[] {
  const parse = (): Block[] => parseBlocks(new Cursor(new Source(text, undefined, parsing), report), []);
  return parsing.room.fit(report, parse) ?? [];
}

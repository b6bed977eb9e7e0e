import { landmarks } from "../../model/landmarks.js";
import type { PRDocument, PRHeader, PRToc, TocEntry } from "../../model/nodes.js";

/** What must be known of the whole document before any of it is written. */
export interface Survey {
  headers: PRHeader[];
  /** The ids of the headings that something leads to. Only those get a label. */
  linkedHeaders: Set<string | undefined>;
  /** The tables of contents that list the whole document, as LaTeX's own does. */
  wholeTables: Set<PRToc>;
}

export function survey(document: PRDocument): Survey {
  const headers: PRHeader[] = [];
  const tables: PRToc[] = [];
  const linkedHeaders = new Set<string | undefined>();
  for (const node of landmarks(document, "PRHeader", "PRToc", "PRInternalLink")) {
    if (node.type === "PRHeader") headers.push(node);
    else if (node.type === "PRToc") tables.push(node);
    else if (node.target?.kind === "header") linkedHeaders.add(node.target.id);
  }
  const link = ({ id, entries }: TocEntry): void => {
    linkedHeaders.add(id);
    entries.forEach(link);
  };
  const wholeTables = new Set<PRToc>();
  for (const table of tables) {
    if (table.entries[0]?.id === headers[0]?.id) wholeTables.add(table);
    else table.entries.forEach(link);
  }
  return { headers, linkedHeaders, wholeTables };
}

import { encodeFragment } from "../../model/links.js";
import type { TocEntry } from "../../model/nodes.js";
import { headersOf, outlineOf } from "../../model/queries.js";
import { attribute, escapeHtml } from "../../writers/html/escape.js";
import type { Page } from "../pages.js";
import { numberLabel } from "./visitor.js";

/** Every page lists the others, so without a limit the site would grow as the square of the book. */
const MOST_NEIGHBOURS = 100;
const SECTION_DEPTH = 2;

export function fileOf({ stem }: Pick<Page, "stem">): string {
  return `${stem}.html`;
}

/** The lists of pages: the whole one of the title page, and each page's sidebar. */
export class Contents {
  private readonly items: string[];

  constructor(private readonly pages: readonly Page[]) {
    this.items = pages.map((page) => item(page));
  }

  whole(): string {
    return list(this.items);
  }

  /** The pages, with `current` marked and opened to show its sections. */
  sidebar(current: Page, index: number): string {
    const before = this.items.slice(Math.max(0, index - MOST_NEIGHBOURS), Math.max(0, index));
    const after = this.items.slice(index + 1, index + 1 + MOST_NEIGHBOURS);
    if (this.pages[index] !== current) return list(after);
    const sections = headersOf(current.document).filter((header) => header !== current.header);
    return list([...before, item(current, sectionList(outlineOf(sections, SECTION_DEPTH))), ...after]);
  }
}

function item(page: Page, sections?: string): string {
  const mark = sections === undefined ? "" : ' aria-current="page"';
  return `<li class="${page.kind}"><a href="${fileOf(page)}"${mark}>${label(page)}</a>${sections ?? ""}</li>\n`;
}

function sectionList(entries: readonly TocEntry[]): string {
  return list(
    entries.map((entry) => {
      const href = attribute("href", `#${encodeFragment(entry.id ?? "")}`);
      return `<li><a${href}>${label(entry)}</a>${sectionList(entry.entries)}</li>\n`;
    }),
  );
}

function label({ number, title }: Pick<Page, "number" | "title">): string {
  return `${numberLabel(number)}<span>${escapeHtml(title)}</span>`;
}

function list(items: readonly string[]): string {
  return items.length > 0 ? `<ol>\n${items.join("")}</ol>` : "";
}

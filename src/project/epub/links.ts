import type { Place, Reporter } from "../../model/diagnostics.js";
import { encodeUrl, isSafeUrl } from "../../model/links.js";
import { type Element, elementsOf, type Markup } from "../../writers/xhtml/markup.js";
import { decoded } from "./resources.js";

/** An address outside the book, as strict as EPUB's validator wants it. Nothing for a local or malformed one. */
export function webAddress(written: string): string | undefined {
  if (!/^(?!file:)[a-z][a-z\d+.-]+:(?!\/*$)[^#]/i.test(written) || !isSafeUrl(written) || !URL.canParse(written))
    return undefined;
  const url = new URL(written);
  const [, site = "", rest = ""] = /^([^/]*\/\/[^/?#]*)?(.*)$/s.exec(url.href) ?? [];
  if (!/^(?:[\w.~%-]*|\[.*\])$/.test(url.hostname)) return undefined;
  const fragment = rest.indexOf("#");
  const strict = rest.replace(/[[\]#]/g, (mark, at) => (at === fragment ? mark : encodeURIComponent(mark)));
  return encodeUrl(site + strict);
}

export function warnOfLink(address: string, place: Place, report: Reporter): void {
  const message = `"${address}" is neither in this EPUB nor a valid web address, so the link is written as text`;
  report.warn(place, "not-in-epub", message);
}

export interface Linkable {
  href: string;
  body: Markup[];
}

/** Where each id of a book lies. Making it gives the ids names that are unique, and plain enough for old readers. */
export class Destinations {
  private readonly byId = new Map<string, { page: Linkable; id: string }>();

  constructor(private readonly pages: readonly Linkable[]) {
    const named = pages.flatMap((page) =>
      elementsOf(page.body).flatMap(({ attributes }) => (attributes.has("id") ? { page, attributes } : [])),
    );
    const taken = new Set(named.map(({ attributes }) => attributes.get("id")));
    let renamed = 0;
    for (const { page, attributes } of named) {
      const written = attributes.get("id") as string;
      const isFirst = !this.byId.has(written);
      let id = written;
      if (!isFirst || !/^[a-z_][\w.-]*$/i.test(id)) {
        const plain = written.replace(/[^\w.-]+/g, "-").replace(/^(?![a-z_])/i, "_");
        for (id = plain; taken.has(id); ) id = `${plain}-${++renamed}`;
        attributes.set("id", id);
        taken.add(id);
      }
      if (isFirst) this.byId.set(written, { page, id });
    }
  }

  /** The address of an id as it was written; with none, of the book's start. */
  hrefOf(written: string | undefined, from?: Linkable): string | undefined {
    if (!written) return this.pages[0]?.href;
    const found = this.byId.get(written);
    return found && `${found.page === from ? "" : found.page.href}#${found.id}`;
  }

  /** Makes a link work from its page. If it cannot, makes it plain text and returns false. */
  relink(link: Element, page: Linkable): boolean {
    const written = link.attributes.get("href")?.trim() ?? "";
    const href = written.startsWith("#") ? this.hrefOf(decoded(written.slice(1)), page) : webAddress(written);
    if (href !== undefined) link.attributes.set("href", href);
    else for (const name of ["href", "target", "rel", "download", "type", "hreflang"]) link.attributes.delete(name);
    return href !== undefined;
  }
}

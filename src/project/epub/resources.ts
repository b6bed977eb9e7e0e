import { posix } from "node:path";
import type { Place } from "../../model/diagnostics.js";
import { isPdf, isRemote } from "../../model/links.js";
import { nodesOfType } from "../../model/visitor.js";
import type { Job } from "../job.js";
import { StemMaker } from "../pages.js";
import { type PdfConverter, pdfConverter } from "../pictures/pdf.js";
import { mediaTypeOf, withoutExternalDtd } from "./media.js";

/** A file of the EPUB. All that refer to one lie in one folder, from which `href` leads. */
export interface Resource {
  href: string;
  type: string;
  content: string | Uint8Array;
  properties?: string;
}

/** The pictures and fonts of an EPUB: each once, under a plain name that any reader can open. */
export class Resources {
  private readonly bySource = new Map<string, Resource>();
  private readonly stems = new StemMaker();
  private readonly convert: PdfConverter;

  constructor(private readonly job: Job) {
    this.convert = pdfConverter(job);
  }

  get all(): Resource[] {
    return [...this.bySource.values()];
  }

  /** Points each figure at its copy, or marks it as missing. */
  async addFigures(): Promise<void> {
    for (const figure of nodesOfType(this.job.document, "PRFigure")) {
      const picture =
        figure.source === undefined ? undefined : await this.add(figure.source, figure.position, "figure");
      if (picture) figure.url = picture.href;
      else if (figure.source !== undefined) figure.missing = true;
    }
  }

  /** The file that a URL in raw HTML or in a style sheet names, from the first of `folders` that has it. */
  async addUrl(url: string, folders: readonly string[], place: Place): Promise<Resource | undefined> {
    if (isRemote(url) || url.startsWith("//")) return this.refuse(url, place, "file", "it is not in the project");
    const name = decoded(url.replace(/[?#].*/s, ""));
    const paths = folders.map((folder) => posix.join(folder, name));
    return this.add(paths.find((path) => this.job.project.reader.probe(path) === "file") ?? name, place, "file");
  }

  /** Nothing, after a warning, if the file cannot go in. Only a plain "file" may be a font. */
  async add(source: string, place: Place, role: "figure" | "cover" | "file"): Promise<Resource | undefined> {
    const known = this.bySource.get(source);
    if (known) return known;
    let bytes: Uint8Array | undefined;
    try {
      bytes = this.job.project.reader.bytes(source);
    } catch (error) {
      return this.refuse(source, place, role, (error as Error).message);
    }
    if (isPdf(source)) bytes = await this.convert(source, place);
    if (!bytes) return undefined;
    const media = mediaTypeOf(bytes);
    const isPicture = media?.type.startsWith("image/");
    if (!media || (role !== "file" && !isPicture))
      return this.refuse(source, place, role, "it is not a PNG, JPEG, GIF, WebP, SVG or PDF");
    const stem = this.stems.make(posix.parse(source).name, "file");
    const resource: Resource = {
      href: `${isPicture ? "images" : "fonts"}/${stem}.${media.extension}`,
      type: media.type,
      content: media.extension === "svg" ? withoutExternalDtd(bytes) : bytes,
    };
    this.bySource.set(source, resource);
    return resource;
  }

  private refuse(name: string, place: Place, role: string, reason: string): undefined {
    this.job.compilation.report.warn(place, "not-in-epub", `the ${role} "${name}" is left out of the EPUB: ${reason}`);
    return undefined;
  }
}

export function decoded(part: string): string {
  try {
    return decodeURIComponent(part);
  } catch {
    return part;
  }
}

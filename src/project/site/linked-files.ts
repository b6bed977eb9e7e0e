import { dirname, join, posix } from "node:path";
import { isPillarFile } from "../../model/links.js";
import type { PRExternalLink, PRInternalLink, PRNode, PRRaw } from "../../model/nodes.js";
import { walk } from "../../model/visitor.js";
import { findFile } from "../../phases/find-file.js";
import { takesRaw } from "../../writers/writer.js";
import type { Job } from "../job.js";
import { isWithin } from "../output.js";
import type { Artifact } from "../save.js";

/** The relative path in an attribute of raw HTML. */
const RAW_ADDRESS = /\s(?:src|href|poster|data)=(["'])([^"'#?:/][^"'#?:]*)(?=["'#?])/g;

/** Brings along the project's files that the text links to, and warns of a link that would be dead in the site. */
export class LinkedFiles {
  /** By their paths within the site. */
  readonly copies = new Map<string, Artifact>();

  /** `own` are the paths of files that the site makes itself. */
  constructor(
    private readonly job: Job,
    private readonly directory: string,
    private readonly own: readonly string[],
  ) {
    walk(job.document, (node) => {
      if (node.type === "PRInternalLink") this.internal(node);
      else if (node.type === "PRExternalLink") this.external(node);
      else if (node.type === "PRRaw") this.raw(node);
    });
  }

  private internal(link: PRInternalLink): void {
    const { target } = link;
    if (target?.file === undefined || target.kind === "missing" || target.file.startsWith("/")) return;
    const path = this.inProject(target.file);
    if (!isPillarFile(path)) {
      link.target = this.bring(path, link) ? { ...target, file: path } : { ...target, kind: "missing" };
    } else if (!this.job.compilation.otherDocuments.includes(path)) {
      this.warn(link, `"${path}" is no part of this book; include it with \${inputFile:${path}}$`);
      link.target = { ...target, kind: "missing" };
    }
  }

  private external(link: PRExternalLink): void {
    const [, file, rest] = /^([^#?]+)(.*)$/s.exec(link.url ?? "") ?? [];
    if (file !== undefined && this.bring(this.inProject(file), link)) link.url = this.inProject(file) + rest;
  }

  /** Raw HTML is never rewritten, so its file goes where the address expects it. */
  private raw(node: PRRaw): void {
    if (!takesRaw(this.job.compilation.format, node)) return;
    for (const [, , address = ""] of node.value.matchAll(RAW_ADDRESS)) {
      const written = address.replaceAll("%20", " ");
      const { path, problem } = findFile(written, node, this.job.compilation);
      if (!problem) this.bring(path, node, posix.normalize(written));
    }
  }

  private inProject(file: string): string {
    return posix.join(this.job.compilation.outputFolder, file);
  }

  private bring(source: string, node: PRNode, place = source): boolean {
    if (this.copies.has(place) || this.own.includes(place)) return true;
    const { reader } = this.job.project;
    const path = join(this.directory, place);
    const kind = reader.probe(source);
    if (kind === "file" && isWithin(this.directory, dirname(path))) {
      this.copies.set(place, { path, copyOf: reader.absolute(source) });
      return true;
    }
    const sibling = source.replace(/\.\w+$/, ".pillar");
    if (kind === "folder") this.warn(node, `"${source}" is a folder, which the site does not copy; link to a file`);
    else if (kind !== "missing") this.warn(node, `"${source}" lies outside the book; move it beside the text`);
    else if (reader.probe(sibling) === "file") this.warn(node, `the site has no "${source}"; link to "${sibling}"`);
    else this.warn(node, `the linked file "${source}" does not exist`);
    return false;
  }

  private warn({ position }: PRNode, message: string): void {
    this.job.compilation.report.warn(position, "broken-reference", message);
  }
}

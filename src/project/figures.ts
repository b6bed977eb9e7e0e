import { statSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { landmarks } from "../model/landmarks.js";
import { isPdf } from "../model/links.js";
import { Entries, look } from "./entries.js";
import type { Job } from "./job.js";
import { isCurrent } from "./ledger.js";
import { isWithin, type Output } from "./output.js";
import { isInside, pathIn, portablePath } from "./paths.js";
import { pdfConverter } from "./pictures/pdf.js";
import type { Artifact } from "./save.js";

/**
 * The files that the output needs for its figures to show: copies, and for a web format a PNG of each PDF.
 * Call it before writing: it may change their `url`.
 */
export async function placeFigures(job: Job, output: Output): Promise<Artifact[]> {
  const { project, document, compilation } = job;
  const { reader } = project;
  const figures = landmarks(document, "PRFigure");
  const copies = new Set(figures.flatMap(({ source }) => (source ? pathIn(output.directory, source) : [])));
  const artifacts = new Map<string, Artifact>();
  const convert = pdfConverter(job);
  const folders = new Set([...copies].map(dirname));
  const entries = new Entries();
  const resolved = (path: string): string => entries.at(path).real;
  const safeFolders = new Set([...folders].filter((folder) => isWithin(output.directory, folder, resolved)));
  for (const figure of figures) {
    if (figure.source === undefined) continue;
    const source = reader.absolute(figure.source);
    const copy = pathIn(output.directory, figure.source);
    const isMirrored = isInside(project.baseDirectory, source) && safeFolders.has(dirname(copy));
    let path = isMirrored ? copy : source;
    const needsConverting = compilation.format.web && isPdf(source);
    // Not `x.png`, which the next run would take for the author's own and never bring up to date.
    const converted = `${copy}.png`;
    const hasOwnName = isMirrored && !copies.has(converted);
    if (
      needsConverting &&
      hasOwnName &&
      compilation.configuration.cache &&
      isNewer(converted, reader.changedAt(source))
    ) {
      figure.url = portablePath(dirname(output.path), converted);
      continue;
    }
    const content = needsConverting ? await convert(figure.source, figure.position) : undefined;
    if (content) {
      path = hasOwnName ? converted : join(dirname(output.path), await uniqueName(source, content));
      artifacts.set(path, { path, content });
    } else {
      if (needsConverting) figure.missing = true;
      const artifact = { path, copyOf: source };
      if (isMirrored && path !== source && !isCurrent(artifact, reader)) artifacts.set(path, artifact);
    }
    figure.url = portablePath(dirname(output.path), path);
  }
  return [...artifacts.values()];
}

async function uniqueName(source: string, content: Uint8Array): Promise<string> {
  const { createHash } = await import("node:crypto");
  return `${basename(source)}.${createHash("sha256").update(content).digest("hex").slice(0, 12)}.png`;
}

function isNewer(made: string, time: number): boolean {
  const result = look(statSync, made);
  return result !== undefined && result.size > 0 && result.mtimeMs > time;
}

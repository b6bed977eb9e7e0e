import { statSync } from "node:fs";
import { dirname, join } from "node:path";
import { nodesOfType } from "../model/visitor.js";
import type { Job } from "./job.js";
import { isWithin, type Output } from "./output.js";
import { isInside, portablePath } from "./paths.js";
import type { Artifact } from "./save.js";

/** The copies that the output needs for its figures to show. Call it before writing: it may change their `url`. */
export async function placeFigures({ project, document }: Job, output: Output): Promise<Artifact[]> {
  const copies = new Map<string, Artifact>();
  for (const figure of nodesOfType(document, "PRFigure")) {
    if (figure.source === undefined) continue;
    const source = project.reader.absolute(figure.source);
    const path = join(output.directory, figure.source);
    if (!isInside(project.baseDirectory, source) || !isWithin(output.directory, dirname(path))) {
      figure.url = portablePath(dirname(output.path), source);
    } else {
      figure.url = portablePath(dirname(output.path), path);
      if (!isUpToDate(path, source)) copies.set(path, { path, copyOf: source });
    }
  }
  return [...copies.values()];
}

function isUpToDate(copy: string, source: string): boolean {
  try {
    const [copied, original] = [statSync(copy), statSync(source)];
    return copied.size === original.size && copied.mtimeMs >= original.mtimeMs;
  } catch {
    return false;
  }
}

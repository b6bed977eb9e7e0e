import { dirname, join } from "node:path";
import { nodesOfType } from "../../model/visitor.js";
import { findFile } from "../../phases/find-file.js";
import { takesRaw } from "../../writers/writer.js";
import type { Job } from "../job.js";
import { isWithin } from "../output.js";
import type { Artifact } from "../save.js";

/** The relative path in an attribute. */
const ADDRESS = /\s(src|href|poster|data)=["']([^"'#?:/][^"'#?:]*)(?=["'#?])/g;

/** Copies of the project's files that raw HTML names. It is never rewritten, so each goes where its address says. */
export function rawHtmlFiles({ project, document, compilation }: Job, directory: string): Artifact[] {
  return nodesOfType(document, "PRRaw")
    .filter((raw) => takesRaw(compilation.format, raw))
    .flatMap((raw) =>
      [...raw.value.matchAll(ADDRESS)].flatMap(([, attribute, address = ""]) => {
        const written = address.replaceAll("%20", " ");
        const { path: source, problem } = findFile(written, raw, compilation);
        // A link may lead to a page that the build makes.
        if (problem && attribute !== "href")
          compilation.report.warn(raw.position, "missing-file", `the file "${written}" in this raw HTML ${problem}`);
        const path = join(directory, written);
        return problem || !isWithin(directory, dirname(path)) ? [] : { path, copyOf: project.reader.absolute(source) };
      }),
    );
}

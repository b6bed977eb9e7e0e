import type { Place } from "../../model/diagnostics.js";
import { cached } from "../cache.js";
import type { Job } from "../job.js";

/** Gives a PDF figure as a PNG; nothing, after a warning at the figure, if that cannot be made. */
export type PdfConverter = (source: string, place: Place) => Promise<Uint8Array | undefined>;

/** Each file is converted once, however many figures show it. */
export function pdfConverter(job: Job): PdfConverter {
  const results = new Map<string, Promise<Uint8Array>>();
  return async (source, place) => {
    const result = results.get(source) ?? convert(source, job);
    results.set(source, result);
    try {
      return await result;
    } catch (error) {
      const message = `the figure "${source}" cannot be converted: ${(error as Error).message}`;
      job.compilation.report.warn(place, "bad-figure", `${message}; put an SVG or PNG of the same name beside it`);
      return undefined;
    }
  };
}

async function convert(source: string, { project, compilation }: Job): Promise<Uint8Array> {
  const pdf = project.reader.bytes(source);
  const make = async (): Promise<Uint8Array> => (await import("./rasterize.js")).rasterize(pdf);
  if (!compilation.configuration.cache) return make();
  const { createHash } = await import("node:crypto");
  return cached("@hyzyla/pdfium", createHash("sha256").update(pdf).digest("hex"), make);
}

import type { Configuration } from "../config/configuration.js";
import type { Job } from "./job.js";
import type { Output } from "./output.js";

/** An output that is more than one text, and is made from what a writer writes. */
export interface Product {
  /** As `--to` names it. */
  name: string;
  extension: string;
  /** The name of the format that it is made from. */
  format(configuration: Configuration): string;
  /** The maker gets a job whose phases have run without error, and saves its files itself. */
  load(): Promise<(job: Job, output: Output) => Promise<void>>;
}

export const pdf: Product = {
  name: "pdf",
  extension: "pdf",
  format: ({ latexWriter }) => latexWriter,
  load: async () => (await import("./pdf/index.js")).makePdf,
};

export const products: readonly Product[] = [
  pdf,
  {
    name: "epub",
    extension: "epub",
    format: () => "xhtml",
    load: async () => (await import("./epub/index.js")).makeEpub,
  },
];

export function findProduct(name: string): Product | undefined {
  return products.find((product) => product.name.toLowerCase() === name.toLowerCase());
}

import { readFileSync } from "node:fs";
import { posix } from "node:path";
import { packagePath } from "../../package.js";
import type { Job } from "../job.js";

export const SEARCH_SCRIPT = "site/search.js";

/** The files that every page uses, by their paths within the site. */
export function siteAssets({ project, compilation: { configuration } }: Job): Map<string, string> {
  const ours = (path: string): string => readFileSync(packagePath(path), "utf8");
  const styles = ["page/page.css", "site/site.css", "site/search.css"].map((name) => ours(`templates/${name}`));
  const assets = new Map([
    ["site/site.css", styles.join("\n")],
    ["site/site.js", ours("dist/browser/site.js")],
    ["site/icon.svg", ours("templates/site/icon.svg")],
    // GitHub Pages would otherwise leave out figures in folders such as `_support`.
    [".nojekyll", ""],
  ]);
  const { siteStylesheet, placeOf } = configuration;
  const custom =
    siteStylesheet && project.read(posix.normalize(siteStylesheet), "style sheet", placeOf("siteStylesheet"));
  return custom ? assets.set("site/custom.css", custom) : assets;
}

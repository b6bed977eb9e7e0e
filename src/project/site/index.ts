import { readFileSync } from "node:fs";
import { join } from "node:path";
import { wordsOf } from "../../config/words.js";
import { packagePath } from "../../package.js";
import { prepareWriter, withNewLine } from "../../processor/plugins.js";
import { escapeHtml } from "../../writers/html/escape.js";
import { HtmlState } from "../../writers/html/state.js";
import { placeFigures } from "../figures.js";
import { exportData } from "../finish.js";
import type { Job } from "../job.js";
import { renderTemplate } from "../mustache.js";
import type { Output } from "../output.js";
import { cutIntoPages, linkPages } from "../pages.js";
import type { Artifact } from "../save.js";
import { builtInTemplate } from "../templates.js";
import { Contents, fileOf } from "./contents.js";
import { searchScript } from "./search.js";
import { siteVisitor } from "./visitor.js";

/** Every file of the book's site, for `save`. The job's phases have run; the pages go into `output.directory`. */
export async function buildSite(job: Job, { directory }: Output): Promise<Artifact[]> {
  const { document, compilation } = job;
  const { configuration, report } = compilation;
  const figures = await placeFigures(job, { directory, path: join(directory, "index.html") });
  await prepareWriter(document, compilation);
  const data = exportData(job, "");
  const pages = cutIntoPages(document, { title: String(data.documentTitle), reserved: ["index"] });
  if (pages[0]) pages[0].stem = "index";
  linkPages(pages, "html");
  const words = wordsOf(configuration);
  const contents = new Contents(pages);
  const template = builtInTemplate("site/site.html");
  const files = pages.map((page, index): Artifact => {
    const content = new HtmlState(siteVisitor(words, 1), compilation).one(page.document);
    const view = { ...data, words, content, sidebar: contents.sidebar(page, index) };
    const html = renderTemplate(template, view, escapeHtml, report) ?? "";
    return { path: join(directory, fileOf(page)), content: withNewLine(html, configuration.newLine) };
  });
  return [
    ...figures,
    ...files,
    { path: join(directory, "site", "site.css"), content: readFileSync(packagePath("templates/page/page.css")) },
    { path: join(directory, "site", "search.js"), content: searchScript(pages) },
  ];
}

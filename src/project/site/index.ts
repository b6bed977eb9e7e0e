import { join, posix } from "node:path";
import { wordsOf } from "../../config/words.js";
import type { PRDocument } from "../../model/nodes.js";
import { headersOf } from "../../model/queries.js";
import { nodesOfType } from "../../model/visitor.js";
import { prepareWriter, withNewLine } from "../../processor/plugins.js";
import { withBackMatter } from "../../writers/html/backmatter.js";
import { placeFigures } from "../figures.js";
import type { Job } from "../job.js";
import type { Output } from "../output.js";
import { cutIntoPages, linkPages, type Page } from "../pages.js";
import type { Artifact } from "../save.js";
import { linkedFiles } from "../support.js";
import { aboutBook } from "./about.js";
import { SEARCH_SCRIPT, siteAssets } from "./assets.js";
import { fileOf } from "./contents.js";
import { checkFolderLinks } from "./folder-links.js";
import { Layout } from "./layout.js";
import { rawHtmlFiles } from "./raw-files.js";
import { searchScript } from "./search.js";

/** Each page lists all the others, so the size of a site grows as the square of their number. */
const MOST_PAGES = 1000;

/** Every file of the book's site, for `save`. The job's phases have run; the pages go into `output.directory`. */
export async function buildSite(job: Job, { directory }: Output): Promise<Artifact[]> {
  const { compilation } = job;
  const { configuration } = compilation;
  const files = siteAssets(job);
  const figures = await placeFigures(job, { directory, path: join(directory, "index.html") });
  checkFolderLinks(job);
  await prepareWriter(job.document, compilation);

  const about = aboutBook(configuration);
  const { name } = posix.parse(compilation.path);
  const untitled = name === "index" ? wordsOf(configuration).contents : name;
  // The build puts other documents and linked pages in the same folder.
  const neighbours = [...compilation.otherDocuments, ...linkedFiles(job)];
  const reserved = ["index", ...neighbours.map((file) => file.toLowerCase().replace(/\.(?:html|pillar|pier)$/, ""))];
  const book = withBackMatter(job.document, compilation);
  const pages = withHome(cutIntoPages(book, { title: about.title || untitled, reserved }), about.title, untitled);
  const excess = pages[MOST_PAGES];
  if (excess) {
    const message = `a site has at most ${MOST_PAGES} pages, one for each chapter; make some chapters sections`;
    compilation.report.error(headersOf(excess.document)[0]?.position, "size-limit", message);
    return [];
  }
  const stylesheets = [...files.keys()].filter((file) => file.endsWith(".css"));
  const layout = new Layout(pages, about, stylesheets, compilation);
  linkPages(pages, "html");
  pages.forEach((page, index) => {
    numberFootnotes(page.document);
    files.set(fileOf(page), withNewLine(layout.write(index), configuration.newLine));
  });
  files.set(SEARCH_SCRIPT, searchScript(pages));

  const made = [...files].map(([file, content]): Artifact => ({ path: join(directory, file), content }));
  // Where two claim one path, the later wins.
  const all = [...rawHtmlFiles(job, directory), ...figures, ...made];
  return [...new Map(all.map((each) => [each.path, each])).values()];
}

/** The site opens on its title page. A lone chapter that belongs to no titled book needs none. */
function withHome(pages: Page[], title: string, untitled: string): Page[] {
  const [first, ...rest] = pages as [Page, ...Page[]];
  if (first.kind === "front" || (!title && rest.length === 0)) return [{ ...first, stem: "index" }, ...rest];
  const document: PRDocument = { ...first.document, children: [] };
  return [{ kind: "front", stem: "index", title: title || untitled, document }, ...pages];
}

function numberFootnotes(page: PRDocument): void {
  nodesOfType(page, "PRFootnote").forEach((footnote, index) => {
    footnote.number = index + 1;
  });
}

import { createRequire } from "node:module";
import { which } from "../support/which.js";

const pathOf = (name) => JSON.stringify(createRequire(import.meta.url).resolve(name));

/** The peers that are installed. Each reads our own export of the book, and writes HTML. */
export function peerJobs() {
  const script = (code) => [process.execPath, "-e", `const fs = require("node:fs"); ${code}`];
  const commands = {
    "markdown-it": script(`const MarkdownIt = require(${pathOf("markdown-it")});
      fs.writeFileSync("_peer.html", new MarkdownIt({ html: true }).render(fs.readFileSync("_book.md", "utf8")))`),
    "Asciidoctor.js": script(`require(${pathOf("@asciidoctor/core")})
      .convert(fs.readFileSync("_book.adoc", "utf8"), { standalone: true })
      .then((html) => fs.writeFileSync("_peer.html", html))`),
    Asciidoctor: which("asciidoctor") && ["asciidoctor", "--quiet", "-o", "_peer.html", "_book.adoc"],
    pandoc: which("pandoc") && ["pandoc", "--from=gfm", "--to=html", "-o", "_peer.html", "_book.md"],
  };
  return Object.fromEntries(
    Object.entries(commands).flatMap(([name, command]) => (command ? [[name, { command }]] : [])),
  );
}

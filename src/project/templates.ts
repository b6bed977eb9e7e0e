import { existsSync, readFileSync } from "node:fs";
import { posix } from "node:path";
import type { Place } from "../model/diagnostics.js";
import { packagePath } from "../package.js";
import type { Template } from "./mustache.js";
import type { Project } from "./project.js";

/** Partials of these kinds are not Mustache, and may hold double braces. */
const VERBATIM = /\.(?:css|js|sty|svg)$/;

/** A template of ours. Its partials are named from `templates/`; `browser/x.js` is the script built from `x/x.ts`. */
export function builtInTemplate(name: string): Template {
  return {
    path: packagePath("templates", name),
    text: readFileSync(packagePath("templates", name), "utf8"),
    partial: builtInPartial,
  };
}

function builtInPartial(name: string): ReturnType<Template["partial"]> {
  const path = name.startsWith("browser/") ? packagePath("dist", name) : packagePath("templates", name);
  if (!/^[\w-]+\/[\w-][\w.-]*$/.test(name) || !existsSync(path)) return undefined;
  return partialFrom(path, readFileSync(path, "utf8"));
}

/** A project's template. A partial is a file beside it, with or without its extension; else one of ours. */
export function projectTemplate(project: Project, path: string, place?: Place): Template | undefined {
  const text = project.read(path, "template", place);
  if (text === undefined) return undefined;
  const partial: Template["partial"] = (name) => {
    const beside = posix.join(posix.dirname(path), name);
    const found = [beside, beside + posix.extname(path), `${beside}.mustache`].find(
      (each) => project.reader.probe(each) === "file",
    );
    return found === undefined ? builtInPartial(name) : partialFrom(found, project.reader.read(found));
  };
  return { path, text, partial };
}

function partialFrom(path: string, text: string): ReturnType<Template["partial"]> {
  return { path, text, isVerbatim: VERBATIM.test(path) };
}

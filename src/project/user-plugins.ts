import { pathToFileURL } from "node:url";
import type { Plugin } from "unified";
import type { Configuration } from "../config/configuration.js";
import { didYouMean } from "../model/diagnostics.js";
import { findPhase, phases } from "../phases/index.js";
import type { Project } from "./project.js";

/** Loads the modules that `plugins` names. The original's transformers may be listed too: they are always on. */
export async function loadUserPlugins(project: Project, configuration: Configuration): Promise<Plugin[]> {
  const plugins: Plugin[] = [];
  for (const [index, name] of configuration.plugins.entries()) {
    if (findPhase(name)) continue;
    const place = configuration.placeOf("plugins", index);
    if (!/\.[cm]?[jt]s$/.test(name)) {
      const hint = didYouMean(
        name,
        phases.flatMap(({ aliases = [] }) => aliases),
      );
      project.report.warn(place, "unknown-plugin", `the plugin "${name}" is unknown, so it is ignored${hint}`);
    } else if (!project.trusted) {
      project.report.warn(place, "untrusted", `the plugin "${name}" is a program, so it runs only with --trust`);
    } else {
      try {
        const { default: plugin } = await import(pathToFileURL(project.reader.absolute(name)).href);
        if (typeof plugin !== "function") throw new Error("its default export is not a function");
        plugins.push(plugin);
      } catch (error) {
        project.report.error(place, "bad-plugin", `cannot load the plugin "${name}": ${(error as Error).message}`);
      }
    }
  }
  return plugins;
}

import { resolveConfiguration, subConfigurationNames } from "../../config/configuration.js";
import { selectConfigurations } from "../../config/selection.js";
import type { Place } from "../../model/diagnostics.js";
import { findFormat } from "../../writers/formats.js";
import type { Documents } from "../documents.js";
import type { Project } from "../project.js";
import { selectTarget, type Target, targetNames } from "../target.js";

/** Pillar 8's names for targets. */
const ALIASES = new Map([["ascii", "asciidoc"]]);

/** Tells the targets from the files among a command's words. A word that is neither is taken for a misspelt target. */
export function splitWords(project: Project, words: readonly string[]): { targets: string[]; files: string[] } {
  const known = new Set(
    [...targetNames(), ...ALIASES.keys(), ...subConfigurationNames(project.root)].map((name) => name.toLowerCase()),
  );
  const isFile = (word: string): boolean =>
    !known.has(word.toLowerCase()) && (/[./\\]/.test(word) || project.reader.probe(word) !== "missing");
  return { targets: words.filter((word) => !isFile(word)), files: words.filter(isFile) };
}

export function buildTargets(
  project: Project,
  names: readonly string[],
  documents: Documents,
): { name: string; target: Target }[] {
  const { defaultExport, placeOf } = resolveConfiguration([project.root, project.flags]);
  const place = names.length > 0 ? undefined : placeOf("defaultExport");
  const spelt = (name: string): string =>
    targetNames().find((each) => each.toLowerCase() === name.toLowerCase()) ?? name;
  return [...new Set((names.length > 0 ? names : [defaultExport]).map(spelt))].flatMap((name) => {
    const target = targetNamed(project, ALIASES.get(name) ?? name, place, documents);
    return target ? { name, target } : [];
  });
}

function targetNamed(project: Project, name: string, place: Place, { main }: Documents): Target | undefined {
  const { htmlWriter, placeOf } = resolveConfiguration([project.root, project.flags]);
  const target =
    name === "html" ? selectTarget(project, htmlWriter, placeOf("htmlWriter")) : selectTarget(project, name, place);
  return target && main === undefined && target.layers.length === 1 ? withExporter(project, target) : target;
}

/** A book that is a list of chapters keeps its templates in the sub-configurations that it exports by default. */
function withExporter(project: Project, target: Target): Target {
  if (target.format.name === "xhtml") return target;
  for (const name of project.root.settings.defaultExporters ?? []) {
    const chosen = selectConfigurations(project.root, name, []) ?? [];
    const format = findFormat(resolveConfiguration(chosen).outputType ?? "");
    if (format?.extension === target.format.extension) return { ...target, format, layers: [project.root, ...chosen] };
  }
  return target;
}

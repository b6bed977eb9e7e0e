import { resolveConfiguration, subConfigurationNames } from "../config/configuration.js";
import type { Layer } from "../config/layer.js";
import { selectConfigurations } from "../config/selection.js";
import { didYouMean, type Place } from "../model/diagnostics.js";
import type { Environment } from "../processor/compilation.js";
import { findFormat, formats } from "../writers/formats.js";
import { diskCache } from "./cache.js";
import { findProduct, type Product, products } from "./products.js";
import { programRunner } from "./program-runner.js";
import type { Project } from "./project.js";
import { UsageError } from "./usage-error.js";

/** What one name of `--to` or `defaultExporters` asks for. */
export interface Target extends Environment {
  product?: Product | undefined;
}

export function targetNames(): string[] {
  return [...formats, ...products].map(({ name }) => name);
}

/** `place` is where the name was configured. A wrong name from the command line, which has none, is wrong usage. */
export function selectTarget(project: Project, name: string, place?: Place): Target | undefined {
  const refuse = (at: Place, message: string): undefined => {
    if (!at) throw new UsageError(message);
    project.report.error(at, "unknown-format", message);
    return undefined;
  };
  const chosen = selectConfigurations(project.root, name, targetNames());
  if (!chosen)
    return refuse(
      place,
      unknown("format or configuration", name, [...targetNames(), ...subConfigurationNames(project.root)]),
    );

  const layers = [project.root, ...chosen];
  const hasType = ({ settings }: Layer): boolean => settings.outputType !== undefined;
  const isFormatName = findFormat(name) !== undefined || findProduct(name) !== undefined;
  const typed = [...(isFormatName ? chosen : layers), ...(chosen.length > 0 ? [project.flags] : [])].findLast(hasType);
  if (!typed && !isFormatName) {
    const inner = subConfigurationNames(chosen.at(-1) as Layer).map((each) => `"${each}"`);
    const advice = inner.length > 0 ? `; choose one of ${inner.join(", ")}` : "";
    return refuse(chosen.at(-1)?.locate([]), `the configuration "${name}" has no "outputType"${advice}`);
  }
  const type = typed?.settings.outputType ?? name;
  const product = findProduct(type);
  const formatName = product?.format(resolveConfiguration([...layers, project.flags])) ?? type;
  const format = findFormat(formatName);
  if (!format) return refuse(typed?.locate(["outputType"]), unknown("format", formatName, targetNames()));
  return { ...formatTarget(project, format), product, layers };
}

/** A format under the root configuration alone. */
export function formatTarget(project: Project, format: Target["format"]): Target {
  const { reader, root, flags } = project;
  const runProgram = programRunner(project.baseDirectory, project.trusted);
  return { reader, runProgram, cache: diskCache, format, layers: [root], overrides: [flags] };
}

function unknown(kind: string, name: string, known: string[]): string {
  return `there is no ${kind} "${name}"${didYouMean(name, known) || `; choose one of ${known.join(", ")}`}`;
}

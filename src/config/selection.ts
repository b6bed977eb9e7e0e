import { findSubConfiguration } from "./configuration.js";
import type { Layer } from "./layer.js";

/**
 * The sub-configurations that `--to=name` stands for, outermost first; none if it is a format's name; nothing if
 * it is neither. A sub-configuration shadows a format, and the right letter case beats another.
 */
export function selectConfigurations(root: Layer, name: string, formatNames: readonly string[]): Layer[] | undefined {
  for (const isNamed of [
    (known: string): boolean => known === name,
    (known: string): boolean => known.toLowerCase() === name.toLowerCase(),
  ]) {
    const layers = findSubConfiguration(root, isNamed) ?? (formatNames.some(isNamed) ? [] : undefined);
    if (layers) return layers;
  }
  return undefined;
}

import type { Place } from "../model/diagnostics.js";
import { type DataMap, isDataMap } from "../ston/data.js";
import { isKeyName, type KeyName, keys, type LevelOptions, type Settings } from "./keys.js";
import type { Layer } from "./layer.js";

export interface Configuration extends Settings {
  /** What templates see: top-level keys and `metadata` entries alike, as they were written. */
  readonly variables: DataMap;
  /** Where a key, or an item of it, got its value. Nothing for a flag, a program's option or a default. */
  placeOf(name: KeyName, ...inside: (string | number)[]): Place;
}

/** Later layers win. */
export function resolveConfiguration(layers: readonly Layer[]): Configuration {
  const settings: Record<string, unknown> = {};
  for (const [name, key] of Object.entries(keys)) settings[name] = key.default;
  const variables: DataMap = Object.create(null);
  for (const layer of layers) {
    for (const [name, value] of Object.entries(layer.settings)) {
      if (value === undefined) continue;
      const merges = isKeyName(name) && keys[name].type.merges;
      settings[name] = merges ? Object.assign(Object.create(null), settings[name], value) : value;
    }
    Object.assign(variables, layer.data, isDataMap(layer.data.metadata) ? layer.data.metadata : {});
  }
  delete variables.configurations;
  if ("metadata" in variables) variables.metadata = (settings as Settings).metadata;
  const placeOf: Configuration["placeOf"] = (name, ...inside) =>
    layers.findLast((layer) => layer.settings[name] !== undefined)?.locate([name, ...inside]);
  return { ...(settings as Settings), variables, placeOf };
}

/** The sub-configurations from below `root` down to the one that `isWanted`: nearest first, then depth first. */
export function findSubConfiguration(root: Layer, isWanted: (name: string) => boolean): Layer[] | undefined {
  for (const [name, child] of root.children) if (isWanted(name)) return [child];
  for (const child of root.children.values()) {
    const below = findSubConfiguration(child, isWanted);
    if (below) return [child, ...below];
  }
  return undefined;
}

export function subConfigurationNames(root: Layer): string[] {
  return [...root.children].flatMap(([name, child]) => [name, ...subConfigurationNames(child)]);
}

/** The options of one heading level, from `levels` and `level1`…, which wins. */
export function levelOptions(settings: Settings, level: number): LevelOptions {
  const name = `level${level}`;
  const listed = settings.levels.findLast((entry) => entry.level === level);
  return { size: listed?.headerSize, ...listed, ...(isKeyName(name) ? (settings[name] as LevelOptions) : {}) };
}

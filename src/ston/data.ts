import { MAX_STON_DEPTH } from "./reader.js";
import { StonError, type StonValue } from "./values.js";

export type Data = null | boolean | number | string | Data[] | DataMap;
export interface DataMap {
  [key: string]: Data;
}

/** References can double a value at every level, so their expansion is bounded. */
const MAX_VALUES = 1_000_000;

export function isDataMap(value: unknown): value is DataMap {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/**
 * Turns a value read from `text` into JSON-like data. Symbols become strings, and so does any number that
 * JavaScript would round. A class tag is kept as `className`. Maps have no prototype, so every key is plain data.
 */
export function toData(root: StonValue, text: string): Data {
  const open = new Set<unknown>();
  let count = 0;

  function within<Result>(value: StonValue, identity: unknown, convert: () => Result): Result {
    if (open.has(identity)) throw new StonError("this reference makes a value contain itself", text, value.offset);
    if (open.size > MAX_STON_DEPTH) throw new StonError("references are nested too deep", text, value.offset);
    open.add(identity);
    const result = convert();
    open.delete(identity);
    return result;
  }

  function convert(value: StonValue): Data {
    if (++count > MAX_VALUES) throw new StonError(`more than ${MAX_VALUES} values`, text, value.offset);
    switch (value.kind) {
      case "nil":
        return null;
      case "integer":
        return Number.isSafeInteger(Number(value.value)) ? Number(value.value) : String(value.value);
      case "fraction":
        return `${value.numerator}/${value.denominator}${value.scale === undefined ? "" : `s${value.scale}`}`;
      case "association":
        return within(value, value, () => mapOf({ key: convert(value.key), value: convert(value.value) }));
      case "list": {
        const elements = within(value, value.items, () => value.items.map(convert));
        return value.className ? mapOf({ className: value.className, elements }) : elements;
      }
      case "map":
        return within(value, value.entries, () => {
          const map = mapOf(value.className ? { className: value.className } : {});
          for (const entry of value.entries) map[keyText(convert(entry.key))] = convert(entry.value);
          return map;
        });
      default:
        return value.value;
    }
  }

  return convert(root);
}

/** Where the value at a path of keys and indexes was written; failing that, its nearest parent. */
export function offsetOf(root: StonValue, path: readonly (string | number)[]): number {
  let value = root;
  for (const step of path) {
    let child: StonValue | undefined;
    if (value.kind === "list") child = value.items[Number(step)];
    if (value.kind === "map") child = value.entries.findLast(({ key }) => "value" in key && key.value === step)?.value;
    if (!child) break;
    value = child;
  }
  return value.offset;
}

function mapOf(entries: DataMap): DataMap {
  return Object.assign(Object.create(null), entries);
}

function keyText(key: Data): string {
  return typeof key === "string" ? key : JSON.stringify(key);
}

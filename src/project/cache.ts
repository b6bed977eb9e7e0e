import { createRequire } from "node:module";
import { join } from "node:path";
import type { Cache } from "../model/cache.js";
import { packageVersion } from "../package.js";
import { cacheFolder, readEntry, writeEntry } from "./cache-files.js";

/**
 * Results that are slow to make, kept between runs in the user's cache folder. It is only ever a short cut: an
 * entry that is missing, damaged or cannot be written changes nothing but the time taken.
 */

const DIGEST_BYTES = 32;

/** What `make` gives for this `key`, which must hold all that the result depends on, libraries' versions too. */
export async function cached(
  kind: string,
  key: readonly (string | Uint8Array)[],
  make: () => Promise<Uint8Array>,
): Promise<Uint8Array> {
  const { createHash } = await import("node:crypto");
  const digest = (parts: readonly (string | Uint8Array)[]): Buffer =>
    parts.reduce((hash, part) => hash.update(`${part.length}:`).update(part), createHash("sha256")).digest();
  const name = digest([packageVersion(), ...key]).toString("hex");
  const path = join(cacheFolder(), kind, name);
  const entry = readEntry(path);
  const stored = entry?.subarray(DIGEST_BYTES);
  if (entry && stored && digest([name, stored]).equals(entry.subarray(0, DIGEST_BYTES))) return stored;
  const result = await make();
  writeEntry(path, Buffer.concat([digest([name, result]), result]));
  return result;
}

export const diskCache: Cache = async (library, key, make) => {
  const { version } = createRequire(import.meta.url)(`${library}/package.json`);
  return Buffer.from(await cached(library, [version, ...key], async () => Buffer.from(await make()))).toString();
};

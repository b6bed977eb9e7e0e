import { mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { dirname, join } from "node:path";
import { packageVersion } from "../package.js";

/**
 * Results that are slow to make, kept between runs in the user's cache folder. It is only ever a short cut: an
 * entry that is missing, damaged or cannot be written changes nothing but the time taken.
 */
export function cacheFolder(): string {
  const { PILLAR_CACHE, XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  const usual = process.platform === "darwin" ? join(homedir(), "Library", "Caches") : join(homedir(), ".cache");
  return PILLAR_CACHE || join(XDG_CACHE_HOME || LOCALAPPDATA || usual, "pillar-ts");
}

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

function readEntry(path: string): Buffer | undefined {
  try {
    return readFileSync(path);
  } catch {
    return undefined;
  }
}

function writeEntry(path: string, entry: Buffer): void {
  const temporary = `${path}.${process.pid}.tmp`;
  try {
    mkdirSync(dirname(path), { recursive: true, mode: 0o700 });
    try {
      writeFileSync(temporary, entry);
      renameSync(temporary, path);
    } finally {
      rmSync(temporary, { force: true });
    }
  } catch {
    // Without a cache, the next run is only slower.
  }
}

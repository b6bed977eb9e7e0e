/** No book has a longer path, and joining or following one takes quadratic time. */
export const LONGEST_PATH = 1024;

/** How phases reach files. Paths are relative to the base directory, with `/` between folders. */
export interface Reader {
  /** "outside" is a path that an untrusted project may not reach. */
  probe(path: string): "file" | "folder" | "missing" | "outside";
  /** The decoded text of a file. Throws an error whose message says why there is none. */
  read(path: string): string;
  /** The names in a folder, sorted. */
  list(path: string): string[];
}

/** True for a relative path that `node:path`, which is slow for a book's many figures, would leave as it is. */
export function isTidyPath(path: string): boolean {
  return !/(?:^|\/)\.{0,2}(?:\/|$)|[\\:]/.test(path);
}

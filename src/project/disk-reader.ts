import { readdirSync, readFileSync, statSync } from "node:fs";
import { dirname, resolve, sep } from "node:path";
import { placeAt, type Reporter } from "../model/diagnostics.js";
import { isTidyPath, type Reader } from "../model/reader.js";
import { lineAndColumn } from "../ston/values.js";
import { decode } from "./decode.js";
import { Entries } from "./entries.js";
import { isInside, pathIn, portablePath, reasonOf } from "./paths.js";

export const MAX_FILE_BYTES = 64 * 1024 * 1024;

type Kind = ReturnType<Reader["probe"]>;

/** Reads a project's files, for one run. Unless the project is trusted, it stays within the allowed folders. */
export class DiskReader implements Reader {
  /** The absolute paths of the files read. Output must never replace one. */
  readonly filesRead = new Set<string>();
  readonly entries = new Entries();
  private readonly allowed: string[] = [];
  private readonly kinds = new Map<string, Kind>();
  private readonly listings = new Map<string, string[]>();

  constructor(
    readonly baseDirectory: string,
    private readonly trusted: boolean,
    private readonly report: Reporter,
  ) {
    this.allow(baseDirectory);
  }

  /** Opens a folder, or a single file, that the user named. */
  allow(absolute: string): void {
    const { real } = this.entries.know(absolute);
    if (this.allowed.some((folder) => isInside(folder, real))) return;
    this.allowed.push(real);
    this.kinds.clear();
  }

  absolute(path: string): string {
    return isTidyPath(path) ? pathIn(this.baseDirectory, path) : resolve(this.baseDirectory, path);
  }

  relative(absolute: string): string {
    return portablePath(this.baseDirectory, absolute);
  }

  probe(path: string): Kind {
    const kind = this.kinds.get(path) ?? this.kindOf(this.absolute(path));
    this.kinds.set(path, kind);
    return kind;
  }

  read(path: string): string {
    const { text, guessedAt } = decode(this.bytes(path));
    if (guessedAt !== undefined) {
      const { line, column } = lineAndColumn(text, guessedAt);
      const message = "this is not UTF-8, so it is read as Windows-1252; save the file as UTF-8";
      this.report.warn(placeAt(path, line, column), "encoding", message);
    }
    return text;
  }

  bytes(path: string): Buffer {
    const kind = this.probe(path);
    if (kind === "outside") throw new Error("it is outside the project; use --trust to allow that");
    if (kind !== "file") throw new Error(kind === "folder" ? "it is a folder" : "it does not exist");
    const absolute = this.absolute(path);
    try {
      if (statSync(absolute).size > MAX_FILE_BYTES) throw new Error(`it is larger than ${MAX_FILE_BYTES / 2 ** 20} MB`);
      this.filesRead.add(absolute);
      return readFileSync(absolute);
    } catch (error) {
      throw new Error(reasonOf(error));
    }
  }

  list(path: string): string[] {
    try {
      const names =
        this.listings.get(path) ?? (this.probe(path) === "folder" ? readdirSync(this.absolute(path)).sort() : []);
      this.listings.set(path, names);
      return names;
    } catch {
      return [];
    }
  }

  /** `filesRead`, with symbolic links resolved. */
  realFilesRead(): Set<string> {
    return new Set([...this.filesRead].map((path) => this.entries.at(path).real));
  }

  /** When a path last came to mean other content. Moving a folder leaves the times of its files alone, so it counts too. */
  changedAt(absolute: string): number {
    const folder = dirname(absolute);
    const own = this.entries.at(absolute).changedAt ?? Number.POSITIVE_INFINITY;
    return folder.startsWith(this.baseDirectory + sep) ? Math.max(own, this.changedAt(folder)) : own;
  }

  /** The absolute paths that were asked about, whether or not they exist, and the folders that were listed. */
  lookups(): { probed: string[]; listed: string[] } {
    const reachable = (paths: Iterable<string>): string[] =>
      [...paths].filter((path) => this.probe(path) !== "outside").map((path) => this.absolute(path));
    return { probed: reachable(this.kinds.keys()), listed: reachable(this.listings.keys()) };
  }

  private kindOf(absolute: string): Kind {
    const { real, kind } = this.entries.at(absolute);
    return this.trusted || this.allowed.some((folder) => isInside(folder, real)) ? kind : "outside";
  }
}

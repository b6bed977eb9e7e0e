import { existsSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { VFile } from "vfile";
import type { VFileMessage } from "vfile-message";
import { createLayer, flagLayer, type Layer, readLayer } from "../config/layer.js";
import { type Place, type Reporter, silent } from "../model/diagnostics.js";
import { reporterFor } from "../processor/messages.js";
import { DiskReader } from "./disk-reader.js";
import type { Ledger } from "./ledger.js";
import { isInside, realPath } from "./paths.js";
import { UsageError } from "./usage-error.js";

export interface ProjectOptions {
  /** Configuration keys given as flags, `baseDirectory` among them. */
  flags?: Readonly<Record<string, string>> | undefined;
  /** By default `pillar.conf`, if there is one; false for none. */
  configurationFile?: string | false | undefined;
  trust?: boolean | undefined;
  /** Hears of progress, a line at a time. */
  progress?: ((line: string) => void) | undefined;
}

/** A folder with its `pillar.conf`, for one run. It gathers the messages of all that is compiled in it. */
export class Project {
  readonly messages: VFileMessage[];
  readonly report: Reporter;
  readonly trusted: boolean;
  readonly reader: DiskReader;
  readonly flags: Layer;
  readonly root: Layer;
  /** Absolute; nothing if the project has none. */
  readonly configurationFile: string | undefined;
  readonly progress: (line: string) => void;
  /** Set while a build makes one target. */
  ledger: Ledger | undefined;

  constructor({ flags = {}, configurationFile, trust = false, progress = (): void => {} }: ProjectOptions) {
    const log = new VFile();
    this.messages = log.messages;
    this.report = reporterFor(log);
    this.trusted = trust;
    this.progress = progress;
    this.flags = flagLayer(flags, this.report);
    const wrongFlag = this.messages.find(({ fatal }) => fatal);
    if (wrongFlag) throw new UsageError(wrongFlag.reason);

    const start = resolve(this.flags.settings.baseDirectory ?? ".");
    this.reader = new DiskReader(start, trust, this.report);
    if (this.reader.probe(".") !== "folder") throw new UsageError(`the base directory "${start}" is no folder`);
    const hasDefault = configurationFile === undefined && this.reader.probe("pillar.conf") !== "missing";
    const name = configurationFile ? this.namedFile(configurationFile) : hasDefault && "pillar.conf";
    this.configurationFile = name ? this.reader.absolute(name) : undefined;
    const text = this.configurationFile && this.read(this.reader.relative(this.configurationFile), "configuration");
    this.root = createLayer({}, this.report);
    if (!this.configurationFile || text === undefined) return;

    const base = this.configuredBase(this.configurationFile, text, start);
    if (base !== start) {
      this.reader = new DiskReader(base, trust, this.report);
      this.reader.filesRead.add(this.configurationFile);
    }
    this.root = readLayer(text, this.reader.relative(this.configurationFile), this.report);
    this.checkBase(base);
  }

  get baseDirectory(): string {
    return this.reader.baseDirectory;
  }

  get errorCount(): number {
    return this.messages.filter(({ fatal }) => fatal).length;
  }

  /** A file named on the command line, which may be anywhere: from the base directory, else from the current one. */
  namedFile(name: string): string {
    const spellings = [name, name.replaceAll("\\", "/")];
    const places = spellings.flatMap((spelling) => [this.reader.absolute(spelling), resolve(spelling)]);
    const absolute = places.find((place) => existsSync(place)) ?? this.reader.absolute(name);
    if (!isInside(this.baseDirectory, absolute)) this.reader.allow(dirname(absolute));
    this.reader.allow(absolute);
    return this.reader.relative(absolute);
  }

  /** The text of a file that the run cannot do without. */
  read(path: string, role: string, place?: Place): string | undefined {
    try {
      return this.reader.read(path);
    } catch (error) {
      this.report.error(place, "missing-file", `cannot read the ${role} "${path}": ${(error as Error).message}`);
      return undefined;
    }
  }

  /** Messages name files from the base directory, so it is settled before the configuration is checked. */
  private configuredBase(file: string, text: string, start: string): string {
    if (this.flags.settings.baseDirectory !== undefined || !text.includes("baseDirectory")) return start;
    const { baseDirectory } = readLayer(text, undefined, silent).settings;
    const wanted = baseDirectory === undefined ? start : resolve(dirname(file), baseDirectory);
    const isAllowed =
      this.trusted || [start, dirname(file)].some((folder) => isInside(realPath(folder), realPath(wanted)));
    return isAllowed ? wanted : start;
  }

  private checkBase(base: string): void {
    const { baseDirectory } = this.root.settings;
    if (baseDirectory === undefined || this.flags.settings.baseDirectory !== undefined) return;
    if (resolve(dirname(this.configurationFile ?? base), baseDirectory) === base) return;
    const message = '"baseDirectory" is outside the project; use --trust or --baseDirectory to allow that';
    this.report.error(this.root.locate(["baseDirectory"]), "untrusted", message);
  }
}

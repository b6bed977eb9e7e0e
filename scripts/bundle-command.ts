import { createHash } from "node:crypto";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { isBuiltin } from "node:module";
import { build, type Metafile, type Plugin, transform } from "esbuild";

/**
 * The command is a few scripts in `dist/command`, and a launcher that caches their bytecode. `main` has our own
 * modules, each of which starts on first use. A package that they import statically, or a large module of ours that
 * shares no state with them, is a script of its own. A package that they load by `import()` stays where npm put it.
 */
export async function bundleCommand(): Promise<Metafile[]> {
  const scripts = new Map([["main", "./src/cli/main.ts"]]);
  const metafiles: Metafile[] = [];
  const digest = createHash("sha256");
  mkdirSync("dist/command", { recursive: true });
  for (const [name, entry] of scripts) {
    const outfile = `dist/command/${name}.js`;
    const { metafile, outputFiles } = await build({
      ...FOR_NODE,
      entryPoints: [entry],
      outfile,
      mainFields: ["module", "main"],
      supported: { "dynamic-import": false },
      define: { "import.meta.url": "launcherUrl" },
      banner: { js: '(function (require, module, importModule, launcherUrl) { "use strict";' },
      footer: { js: "})" },
      minify: !process.env.PILLAR_DEBUG,
      legalComments: "none",
      plugins: [importThroughLauncher, lazyChildProcess, ...(name === "main" ? [splitOff(scripts)] : [])],
      metafile: true,
      write: false,
    });
    metafiles.push(metafile);
    const text = outputFiles[0]?.text ?? "";
    const code = name === "main" ? asAscii(text) : text;
    writeFileSync(outfile, code);
    digest.update(code);
  }
  const define = { BUILD_ID: JSON.stringify(digest.digest("hex").slice(0, 16)) };
  await build({ ...FOR_NODE, entryPoints: ["src/cli/launcher.ts"], outfile: "dist/launcher.cjs", define });
  return metafiles;
}

const FOR_NODE = { bundle: true, format: "cjs", platform: "node", target: "node20" } as const;
const NEEDED_BY_EVERY_RUN = /^(?:commander|mustache|unified|vfile|vfile-message)$/;
const LARGE_MODULES = [
  { name: "shiki", imported: /\/shiki\.js$/, entry: "./src/writers/highlight/shiki.ts" },
  { name: "smalltalk", imported: /\/smalltalk\/index\.js$/, entry: "./src/smalltalk/index.ts" },
];
const IMPORT_OF_PACKAGE = /\bimport\((?!\s*"(?:\.|node:))/g;

/** ASCII loads several times as fast. esbuild has escaped the strings; this is for regular expressions. */
function asAscii(code: string): string {
  // An escape would change the text of a raw template.
  if (/String\.raw`[^`]*\P{ASCII}/u.test(code)) return code;
  return code.replace(/[\x80-\uFFFF]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

/** Adds to `scripts` what `main` leaves out. It asks the launcher for each as `./NAME`. */
function splitOff(scripts: Map<string, string>): Plugin {
  return {
    name: "split-off",
    setup({ onResolve, onLoad }): void {
      onLoad({ filter: /./, namespace: "script" }, ({ path }) => ({
        contents: `module.exports = require("./${path}");`,
      }));
      onResolve({ filter: /./ }, ({ path, importer, namespace }) => {
        if (namespace === "script") return { path, external: true };
        if (!importer.endsWith(".ts") || isBuiltin(path) || NEEDED_BY_EVERY_RUN.test(path)) return undefined;
        const script = path.startsWith(".")
          ? LARGE_MODULES.find(({ imported }) => imported.test(path))
          : { name: path.replace("@", "").replace(/\W+/g, "-"), entry: path };
        // Through `require`, a default import would get the whole module.
        if (!script || new RegExp(`^import \\w+(?:,.*)? from "${path}"`, "m").test(readFileSync(importer, "utf8")))
          return undefined;
        scripts.set(script.name, script.entry);
        return { path: script.name, namespace: "script" };
      });
    },
  };
}

const importThroughLauncher: Plugin = {
  name: "import-through-launcher",
  setup: ({ onLoad }): void =>
    onLoad({ filter: /\.ts$/ }, async ({ path }) => {
      const source = readFileSync(path, "utf8");
      if (source.search(IMPORT_OF_PACKAGE) < 0) return undefined;
      const { code } = await transform(source, { loader: "ts" });
      return { contents: code.replace(IMPORT_OF_PACKAGE, "importModule(") };
    }),
};

/** Commander asks for `child_process` at once, for a feature that we do not use, and loading that is slow. */
const lazyChildProcess: Plugin = {
  name: "lazy-child-process",
  setup({ onResolve, onLoad }): void {
    onResolve({ filter: /^node:child_process$/ }, ({ path, importer }) =>
      /node_modules[\\/]commander[\\/]/.test(importer) ? { path, namespace: "lazy" } : undefined,
    );
    onLoad({ filter: /./, namespace: "lazy" }, ({ path }) => ({
      contents: `module.exports = new Proxy({}, { get: (_, name) => require("${path}")[name] });`,
    }));
  },
};

import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { build, type Metafile, type Plugin, transform } from "esbuild";

/**
 * The command is one script, whose modules each start on first use, and a launcher that caches its bytecode.
 * A package that our source imports statically is bundled. One that it loads by `import()` stays where npm put it.
 */
export async function bundleCommand(): Promise<Metafile> {
  const common = { bundle: true, format: "cjs", platform: "node", target: "node20" } as const;
  const { metafile } = await build({
    ...common,
    entryPoints: ["src/cli/main.ts"],
    outfile: "dist/cli.js",
    mainFields: ["module", "main"],
    supported: { "dynamic-import": false },
    define: { "import.meta.url": "bundleUrl" },
    banner: { js: `(function (require, importModule, filename) { "use strict"; ${BUNDLE_URL}` },
    footer: { js: "})" },
    minifyWhitespace: true,
    lineLimit: 200,
    legalComments: "none",
    plugins: [importThroughLauncher, lazyChildProcess],
    metafile: true,
  });
  const id = createHash("sha256").update(readFileSync("dist/cli.js")).digest("hex").slice(0, 16);
  await build({
    ...common,
    entryPoints: ["src/cli/launcher.ts"],
    outfile: "dist/launcher.cjs",
    define: { BUNDLE_ID: JSON.stringify(id) },
  });
  return metafile;
}

const BUNDLE_URL = 'const bundleUrl = require("node:url").pathToFileURL(filename).href;';
const IMPORT_OF_PACKAGE = /\bimport\((?!\s*"(?:\.|node:))/g;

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

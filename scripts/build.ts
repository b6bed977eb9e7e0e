import { existsSync, readdirSync, rmSync } from "node:fs";
import { build } from "esbuild";

/** What every run needs is bundled into the command, which spares it most of its import time. */
const BUNDLED = /^(?:commander|mustache|unified|vfile|vfile-message)$/;

rmSync("dist", { recursive: true, force: true });

const node = {
  bundle: true,
  splitting: true,
  format: "esm",
  platform: "node",
  target: "node20",
  outdir: "dist",
} as const;

await build({ ...node, entryPoints: ["src/index.ts"], packages: "external", chunkNames: "index-[hash]" });

await build({
  ...node,
  entryPoints: { cli: "src/cli/main.ts" },
  chunkNames: "cli-[hash]",
  banner: {
    js: 'import { createRequire as makeRequire } from "node:module"; const require = makeRequire(import.meta.url);',
  },
  plugins: [
    {
      name: "load-other-packages-on-demand",
      setup: ({ onResolve }): void =>
        onResolve({ filter: /^[^.#]/ }, ({ path, importer, kind }) =>
          kind === "entry-point" || BUNDLED.test(path) || importer.includes("node_modules")
            ? undefined
            : { path, external: true },
        ),
    },
  ],
});

// `templates/x/x.ts` is the script of the template `x`.
const scripts = readdirSync("templates").filter((name) => existsSync(`templates/${name}/${name}.ts`));
await build({
  entryPoints: Object.fromEntries(scripts.map((name) => [name, `templates/${name}/${name}.ts`])),
  bundle: true,
  minify: true,
  format: "iife",
  target: "es2020",
  outdir: "dist/browser",
});

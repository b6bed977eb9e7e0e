const IMPORT = /^import (?:([\w$]+)|\* as ([\w$]+))?(?:, )?(?:\{([^}]*)\})?(?: from )?("[^"]+");$/gm;
const EXPORT = /^export \{([^}]*)\};$/m;
const IMPORT_OF_CHUNK = /\bimport\((?="\.\/)/g;

/**
 * One of esbuild's ES module chunks as a function that returns its exports, since V8 caches bytecode only for plain
 * scripts. Chunks never import each other in a cycle, so their bindings can be copied.
 */
export function chunkAsFunction(chunk: string): string {
  const body = chunk
    .replace(IMPORT, asRequire)
    .replace(EXPORT, (_, names: string) => `return {${names.replace(/([\w$]+) as ([\w$]+)/g, "$2: $1")}};`)
    .replace(IMPORT_OF_CHUNK, "importModule(");
  return `function (require, importModule, launcherUrl) {\n${body}}`;
}

/** Only Node's own modules are imported whole or by default, and for them the two are the same. */
function asRequire(_: string, byDefault?: string, whole?: string, names?: string, path?: string): string {
  const renamed = /^\s*default as ([\w$]+)\s*$/.exec(names ?? "")?.[1];
  const targets = [byDefault ?? whole, renamed ?? (names && `{${names.replaceAll(" as ", ": ")}}`)].filter(Boolean);
  return targets.map((target) => `const ${target} = require(${path});`).join(" ") || `require(${path});`;
}

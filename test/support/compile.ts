import { compile } from "../../src/index.js";
import { folder } from "./folder.js";

/** Compiles `doc.pillar` among these files, or a lone text, through the library. */
export async function compiled(source, { to = "html", ...configuration } = {}) {
  const files = typeof source === "string" ? { "doc.pillar": source } : source;
  const input = { cwd: folder(files).root, path: "doc.pillar", value: files["doc.pillar"] };
  const file = await compile(input, { to, configuration: { newLine: "unix", ...configuration } });
  const messages = file.messages.map((each) => `${each.name}: ${each.fatal ? "error" : "warning"}: ${each.reason}`);
  return { output: String(file), messages };
}

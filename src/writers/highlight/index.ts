import { builtInLanguages } from "../../model/languages.js";
import type { PRDocument, PRScript } from "../../model/nodes.js";
import { eachBlock } from "../../model/visitor.js";
import type { WriterContext } from "../writer.js";
import type { Tokens } from "./tokens.js";

const highlighted = new WeakMap<PRScript, { code: string; tokens: Tokens }>();

/** Tokenises every script that has a language. Shiki is loaded only if there is one. */
export async function highlightScripts(document: PRDocument, { configuration }: WriterContext): Promise<void> {
  const byGrammar = new Map<string, PRScript[]>();
  eachBlock(document, (block) => {
    if (block.type !== "PRScript") return;
    highlighted.delete(block);
    const language = block.language?.toLowerCase();
    if (!language || !configuration.highlight) return;
    const grammar = builtInLanguages.get(language) ?? language;
    if (!byGrammar.get(grammar)?.push(block)) byGrammar.set(grammar, [block]);
  });
  for (const [grammar, scripts] of byGrammar) {
    const tokenize = await (await import("./shiki.js")).tokenizerFor(grammar);
    for (const script of scripts) highlighted.set(script, { code: script.value, tokens: tokenize(script.value) });
  }
}

/** Nothing if the script is not highlighted, or has been changed since. */
export function tokensOf(script: PRScript): Tokens | undefined {
  const entry = highlighted.get(script);
  return entry?.code === script.value ? entry.tokens : undefined;
}

import { createShikiPrimitive, type Grammar, type LanguageRegistration } from "shiki/core";
import { createJavaScriptRegexEngine } from "shiki/engine/javascript";
import { ownGrammars } from "./grammars.js";
import { type Tokens, tokenKinds } from "./tokens.js";

/** Grammars may take quadratic time on one line, and on brackets that never close. Such code is left plain. */
const LONGEST_LINE = 2000;
const DEEPEST_NESTING = 100;
/** With a time limit, the colours would depend on the machine's load. */
const NO_TIME_LIMIT = 0;

const shiki = createShikiPrimitive({
  engine: createJavaScriptRegexEngine({ forgiving: true }),
  langs: [],
  themes: [
    {
      name: "pillar",
      fg: "#000000",
      bg: "#ffffff",
      settings: tokenKinds.map(({ scopes, color }) => ({ scope: scopes, settings: { foreground: color } })),
    },
  ],
});
const kindOfColor = Array.from(shiki.setTheme("pillar").colorMap, (color = "") =>
  tokenKinds.findIndex((kind) => kind.color === color.toLowerCase()),
);
const loaded = new Set<string>();

export async function tokenizerFor(name: string): Promise<(code: string) => Tokens> {
  if (!loaded.has(name)) {
    const grammars = await grammarsOf(name);
    if (grammars.length === 0) return (): Tokens => [];
    shiki.loadLanguageSync(grammars);
    loaded.add(name);
  }
  const grammar = shiki.getLanguage(name);
  return (code: string): Tokens => tokenize(code, grammar);
}

async function grammarsOf(name: string): Promise<LanguageRegistration[]> {
  const own = ownGrammars.find((grammar) => grammar.name === name);
  if (own) return [own];
  const { bundledLanguages } = await import("shiki/langs");
  return Object.hasOwn(bundledLanguages, name)
    ? (await bundledLanguages[name as keyof typeof bundledLanguages]()).default
    : [];
}

function tokenize(code: string, grammar: Grammar): Tokens {
  const tokens: number[] = [];
  let state: Parameters<Grammar["tokenizeLine2"]>[1] = null;
  let offset = 0;
  for (const line of code.split("\n")) {
    if (line !== "" && line.length < LONGEST_LINE) {
      // Pairs of a start and its style, in whose bits 15 to 23 is the colour.
      const { tokens: pairs, ruleStack } = grammar.tokenizeLine2(line, state, NO_TIME_LIMIT);
      for (let at = 0; at < pairs.length; at += 2) {
        const [start, end] = [pairs[at] as number, pairs[at + 2] ?? line.length];
        const kind = kindOfColor[((pairs[at + 1] as number) >>> 15) & 0x1ff] ?? -1;
        if (kind >= 0 && start < end) tokens.push(offset + start, offset + end, kind);
      }
      if (ruleStack.depth > DEEPEST_NESTING) break;
      state = ruleStack;
    }
    offset += line.length + 1;
  }
  return tokens;
}

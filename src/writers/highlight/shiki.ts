import { createHighlighterCoreSync, type LanguageRegistration } from "shiki/core";
import { createJavaScriptRegexEngine } from "shiki/engine/javascript";
import { pillarGrammar } from "./pillar-grammar.js";
import { stonGrammar } from "./ston-grammar.js";
import { type Tokens, tokenKinds } from "./tokens.js";

const OWN_GRAMMARS = new Map([pillarGrammar, stonGrammar].map((grammar) => [grammar.name, grammar]));
const KIND_OF_COLOR = new Map(tokenKinds.map(({ color }, kind) => [color.toUpperCase(), kind]));
/** Grammars may take quadratic time on one line, so a longer one is left plain. */
const LONGEST_LINE = 2000;

const highlighter = createHighlighterCoreSync({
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

const loaded = new Set<string>();

export async function tokenizerFor(name: string): Promise<(code: string) => Tokens> {
  if (!loaded.has(name)) {
    const grammars = await grammarsOf(name);
    if (grammars.length === 0) return (): Tokens => [];
    highlighter.loadLanguageSync(grammars);
    loaded.add(name);
  }
  return (code: string): Tokens => tokenize(code, name);
}

async function grammarsOf(name: string): Promise<LanguageRegistration[]> {
  const own = OWN_GRAMMARS.get(name);
  if (own) return [own];
  const { bundledLanguages } = await import("shiki/langs");
  return Object.hasOwn(bundledLanguages, name)
    ? (await bundledLanguages[name as keyof typeof bundledLanguages]()).default
    : [];
}

function tokenize(code: string, lang: string): Tokens {
  // With a time limit, the colours would depend on the machine's load.
  const options = { lang, theme: "pillar", tokenizeMaxLineLength: LONGEST_LINE, tokenizeTimeLimit: 0 };
  const tokens: number[] = [];
  for (const line of highlighter.codeToTokensBase(code, options)) {
    for (const { offset, content, color = "" } of line) {
      const kind = KIND_OF_COLOR.get(color.toUpperCase());
      if (kind !== undefined) tokens.push(offset, offset + content.length, kind);
    }
  }
  return tokens;
}

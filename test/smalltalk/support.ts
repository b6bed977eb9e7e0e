import { expect, test } from "vitest";
import { Session } from "../../src/smalltalk/index.js";
import { readSton } from "../../src/ston/reader.js";

export function run(source, configuration = {}) {
  return new Session({ readSton, today: new Date(2024, 1, 29) }).generate(source, configuration);
}

/** What Pharo's "print it" shows, or the kind of the problem. */
export function printIt(source) {
  const result = run(`stream print: [${source}\n] value`);
  return result.output ?? `<${result.problem.kind}>`;
}

/** One test for each line `source ⇒ printed`. The comparison is of text, so it does not lean on the library's `=`. */
export function specify(table: TemplateStringsArray) {
  for (const line of table.raw[0].trim().split(/\s*\n\s*/)) {
    const [source, printed] = line.split(" ⇒ ");
    test(source, () => expect(printIt(source)).toBe(printed));
  }
}

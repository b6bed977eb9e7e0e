import { cpSync, mkdirSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";

const WORDS = `object message class method block stream value receiver answer send each the a of to in is that with when
  collection selector variable instance browser returns defines we you can not its this an and`.split(/\s+/);

/** Puts the book to measure in `folder`: a copy of `source`, or else one of about half a megabyte that is made up. */
export function placeBook(source, folder) {
  const filter = (path) => ![".git", "_result", "node_modules"].includes(basename(path));
  if (source) cpSync(source, folder, { recursive: true, dereference: true, filter });
  else generate(folder);
}

function generate(folder) {
  let state = 1;
  const pick = (list) => {
    state = (state * 48271) % 2147483647;
    return list[state % list.length];
  };
  const times = (count, make, separator) => Array.from({ length: count }, (_, at) => make(at)).join(separator);
  const words = (count) => times(count, () => pick(WORDS), " ");
  const sentence = () => `The ${words(7)} ${pick(["==at:put:==", '""never""', "''often''", "==self=="])} ${words(5)}.`;
  const script = () => `[[[\n| ${words(1)} |\n#(1 2 3) collect: [ :x | x * ${state % 99} ].\n^ '${words(3)}' size\n]]]`;
  const section = (id) =>
    [
      `!!${words(3)}\n@sec:${id}`,
      times(3, () => `${times(4, sentence, "\n")}\n\n${script()}`, "\n\n"),
      times(3, () => `- ${sentence()}`, "\n"),
      `See Section *@sec:${id}* and *the site>https://example.org/${id}*.`,
    ].join("\n\n");

  mkdirSync(folder, { recursive: true });
  const include = (chapter) => {
    const sections = times(20, (at) => section(`${chapter}-${at}`), "\n\n");
    writeFileSync(join(folder, `chapter${chapter}.pillar`), `!${words(2)} ${chapter}\n\n${sections}\n`);
    return `\${inputFile:chapter${chapter}.pillar}$\n`;
  };
  writeFileSync(join(folder, "index.pillar"), times(16, include, ""));
}

import { didYouMean, placeAt } from "../model/diagnostics.js";
import type { Block, PRScript, PRTableCell, PRText } from "../model/nodes.js";
import { rewriteBlocks } from "../model/visitor.js";
import { type Data, isDataMap, toData } from "../ston/data.js";
import { readSton } from "../ston/reader.js";
import { StonError } from "../ston/values.js";
import type { Phase, PhaseContext } from "./phase.js";

type Fields = [name: PRText, value: PRText][];
type Shape = (fields: Fields, script: PRScript) => Block;

const asDefinitions: Shape = (fields, { position }) => ({
  type: "PRDefinitionList",
  position,
  children: fields.flatMap(([name, value]) => [
    { type: "PRTermItem" as const, position, children: [name] },
    { type: "PRDataItem" as const, position, children: [value] },
  ]),
});

const asTable: Shape = (fields, { position }) => ({
  type: "PRTable",
  position,
  children: fields.map((field) => ({
    type: "PRTableRow",
    position,
    children: field.map((text): PRTableCell => ({ type: "PRTableCell", position, children: [text] })),
  })),
});

const SHAPES = new Map(Object.entries({ exercise: asDefinitions, city: asTable, country: asTable, default: asTable }));

export const structures: Phase = {
  name: "structures",
  aliases: ["PRStructureTransformer"],
  run: (document, context) =>
    rewriteBlocks(document, (block) =>
      block.type === "PRScript" && block.parameters?.structure !== undefined
        ? structure(block, block.parameters.structure.trim(), context)
        : block,
    ),
};

function structure(script: PRScript, name: string, { report }: PhaseContext): Block {
  const { position, value: body } = script;
  const shape = SHAPES.get(name.toLowerCase());
  if (!shape) {
    const message = `the structure "${name}" is unknown, so it is shown as a table${didYouMean(name, SHAPES.keys())}`;
    report.warn(position, "unknown-structure", message);
  }
  try {
    const data = toData(readSton(body), body);
    if (!isDataMap(data) || Object.keys(data).length === 0)
      throw new StonError("expected a map with some keys", body, 0);
    const text = (value: Data): PRText => ({ type: "PRText", value: shown(value), position });
    return (shape ?? asTable)(
      Object.entries(data).map(([key, value]) => [text(key), text(value)]),
      script,
    );
  } catch (error) {
    if (!(error instanceof StonError)) throw error;
    const place = position && placeAt(position.file, position.start.line + error.line, error.column);
    report.warn(place, "bad-structure", `${error.reason}; the structure is shown as code`);
    return script;
  }
}

function shown(value: Data): string {
  if (Array.isArray(value)) return value.map(shown).join(", ");
  if (isDataMap(value))
    return Object.entries(value)
      .map(([key, each]) => `${key}: ${shown(each)}`)
      .join(", ");
  return String(value ?? "");
}

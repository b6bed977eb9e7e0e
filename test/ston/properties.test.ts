import fc from "fast-check";
import { expect, it } from "vitest";
import { toData } from "../../src/ston/data.js";
import { readSton } from "../../src/ston/reader.js";
import { StonError } from "../../src/ston/values.js";

const read = (text) => toData(readSton(text), text);

const tokens = [
  ...["{", "}", "[", "]", ",", ":", '"', "'", "#", "@", "@1", "@2", "\\", "\\u", "/*", "*/", " ", "\n", "“"],
  ...["nil", "true", "Point", "a", "1", "-", ".", "e", "e999", "/", "/0", "s2", '"k":', "#k", '"__proto__"'],
];

/** Integers too large for a JavaScript number are kept as text, where JSON would round them. */
const tamed = (_, value) => (typeof value === "number" && Math.abs(value) > Number.MAX_SAFE_INTEGER ? 0 : value);

it("reads any JSON as JSON does", () => {
  const property = fc.property(fc.jsonValue({ maxDepth: 4 }), (value) => {
    const text = JSON.stringify(value, tamed);
    expect(JSON.stringify(read(text))).toBe(JSON.stringify(JSON.parse(text)));
  });
  fc.assert(property, { seed: 1, numRuns: 1000 });
});

it("reads any run of tokens, or says where it fails", () => {
  const property = fc.property(fc.array(fc.constantFrom(...tokens), { maxLength: 14 }), (parts) => {
    const text = parts.join("");
    try {
      read(text);
    } catch (error) {
      expect(error).toBeInstanceOf(StonError);
      expect(error.offset).toBeLessThanOrEqual(text.length);
      expect(error.line).toBeLessThanOrEqual(text.split("\n").length);
    }
  });
  fc.assert(property, { seed: 2, numRuns: 5000 });
});

import type { NumberLiteral } from "./scanner.js";

export type Literal =
  | { kind: "constant"; value: null | boolean }
  | { kind: "string" | "symbol" | "character"; text: string }
  | { kind: "number"; number: NumberLiteral; offset: number }
  | { kind: "array" | "bytes"; items: Literal[] };

export interface Message {
  selector: string;
  args: Expression[];
  offset: number;
}

export interface Body {
  temporaries: string[];
  statements: Expression[];
}

export interface BlockNode extends Body {
  type: "block";
  parameters: string[];
  source: string;
}

export type Expression =
  | BlockNode
  | { type: "literal"; literal: Literal }
  | { type: "variable"; name: string; offset: number }
  | { type: "assignment"; name: string; value: Expression; offset: number }
  | { type: "send"; receiver: Expression; message: Message }
  /** Each part is a chain of messages, of which the first goes to `receiver`. */
  | { type: "cascade"; receiver: Expression; parts: Message[][] }
  | { type: "brace"; items: Expression[] }
  | { type: "return"; value: Expression };

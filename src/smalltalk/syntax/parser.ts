import { Stop } from "../runtime/stop.js";
import { scan, type Token } from "./scanner.js";
import type { BlockNode, Body, Expression, Literal, Message } from "./tree.js";

const MAX_NESTING = 200;
const CONSTANTS = new Map(Object.entries({ nil: null, true: true, false: false }));

export function parse(source: string): Body {
  return new Parser(source).script();
}

class Parser {
  private readonly tokens: Token[];
  private readonly end: Token;
  private index = 0;
  private depth = 0;

  constructor(private readonly source: string) {
    this.tokens = scan(source);
    const offset = this.tokens.at(-1)?.end ?? 0;
    this.end = { kind: "end", text: "", offset, end: offset };
  }

  script(): Body {
    const body = { temporaries: this.temporaries(), statements: this.statements() };
    return this.peek().kind === "end" ? body : this.expected("a period or a message");
  }

  private temporaries(): string[] {
    const names: string[] = [];
    if (this.take("||") || !this.take("|")) return names;
    while (!this.take("|")) names.push(this.name('a variable or "|"'));
    return names;
  }

  private statements(): Expression[] {
    const statements: Expression[] = [];
    while (this.peek().kind !== "end" && !this.sees("]") && !this.sees("}")) {
      if (this.take(".")) continue;
      statements.push(this.take("^") ? { type: "return", value: this.expression() } : this.expression());
      if (!this.sees(".")) break;
    }
    return statements;
  }

  private expression(): Expression {
    return this.nested(() => {
      if (!this.sees(":=", 1)) return this.cascade();
      const { offset } = this.peek();
      const name = this.name("a variable to assign");
      this.index++;
      return { type: "assignment", name, offset, value: this.expression() };
    });
  }

  private cascade(): Expression {
    const primary = this.primary();
    const messages = this.messages();
    if (!this.sees(";")) return chain(primary, messages);
    const parts = [[messages.pop() ?? this.expected('a message before ";"')]];
    while (this.take(";")) {
      const part = this.messages();
      parts.push(part.length > 0 ? part : this.expected('a message after ";"'));
    }
    return { type: "cascade", receiver: chain(primary, messages), parts };
  }

  /** Unary messages, then binary ones, then at most one keyword message. */
  private messages(): Message[] {
    const messages = this.binaryMessages();
    const keyword: Message = { selector: "", args: [], offset: this.peek().offset };
    while (this.peek().kind === "keyword") {
      keyword.selector += this.next().text;
      keyword.args.push(chain(this.primary(), this.binaryMessages()));
    }
    return keyword.selector ? [...messages, keyword] : messages;
  }

  private binaryMessages(): Message[] {
    const messages = this.unaryMessages();
    while (this.peek().kind === "binary") {
      const { text, offset } = this.next();
      messages.push({ selector: text, offset, args: [chain(this.primary(), this.unaryMessages())] });
    }
    return messages;
  }

  private unaryMessages(): Message[] {
    const messages: Message[] = [];
    while (this.peek().kind === "name" && !this.sees(":=", 1)) {
      const { text, offset } = this.next();
      messages.push({ selector: text, offset, args: [] });
    }
    return messages;
  }

  private primary(): Expression {
    const literal = this.literal();
    if (literal) return { type: "literal", literal };
    const open = this.peek();
    if (open.kind === "name") return { type: "variable", name: this.next().text, offset: open.offset };
    if (this.take("[")) return this.block(open);
    if (this.take("(")) return this.closed(this.expression(), open, ")");
    if (this.take("{")) return this.closed({ type: "brace", items: this.statements() }, open, "}");
    return this.expected("an expression");
  }

  private block(open: Token): BlockNode {
    const parameters: string[] = [];
    while (this.take(":")) parameters.push(this.name("the name of an argument"));
    // In `[:a || b | …]`, one token both ends the arguments and opens the temporaries.
    if (parameters.length > 0 && this.sees("||")) this.peek().text = "|";
    else if (parameters.length > 0 && !this.sees("]") && !this.take("|")) this.expected('"|" after the arguments');
    const body = { temporaries: this.temporaries(), statements: this.statements() };
    const source = this.source.slice(open.offset, this.peek().end);
    return this.closed({ type: "block", parameters, source, ...body }, open, "]");
  }

  private literal(): Literal | undefined {
    const token = this.peek();
    const following = this.peek(1);
    const { kind, text, offset } = token;
    if (this.sees("-") && following.kind === "number" && following.offset === token.end) {
      this.index += 2;
      return { kind: "number", offset, number: { ...following.number, negative: !following.number.negative } };
    }
    if (this.take("#(")) return this.literalArray(token);
    if (this.take("#[")) return this.byteArray(token);
    const value = kind === "name" ? CONSTANTS.get(text) : undefined;
    let literal: Literal;
    if (token.kind === "number") literal = { kind: "number", offset, number: token.number };
    else if (kind === "string" || kind === "symbol" || kind === "character") literal = { kind, text };
    else if (value !== undefined) literal = { kind: "constant", value };
    else return undefined;
    this.index++;
    return literal;
  }

  private literalArray(open: Token): Literal {
    const items: Literal[] = [];
    while (!this.sees(")") && this.peek().kind !== "end") items.push(this.nested(() => this.literal() ?? this.bare()));
    return this.closed({ kind: "array", items }, open, ")");
  }

  /** Inside a literal array, symbols and arrays need no `#`. */
  private bare(): Literal {
    if (this.sees("(")) return this.literalArray(this.next());
    let token = this.next();
    let { text } = token;
    while (token.kind === "keyword" && this.peek().kind === "keyword" && this.peek().offset === token.end) {
      token = this.next();
      text += token.text;
    }
    return { kind: "symbol", text };
  }

  private byteArray(open: Token): Literal {
    const items: Literal[] = [];
    for (let token = this.peek(); token.kind === "number"; token = this.peek()) {
      items.push({ kind: "number", offset: this.next().offset, number: token.number });
    }
    return this.closed({ kind: "bytes", items }, open, "]");
  }

  private nested<Node>(read: () => Node): Node {
    if (++this.depth > MAX_NESTING) this.fail(`expressions are nested more than ${MAX_NESTING} deep`, this.peek());
    const node = read();
    this.depth--;
    return node;
  }

  private closed<const Node>(node: Node, open: Token, close: string): Node {
    if (this.take(close)) return node;
    if (this.peek().kind === "end") this.fail(`this "${open.text}" is never closed by "${close}"`, open);
    return this.expected(`"${close}"`);
  }

  private name(what: string): string {
    const { kind, text } = this.peek();
    return kind === "name" && !CONSTANTS.has(text) ? this.next().text : this.expected(what);
  }

  private peek(ahead: number = 0): Token {
    return this.tokens[this.index + ahead] ?? this.end;
  }

  private next(): Token {
    return this.tokens[this.index++] ?? this.end;
  }

  private sees(text: string, ahead: number = 0): boolean {
    const token = this.peek(ahead);
    return token.text === text && (token.kind === "mark" || token.kind === "binary");
  }

  private take(text: string): boolean {
    const found = this.sees(text);
    if (found) this.index++;
    return found;
  }

  private expected(what: string): never {
    const token = this.peek();
    const written = this.source.slice(token.offset, Math.min(token.end, token.offset + 30)).split("\n")[0];
    return this.fail(`expected ${what}, but ${token.kind === "end" ? "the script ends" : `found ${written}`}`, token);
  }

  private fail(message: string, token: Token): never {
    throw new Stop("syntax", message, token.offset);
  }
}

function chain(start: Expression, messages: Message[]): Expression {
  return messages.reduce<Expression>((receiver, message) => ({ type: "send", receiver, message }), start);
}

import { CLASSES, StClass } from "./classes.js";
import type { Machine } from "./machine.js";

/** `null` is nil, a `bigint` an Integer, a `number` a Float and a `string` a Symbol. */
export type Value = null | boolean | bigint | number | string | StClass | Instance;
export type Num = bigint | number | Fraction;

export class Instance {
  /** Set on `configuration` and on all that it holds. */
  declare readOnly?: true;

  constructor(readonly cls: StClass) {}
}

/** In lowest terms, with a positive denominator. With a `scale` it is a ScaledDecimal, which may be whole. */
export class Fraction extends Instance {
  constructor(
    readonly numerator: bigint,
    readonly denominator: bigint,
    readonly scale?: number,
  ) {
    super(scale === undefined ? CLASSES.Fraction : CLASSES.ScaledDecimal);
  }
}

export class Char extends Instance {
  private static readonly interned = new Map<string, Char>();
  readonly code: number;

  private constructor(readonly text: string) {
    super(CLASSES.Character);
    this.code = text.codePointAt(0) ?? 0;
  }

  static of(text: string): Char {
    let char = Char.interned.get(text);
    if (!char) {
      char = new Char(text);
      Char.interned.set(text, char);
    }
    return char;
  }
}

export class Str extends Instance {
  constructor(public text: string) {
    super(CLASSES.ByteString);
  }
}

/** An Array, ByteArray, LinkedList, OrderedCollection or SortedCollection. */
export class List extends Instance {
  sortBlock: Value = null;

  constructor(
    cls: StClass,
    public items: Value[],
  ) {
    super(cls);
  }
}

export class Interval extends Instance {
  constructor(
    readonly start: Num,
    readonly stop: Num,
    readonly step: Num,
    readonly size: bigint,
  ) {
    super(CLASSES.Interval);
  }
}

export class Association extends Instance {
  constructor(
    public key: Value,
    public value: Value,
  ) {
    super(CLASSES.Association);
  }
}

/** A dictionary, a Set (whose values are unused) or a Bag (whose values are counts), in order of insertion. */
export class Table extends Instance {
  readonly entries = new Map<Value, Association>();

  get isDictionary(): boolean {
    return this.cls.is(CLASSES.Dictionary) || this.cls === CLASSES.OrderedDictionary;
  }
}

export class Point extends Instance {
  constructor(
    readonly x: Num,
    readonly y: Num,
  ) {
    super(CLASSES.Point);
  }
}

/** A Date, in days since 1 January 1970. */
export class Day extends Instance {
  constructor(readonly days: number) {
    super(CLASSES.Date);
  }
}

/** An object that never changes, is equal to one with the same parts, and prints by its class's `printOn:`. */
export class Compound extends Instance {
  constructor(
    cls: StClass,
    readonly parts: readonly Value[],
  ) {
    super(cls);
  }
}

export interface Frame {
  slots: Value[];
  outer: Frame | undefined;
  /** What `^` returns from. */
  home: object;
}

export type Code = (vm: Machine, frame: Frame) => Value;

export interface BlockCode {
  parameters: number;
  temporaries: number;
  body: Code;
  source: string;
}

export class Block extends Instance {
  constructor(
    readonly code: BlockCode,
    readonly outer: Frame,
  ) {
    super(CLASSES.BlockClosure);
  }
}

const SMALL_INTEGER_LIMIT = 2n ** 60n;

export function classOf(value: Value): StClass {
  switch (typeof value) {
    case "bigint":
      if (value >= SMALL_INTEGER_LIMIT) return CLASSES.LargePositiveInteger;
      return value < -SMALL_INTEGER_LIMIT ? CLASSES.LargeNegativeInteger : CLASSES.SmallInteger;
    case "number":
      return CLASSES.SmallFloat64;
    case "string":
      return CLASSES.ByteSymbol;
    case "boolean":
      return value ? CLASSES.True : CLASSES.False;
    default:
      if (value === null) return CLASSES.UndefinedObject;
      return value instanceof StClass ? value.meta : value.cls;
  }
}

export function isNumber(value: Value): value is Num {
  return typeof value === "bigint" || typeof value === "number" || value instanceof Fraction;
}

export function isText(value: Value): value is Str | string {
  return typeof value === "string" || value instanceof Str;
}

export function isSequence(value: Value): value is Str | string | List | Interval {
  return isText(value) || value instanceof List || value instanceof Interval;
}

export function isCollection(value: Value): boolean {
  return isSequence(value) || value instanceof Table;
}

/** "an Array", "a Set". */
export function withArticle({ name }: StClass): string {
  return `${/^[AEIOU]/.test(name) ? "an" : "a"} ${name}`;
}

/** A short name for a value in a message. */
export function describe(value: Value): string {
  if (value === null || typeof value === "boolean") return String(value ?? "nil");
  return value instanceof StClass ? value.name : withArticle(classOf(value));
}

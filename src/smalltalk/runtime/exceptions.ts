import { CLASSES, StClass } from "./classes.js";
import type { Machine } from "./machine.js";
import { Unwind } from "./stop.js";
import { describe, Instance, isText, Str, type Value } from "./values.js";

export class StException extends Instance {
  /** The `on:do:` whose handler block is running. */
  handler: Handler | undefined;

  constructor(
    cls: StClass,
    /** Undefined for an error of the library whose text in Pharo we do not know. */
    public messageText: Value | undefined,
    /** Our own words for an error of the library. */
    readonly explanation?: string,
  ) {
    super(cls);
  }

  get isResumable(): boolean {
    const { ZeroDivide, MessageNotUnderstood } = CLASSES;
    return !this.cls.is(CLASSES.Error) || this.cls === ZeroDivide || this.cls === MessageNotUnderstood;
  }

  get description(): string {
    const text = this.messageText instanceof Str ? this.messageText.text : this.messageText;
    return text && isText(text) ? `${this.cls.name}: ${text}` : this.cls.name;
  }
}

export class ExceptionSet extends Instance {
  constructor(readonly classes: StClass[]) {
    super(CLASSES.ExceptionSet);
  }
}

export interface Handler {
  classes: StClass[];
  block: Value;
  outer: Handler | undefined;
}

/** How a handler leaves its `on:do:`: with a value, or by running a block in the protected one's place. */
export type Exit = { value: Value } | { retry: Value | undefined };

export function exceptionClasses(vm: Machine, selector: Value): StClass[] {
  if (selector instanceof ExceptionSet) return selector.classes;
  if (selector instanceof StClass && selector.is(CLASSES.Exception)) return [selector];
  return vm.fail(`expected a class of exceptions, but got ${describe(selector)}`);
}

/** Runs `action`, or stops an `Unwind` to `target` and answers its result. */
export function catching<Result>(vm: Machine, target: object, action: () => Result): Result {
  const { depth, handler } = vm;
  try {
    return action();
  } catch (thrown) {
    if (!(thrown instanceof Unwind) || thrown.target !== target) throw thrown;
    // A JavaScript throw costs as much as many messages, and more for each level that it leaves.
    vm.work(60 + 4 * (vm.depth - depth));
    vm.depth = depth;
    return thrown.result;
  } finally {
    vm.handler = handler;
  }
}

export function protect(vm: Machine, block: Value, handled: Value, handlerBlock: Value): Value {
  const handler: Handler = { classes: exceptionClasses(vm, handled), block: handlerBlock, outer: vm.handler };
  for (let current = block; ; ) {
    const exit = catching<Exit>(vm, handler, () => {
      vm.handler = handler;
      return { value: vm.call(current) };
    });
    if ("value" in exit) return exit.value;
    current = exit.retry ?? current;
  }
}

/** Runs the nearest handler on top of the signalling code. Answers only if the exception is resumed. */
export function raise(vm: Machine, exception: StException): Value {
  let found = vm.handler;
  for (; found && !found.classes.some((cls) => exception.cls.is(cls)); found = found.outer) vm.work(1);
  if (!found) return unhandled(vm, exception);
  const handler = found;
  const previous = exception.handler;
  try {
    return catching(vm, exception, () => {
      exception.handler = handler;
      vm.handler = handler.outer;
      throw new Unwind<Exit>(handler, { value: vm.cull(handler.block, exception) });
    });
  } finally {
    exception.handler = previous;
  }
}

/** Runs `cleanup` if `block` is left by `^` or by a handler. A script that is stopped has nothing to clean. */
export function ifCurtailed(vm: Machine, block: Value, cleanup: Value): Value {
  const { depth, handler } = vm;
  try {
    return vm.call(block);
  } catch (thrown) {
    if (thrown instanceof Unwind) {
      vm.work(60 + 4 * (vm.depth - depth));
      vm.depth = depth;
      vm.handler = handler;
      vm.call(cleanup);
    }
    throw thrown;
  }
}

function unhandled(vm: Machine, { cls, explanation, description }: StException): null {
  if (cls === CLASSES.Notification) return null;
  return vm.stop("error", (explanation ? `${cls.name}: ${explanation}` : description).slice(0, 500));
}

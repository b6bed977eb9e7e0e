import { CLASSES, define, defineEffects, type StClass } from "../runtime/classes.js";
import { ExceptionSet, type Exit, exceptionClasses, type Handler, raise, StException } from "../runtime/exceptions.js";
import type { Machine } from "../runtime/machine.js";
import { Unwind } from "../runtime/stop.js";
import type { Value } from "../runtime/values.js";

function activeHandler(vm: Machine, exception: StException): Handler {
  return exception.handler ?? vm.fail("this exception is not being handled");
}

function leave(vm: Machine, exception: StException, exit: Exit): never {
  throw new Unwind(activeHandler(vm, exception), exit);
}

function messageText(vm: Machine, exception: StException): Value {
  if (exception.messageText === undefined)
    vm.missing(`Pharo's text for the error "${exception.explanation ?? exception.cls.name}"`);
  return exception.messageText ?? vm.string("");
}

function resume(vm: Machine, exception: StException, value: Value = null): never {
  activeHandler(vm, exception);
  if (!exception.isResumable) vm.fail(`${exception.cls.name} cannot be resumed`);
  throw new Unwind(exception, value);
}

define<StClass>(CLASSES.Exception.meta, {
  new: (vm, self) => {
    vm.allocate();
    // The other classes compose a text of their own from what failed.
    const { KeyNotFound, NotFound, SubscriptOutOfBounds, CollectionIsEmpty, MessageNotUnderstood } = CLASSES;
    const composed = [KeyNotFound, NotFound, SubscriptOutOfBounds, CollectionIsEmpty, MessageNotUnderstood];
    return new StException(self, composed.includes(self) ? undefined : null);
  },
  signal: "self new signal",
  "signal: text": "self new signal: text",
});

define([CLASSES.Exception.meta, CLASSES.ExceptionSet], {
  ",": (vm, self, other) => new ExceptionSet([...new Set([self, other].flatMap((each) => exceptionClasses(vm, each)))]),
});

defineEffects<StException>(CLASSES.Exception, {
  "messageText:": (_, self, text) => {
    self.messageText = text;
  },
});

define<StException>(CLASSES.Exception, {
  messageText,
  description: (vm, self) => {
    messageText(vm, self);
    return vm.string(self.description);
  },
  isResumable: (_, self) => self.isResumable,
  signal: (vm, self) => raise(vm, self),
  "signal: text": "self messageText: text; signal",
  "return | return:": (vm, self, value = null) => leave(vm, self, { value }),
  "retry | retryUsing:": (vm, self, retry) => leave(vm, self, { retry }),
  "resume | resume:": resume,
  outer: (vm, self) => {
    const { handler } = vm;
    vm.handler = activeHandler(vm, self).outer;
    const result = raise(vm, self);
    vm.handler = handler;
    return result;
  },
  pass: "self resume: self outer",
});

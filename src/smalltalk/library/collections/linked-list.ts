/** LinkedList and Stack. Their links are out of a script's reach. */
import { CLASSES, define, defineEffects } from "../../runtime/classes.js";
import type { List } from "../../runtime/values.js";
import { defineCompound } from "../compound.js";
import { elements } from "./elements.js";
import { insert } from "./lists.js";

const valueLink = defineCompound(CLASSES.ValueLink, ["value"]);

defineEffects(CLASSES.ValueLink, { "printOn: stream": "stream << 'ValueLink('; print: self value; << $)" });

define<List>(CLASSES.LinkedList, {
  "add: | addLast:": (vm, self, item) => valueLink(vm, insert(vm, self, self.items.length, item)),
  "addFirst:": (vm, self, item) => valueLink(vm, insert(vm, self, 0, item)),
  "collect:": (vm, self, block) =>
    vm.list(
      elements(vm, self).map((each) => vm.call(block, each)),
      self.cls,
    ),
  "select: test": "self class withAll: (self asArray select: test)",
  "copyWith: item": "self copy add: item; yourself",
});

define(CLASSES.Stack, { "push: item": "self addFirst: item. item", pop: "self removeFirst", top: "self first" });

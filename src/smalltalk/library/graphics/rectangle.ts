import { CLASSES, define, defineEffects } from "../../runtime/classes.js";
import { defineCompound } from "../compound.js";

const rectangle = defineCompound(CLASSES.Rectangle, ["origin | topLeft", "corner | bottomRight"]);

define(CLASSES.Rectangle.meta, {
  "origin:corner:": (vm, _, one, other) => rectangle(vm, vm.send(one, "min:", other), vm.send(one, "max:", other)),
  "origin: origin extent: extent": "origin corner: origin + (extent max: 0 @ 0)",
  "center: center extent: extent": "center - (extent // 2) extent: extent",
});

define(CLASSES.Point, {
  "corner: corner | rectangle: corner": "Rectangle origin: self corner: corner",
  "extent: extent": "Rectangle origin: self extent: extent",
});

define(CLASSES.Rectangle, {
  left: "self origin x",
  top: "self origin y",
  right: "self corner x",
  bottom: "self corner y",
  topRight: "self right @ self top",
  bottomLeft: "self left @ self bottom",
  extent: "self corner - self origin",
  width: "self extent x",
  height: "self extent y",
  area: "self width * self height",
  center: "self origin + self corner // 2",
  "containsPoint: point": "point >= self origin & (point < self corner)",
  "containsRect: other": "(self merge: other) = self",
  "intersects: other": "other corner > self origin & (other origin < self corner)",
  "intersect: other": `(self intersects: other)
    ifTrue: [(self origin max: other origin) corner: (self corner min: other corner)] ifFalse: [0 @ 0 corner: 0 @ 0]`,
  "merge: other": "(self origin min: other origin) corner: (self corner max: other corner)",
  "translateBy: delta": "self origin + delta corner: self corner + delta",
});

defineEffects(CLASSES.Rectangle, {
  "printOn: stream": "stream print: self origin; << ' corner: '; print: self corner",
});

import { define, type StClass } from "../runtime/classes.js";
import type { Machine } from "../runtime/machine.js";
import { Compound, type Value } from "../runtime/values.js";

/** Gives a class one accessor for each of its parts, and answers the function that makes its instances. */
export function defineCompound(cls: StClass, accessors: string[]): (vm: Machine, ...parts: Value[]) => Compound {
  for (const [index, selector] of accessors.entries()) {
    define<Compound>(cls, { [selector]: (_, self) => self.parts[index] ?? null });
  }
  return (vm, ...parts) => {
    vm.allocate();
    return new Compound(cls, parts);
  };
}

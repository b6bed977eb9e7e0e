/** Between strings and bytes. */
import { CLASSES, define } from "../../runtime/classes.js";
import type { Machine } from "../../runtime/machine.js";
import type { List } from "../../runtime/values.js";
import { textOf } from "../arguments.js";

function bytesOf(vm: Machine, { items }: List): Uint8Array {
  vm.work(10 + items.length);
  return Uint8Array.from(items, Number);
}

define(CLASSES.String, {
  utf8Encoded: (vm, self) => {
    const bytes = new TextEncoder().encode(textOf(vm, self));
    vm.work(10 + bytes.length);
    return vm.list(Array.from(bytes, BigInt), CLASSES.ByteArray);
  },
  urlEncoded: `self copyWithRegex: '[^-a-zA-Z0-9_.~]' matchesTranslatedUsing: [:char |
    '' join: (char utf8Encoded asArray collect: [:byte | '%', (byte printPaddedWith: $0 to: 2 base: 16)])]`,
});

define<List>(CLASSES.ByteArray, {
  utf8Decoded: (vm, self) => {
    const bytes = bytesOf(vm, self);
    const text = new TextDecoder().decode(bytes);
    return text.includes("\ufffd") ? vm.missing("decoding bytes that are not UTF-8") : vm.string(text);
  },
  base64Encoded: (vm, self) =>
    vm.string(btoa(Array.from(bytesOf(vm, self), (byte) => String.fromCharCode(byte)).join(""))),
});

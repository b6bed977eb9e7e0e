import { isUtf8 } from "node:buffer";

export interface Decoded {
  /** With LF line ends and no byte-order mark. */
  text: string;
  /** True if the bytes were no Unicode, and were read as Windows-1252. */
  guessed: boolean;
}

/** Windows-1252 differs from Latin-1 at 0x80 to 0x9F. Some versions of Node's own decoder do not know that. */
const WINDOWS_1252 = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8DŽ\x8F\x90‘’“”•–—˜™š›œ\x9DžŸ";
const BINARY_SIGNATURES = ["%PDF-", "\x89PNG", "GIF8", "\xFF\xD8\xFF", "PK\x03\x04"];

export function decode(bytes: Buffer): Decoded {
  const order = utf16Order(bytes);
  const guessed = !order && !isUtf8(bytes);
  const text = order ? new TextDecoder(order).decode(bytes) : guessed ? fromWindows1252(bytes) : bytes.toString("utf8");
  const start = bytes.toString("latin1", 0, 5);
  if (text.includes("\0") || (guessed && BINARY_SIGNATURES.some((signature) => start.startsWith(signature)))) {
    throw new Error("it is a binary file, not text");
  }
  const unmarked = text.startsWith("\uFEFF") ? text.slice(1) : text;
  return { text: unmarked.includes("\r") ? unmarked.replace(/\r\n?/g, "\n") : unmarked, guessed };
}

/** With no byte-order mark, UTF-16 shows as a zero in every second byte. */
function utf16Order(bytes: Buffer): "utf-16le" | "utf-16be" | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  const sample = bytes.subarray(0, 200);
  if (bytes.length % 2 === 1 || !sample.includes(0)) return undefined;
  const zeros = (parity: number): number => sample.filter((byte, index) => byte === 0 && index % 2 === parity).length;
  if (zeros(1) > sample.length / 4 && zeros(0) === 0) return "utf-16le";
  return zeros(0) > sample.length / 4 && zeros(1) === 0 ? "utf-16be" : undefined;
}

function fromWindows1252(bytes: Buffer): string {
  const hasMark = bytes.toString("latin1", 0, 3) === "\xEF\xBB\xBF";
  return bytes
    .toString("latin1", hasMark ? 3 : 0)
    .replace(/[\x80-\x9F]/g, (byte) => WINDOWS_1252.charAt(byte.charCodeAt(0) - 0x80));
}

import { annotationKinds, hasDoubledBackslashes } from "../../model/annotations.js";
import type { Parameters } from "../../model/nodes.js";
import { escapeValue, type Surroundings } from "./escape.js";

/** `stops` are the characters, other than the bar, that would end a key or a value. */
export function writeParameters(parameters: Parameters, around: Surroundings, stops = ""): string {
  const inside = withinMarkup(around);
  return Object.entries(parameters)
    .map(([key, value]) => {
      const written = escapeValue(value, inside, `|${stops}`);
      // Inside a code span, two equals signs in a row would end it.
      const separator = around.formats.includes("=") && written.startsWith("=") ? "=\\" : "=";
      return escapeValue(key, inside, `|=${stops}`) + separator + written;
    })
    .join("|");
}

export function annotation(tag: string, parameters: Parameters | undefined, around: Surroundings): string {
  const kind = annotationKinds.get(tag);
  const [key = "value"] = kind?.parameters ?? [];
  const body = kind?.text
    ? freeText(parameters?.[key] ?? "", key, kind.text, around)
    : writeParameters(parameters ?? {}, around);
  return `\${${tag}${body && ":"}${body}}$`;
}

function freeText(text: string, key: string, kind: "plain" | "tex", around: Surroundings): string {
  const written = kind === "tex" ? tex(text) : escapeValue(text, withinMarkup(around), "");
  return written.trimStart().startsWith(`${key}=`) ? `${key}=${written}` : written;
}

/** TeX is read as it stands, unless all its backslashes are doubled. A space before `$` means nothing to it. */
function tex(text: string): string {
  const endsInEscape = text.replaceAll("\\\\", "").endsWith("\\");
  const written = endsInEscape || hasDoubledBackslashes(text) ? text.replaceAll("\\", "\\\\") : text;
  return written.replace(/\\.|\}\$/gs, (match) => (match === "}$" ? "} $" : match));
}

export function withinMarkup(around: Surroundings, stops = ""): Surroundings {
  return { ...around, stops: around.stops + stops, lineEnd: around.lineEnd === "none" ? "none" : "free" };
}

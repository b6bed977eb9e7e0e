import { cpus } from "node:os";

const PEER_GOALS = { "markdown-it": 0.7, Asciidoctor: 0.5, "Asciidoctor.js": 0.5, pandoc: 0.15 };

/** Each is our job, the job that it is compared with, the most that their ratio should be, and the measure. */
const GOALS = [
  ...["html", "latex"].flatMap((job) => Object.entries(PEER_GOALS).map(([peer, most]) => [job, peer, most])),
  ["html, highlighted, empty cache", "pandoc", 0.4],
  ["html, highlighted, warm cache", "markdown-it", 1],
  ["parse and write, warm", "markdown-it, warm", 0.5],
  ["one line", "node -e 0", 1.5],
  ["mustache", "node -e 0", 1.5],
  ["serve, save to page", "build html, cold", 0.15],
  ["html", "markdown-it", 1.2, "megabytes"],
];
const NAMES = { milliseconds: "time", megabytes: "memory" };

export const SCALES = [10, 100];

export function report(results, rounds) {
  const ratios = GOALS.map(([job, other, most, measure = "milliseconds"]) => [
    `${job} / ${other}, ${NAMES[measure]}`,
    results[job]?.[measure] / results[other]?.[measure],
    most,
  ]);
  for (const scale of SCALES) {
    for (const measure of Object.keys(NAMES)) {
      const own = (job) => results[job][measure] - results["node -e 0"][measure];
      ratios.push([
        `html × ${scale} / proportional, ${NAMES[measure]}`,
        own(`html × ${scale}`) / own("html") / scale,
        1.2,
      ]);
    }
  }
  const shown = (number, digits) => (Number.isFinite(number) ? number.toFixed(digits) : "-").padStart(9);
  const verdict = (ratio, most) => (Number.isFinite(ratio) ? (ratio <= most ? "" : "  missed") : "  not measured");
  return [
    `Node ${process.version}, ${cpus().length} × ${cpus()[0]?.model}; medians of ${rounds} runs\n`,
    `${"".padEnd(56)}       ms  peak MB`,
    ...Object.entries(results).map(
      ([job, each]) => job.padEnd(56) + shown(each.milliseconds, 1) + shown(each.megabytes, 0),
    ),
    `\n${"".padEnd(56)}    ratio  at most`,
    ...ratios.map(([name, ratio, most]) => name.padEnd(56) + shown(ratio, 2) + shown(most, 2) + verdict(ratio, most)),
  ].join("\n");
}

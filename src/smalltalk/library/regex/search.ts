/** Finds the longest match, as Pharo does, in time proportional to the text times the expression. */
import type { Machine } from "../../runtime/machine.js";
import { Char, type Value } from "../../runtime/values.js";
import type { Pattern } from "./syntax.js";

/** A state of the automaton. Of two matches of one length, the one that took the earlier branch wins. */
export interface State {
  next: State[];
  test?: Extract<Pattern, { type: "character" | "boundary" }>;
  /** Twice a group's index where it begins, and one more where it ends. */
  marker?: number;
}

/** The markers that a match passed, the last one first. */
export interface Trail {
  marker: number;
  position: number;
  earlier: Trail | undefined;
}

const STATE_BYTES = 150;

/** The state that matches `pattern` and goes on to `after`. */
export function link(vm: Machine, pattern: Pattern, after: State): State {
  vm.work(4);
  vm.allocate(STATE_BYTES);
  const inner = (part: Pattern, next: State): State => vm.nested(() => link(vm, part, next));
  if (pattern.type === "group") {
    const end = { marker: 2 * pattern.index + 1, next: [after] };
    vm.reserve(pattern.choices.length);
    const next = pattern.choices.map((pieces) => pieces.reduceRight<State>((rest, piece) => inner(piece, rest), end));
    return { marker: 2 * pattern.index, next };
  }
  if (pattern.type !== "repeat") return { test: pattern, next: [after] };
  const { body, min, max } = pattern;
  let state = after;
  if (max === Infinity) {
    state = { next: [] };
    state.next = [inner(body, state), after];
  } else for (let count = min; count < max; count++) state = { next: [inner(body, state), after] };
  for (let count = 0; count < min; count++) state = inner(body, state);
  return state;
}

/** The first match that starts between `first` and `last`. */
export function search(vm: Machine, start: State, text: Value[], first: number, last: number): Trail | undefined {
  // A state that was tried at a position has nothing more to give there, even to a match that starts later.
  const tried = new Map<number, Set<State>>();
  let best: Trail | undefined;
  for (let from = first; from <= last && !best; from++) {
    const pending: [State, number, Trail | undefined][] = [[start, from, undefined]];
    for (let task = pending.pop(); task; task = pending.pop()) {
      const [state, position, earlier] = task;
      const { test, marker, next } = state;
      const states = tried.get(position) ?? new Set();
      vm.work(2);
      if (states.has(state)) continue;
      vm.allocate(states.size === 0 ? 2 * STATE_BYTES : STATE_BYTES / 2);
      tried.set(position, states.add(state));
      const char = text[position];
      if (test?.type === "boundary" && !test.holds(text[position - 1], char)) continue;
      if (test?.type === "character" && !(char instanceof Char && test.accepts(vm, char))) continue;
      const trail = marker === undefined ? earlier : { marker, position, earlier };
      if (next.length === 0 && position > (best?.position ?? -1)) best = trail;
      for (const each of next.toReversed()) pending.push([each, position + Number(test?.type === "character"), trail]);
    }
  }
  return best;
}

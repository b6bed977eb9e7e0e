/**
 * Why a script has no result. `missing` says nothing about the script: it needs a class, message or variable that
 * Pharo may well have. A script can handle none of these, so none can be turned into a wrong result.
 */
export type StopKind = "syntax" | "error" | "missing" | "limit";

export class Stop extends Error {
  constructor(
    readonly kind: StopKind,
    message: string,
    /** Where in the script's text. */
    readonly offset: number,
  ) {
    super(message);
  }
}

/** Thrown to leave the activations above `target`, for `^` and for the ways out of an exception handler. */
export class Unwind<Result> {
  constructor(
    readonly target: object,
    readonly result: Result,
  ) {}
}

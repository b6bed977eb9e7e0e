export interface ProgramCall {
  /** The program and its arguments. No shell reads them. */
  command: readonly string[];
  input: string;
  seconds: number;
}

/** How phases reach other programs. `problem` completes a sentence that starts with the program's name. */
export type ProgramRunner = (call: ProgramCall) => Promise<{ output: string } | { problem: string }>;

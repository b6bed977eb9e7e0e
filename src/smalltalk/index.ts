export { Examples, type Verdict } from "./examples.js";
export { type Problem, Session } from "./session.js";

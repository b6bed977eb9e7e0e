export { compile, parse, type StepOptions, toMdast, transform, write } from "./library/functions.js";
export type { Options } from "./library/options.js";
export {
  phaseNames,
  pillarParse,
  pillarPhases,
  pillarToMdast,
  pillarTransform,
  pillarWrite,
} from "./library/plugins.js";
export type * from "./model/nodes.js";

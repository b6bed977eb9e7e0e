import type { Phase } from "./phase.js";
import { isSwitchedOn, scriptsOf } from "./script-parameters.js";

export const scriptEvaluator: Phase = {
  name: "scriptEvaluator",
  aliases: ["PRScriptEvaluator"],
  run(document, { report }): void {
    for (const script of scriptsOf(document).filter((each) => isSwitchedOn(each, "eval"))) {
      report.warn(script.position, "failed-eval", "scripts are not evaluated, so this one is shown as code");
    }
  },
};

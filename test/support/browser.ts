import { chromium } from "playwright-core";
import { which } from "./tools.js";

export function launchBrowser() {
  return chromium.launch({ executablePath: which("chromium") });
}

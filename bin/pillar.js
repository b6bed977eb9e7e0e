#!/usr/bin/env node
// CommonJS, because starting Node's ES module loader takes longer than a whole small export.
require("../dist/launcher.cjs");

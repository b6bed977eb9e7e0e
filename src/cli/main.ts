import { main } from "./program.js";

// A reader that has seen enough, such as `head`, closes the pipe. That is no fault.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code === "EPIPE") return;
  process.stderr.write(`pillar: error: cannot print the output: ${error.message}\n`);
  process.exitCode = 1;
});

void main(process.argv.slice(2));

import type { Command } from "commander";
import { targetNames } from "../../project/target.js";
import { ProjectCommand } from "../project-command.js";

const EXAMPLES = `
Examples:
  pillar export --to=html --outputFile=welcome welcome.pillar
  pillar export --to="HTML by chapter" Intro/Intro.pillar
  pillar export --to=html --fragment --outputFile=- notes.pillar
  pillar export --to=html --title="Field notes" --template=page.html notes.pillar`;

export function exportCommand(): Command {
  const command = new ProjectCommand("export");
  return command
    .description("export documents to one or more formats")
    .argument("[files...]", 'Pillar files (default: "inputFile" or "inputFiles" of the configuration)')
    .option("--to <name>", `a sub-configuration, or one of ${targetNames().join(", ")}; may be repeated`, collect)
    .option("--fragment", "write the body alone, with no template")
    .addHelpText("after", EXAMPLES)
    .action((files: string[], { to = [], fragment = false }: { to?: string[]; fragment?: boolean }) =>
      command.withProject(async (project) => {
        const { exportDocuments } = await import("../../project/export.js");
        await exportDocuments(project, { files, to, fragment, print: (text) => process.stdout.write(text) });
      }),
    );
}

function collect(name: string, names: string[] = []): string[] {
  return [...names, name];
}

import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { readdirSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { describe, expect, it } from "vitest";
import { folder, launcher } from "../support/folder.js";

const EARLIER = { "output.html": "earlier", "output.html.json": "earlier" };

/** Exports with a `writeFileSync` that gets halfway through the second output, and then runs `fault`. */
function exportWithFault(fault) {
  const project = folder({
    ...EARLIER,
    "a.pillar": "New text",
    "fault.mjs": `import fs from "node:fs";
      const write = fs.writeFileSync;
      fs.writeFileSync = (path, content, options) => {
        if (!String(content).includes("documentTitle")) return write(path, content, options);
        write(path, content.slice(0, 5));
        ${fault};
      };`,
  });
  const preload = `--import=${pathToFileURL(project.path("fault.mjs"))}`;
  const args = [preload, launcher, "export", "--to=html", "a.pillar"];
  return { project, run: spawnSync(process.execPath, args, { cwd: project.root, encoding: "utf8" }) };
}

describe("earlier output stays whole", () => {
  it("when the build is killed", () => {
    const { project, run } = exportWithFault('process.kill(process.pid, "SIGKILL")');
    expect(run.status).not.toBe(0);
    for (const name of Object.keys(EARLIER)) expect(project.read(name)).toBe("earlier");
    project.pillar("export", "--to=html", "a.pillar");
    expect(readdirSync(project.root).sort()).toEqual(["a.pillar", "fault.mjs", ...Object.keys(EARLIER)]);
  });

  it("when the disk is full", () => {
    const { project, run } = exportWithFault('throw Object.assign(new Error("full"), { code: "ENOSPC" })');
    expect([run.status, run.stderr]).toEqual([1, 'pillar: error: cannot write "output.html.json": the disk is full\n']);
    for (const name of Object.keys(EARLIER)) expect(project.read(name)).toBe("earlier");
    expect(readdirSync(project.root).sort()).toEqual(["a.pillar", "fault.mjs", ...Object.keys(EARLIER)]);
  });
});

it("a closed pipe ends the run quietly", async () => {
  const project = folder({ "a.pillar": "Some text.\n\n".repeat(50_000) });
  const child = spawn(process.execPath, [launcher, "export", "--to=html", "--outputFile=-", "a.pillar"], {
    cwd: project.root,
  });
  let messages = "";
  child.stderr.on("data", (chunk) => {
    messages += chunk;
  });
  child.stdout.once("data", () => child.stdout.destroy());
  const [status] = await once(child, "close");
  expect([status, messages]).toEqual([0, ""]);
});

it("two builds of one input, in different folders, give the same bytes", () => {
  const files = { "a.pillar": "!A\n*a@b.org* ${footnote:n}$ ${index:i}$\n[[[language=json\n{}\n]]]" };
  const [first, second] = [folder(files), folder(files)].map((project) => {
    project.pillar("export", "--to=html", "a.pillar");
    return [project.read("output.html"), project.read("output.html.json")];
  });
  expect(second).toEqual(first);
});

import { basename } from "node:path";
import { expect, test } from "vitest";
import { buildSite } from "../../../src/project/site/index.js";
import { transformedJob } from "../../support/job.js";

test("a chapter is a page", async () => {
  const job = await transformedJob("Hello\n\n!One\n\n!Two\n");
  const files = await buildSite(job, { directory: job.project.reader.absolute("out"), path: "" });
  expect(files.map(({ path }) => basename(path))).toEqual(
    expect.arrayContaining(["index.html", "one.html", "two.html"]),
  );
});

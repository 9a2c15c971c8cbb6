import { expect, test } from "vitest";
import { writeProject } from "../support/analyze";
import { runCliAsync } from "../support/cli";
import { shapes } from "./shapes";

/** What grows with the square of these sizes does not fit. Their times are in the benchmark. */
const env = { NODE_OPTIONS: "--max-old-space-size=400" };

test.each(shapes)("$name, $size long, gives its one finding in bounded memory", async (shape) => {
  const root = writeProject(shape.make(shape.size));
  const { stdout, status, stderr } = await runCliAsync(
    ["check", root, "--format", "json", "--no-cache"],
    env,
  );
  expect(status, stderr).toBe(1);
  const { files, findings } = JSON.parse(stdout);
  expect(files.skipped).toEqual([]);
  const reported = findings
    .filter(({ severity }) => severity !== "info")
    .map(({ severity, rule, location }) => `${severity} ${rule} ${location.file}:${location.line}`);
  expect(reported).toEqual([shape.finding(shape.size)]);
});

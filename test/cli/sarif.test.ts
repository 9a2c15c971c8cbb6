import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import Ajv from "ajv";
import addFormats from "ajv-formats";
import { expect, test } from "vitest";
import { writeProject } from "../support/analyze";
import { runCli } from "../support/cli";
import { earlyRead, fragileInit, threadStatic } from "../workspace/programs";

const schemaPath = require.resolve("@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json");
const ajv = addFormats(new Ajv({ strict: false, unicodeRegExp: false }));
// It is written in draft 4, and uses nothing that has changed since but these two keys.
const schema = JSON.parse(readFileSync(schemaPath, "utf8"));
delete schema.$schema;
delete schema.id;
const validate = ajv.compile(schema);

function report(root: string, format: string) {
  return JSON.parse(runCli(["check", root, "--format", format]).stdout);
}

test("is valid, and holds each finding with its trace as a code flow", () => {
  const root = writeProject({
    ...earlyRead,
    "C# [é] 100%/Laps.cs": threadStatic,
    "Menu.cs": fragileInit,
    "half.ts": "let a = (",
    "noise.ts": "\0\0\0\0\0\0",
  });
  const log = report(root, "sarif");
  expect(validate(log) || validate.errors).toBe(true);
  expect(validate({ ...log, version: "2" })).toBe(false);

  const [run] = log.runs;
  const placeOf = ({ physicalLocation: { artifactLocation, region } }) => {
    const url = new URL(
      artifactLocation.uri,
      run.originalUriBaseIds[artifactLocation.uriBaseId].uri,
    );
    const file = fileURLToPath(url)
      .slice(root.length + 1)
      .replaceAll("\\", "/");
    return { file, line: region.startLine, column: region.startColumn };
  };
  const results = run.results.map((result) => ({
    rule: run.tool.driver.rules[result.ruleIndex].id,
    severity: result.level.replace("note", "info"),
    subject: result.locations[0].logicalLocations[0].name,
    message: result.message.text,
    location: placeOf(result.locations[0]),
    trace: (result.codeFlows?.[0].threadFlows[0].locations ?? []).map(({ location }) => ({
      message: location.message.text,
      location: placeOf(location),
    })),
  }));
  expect(results.map((each) => each.severity)).toEqual(["warning", "info", "error"]);
  expect(results).toEqual(report(root, "json").findings);
  expect(run.invocations[0].toolExecutionNotifications).toHaveLength(2);
});

test("is valid without findings", () => {
  const log = report(writeProject({ "a.ts": "" }), "sarif");
  expect(validate(log) || validate.errors).toBe(true);
  expect(log.runs[0].results).toEqual([]);
});

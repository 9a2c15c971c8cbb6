import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { hasDotnet, runCSharp } from "../../../support/dotnet";
import { applyFixAt } from "./scenarios";

const cases = new URL("../../../cases/csharp/", import.meta.url);

/** What each faulty case prints once it is fixed. */
const CURED = {
  "captured-before-init-call": "Welcome to the Lakeside!",
  "cycle-one-entry-order": "1 of 6; seedlings (wanted 240): 240",
  "event-accessor-null-lock": "False",
  "forward-field-direct": "BOARDING AT NORTH PIER",
  "generic-singleton-bypassed": "pitch 14 taken (wanted True): True",
  "getter-never-stores": "items held (wanted 1): 1",
  "helper-method-chain": "do-mi-sol",
  "instance-field-initializer": "standby route stops: 2; custom route stops: 2",
  "interface-dispatch-reads-late": "True",
  "linq-lambda-run-eagerly": "salad, soup",
  "partial-file-order": "resident rate (wanted 170): 170",
  "racy-coalesce": "same dome (wanted True): True",
  "racy-null-check": "wanted one roll\nroll loaded",
  "thread-static-with-initializer": "take 1\ntake 2",
};

/** Why each of the others needs a person. */
const LEFT = {
  "eager-singleton-reaches-itself": "the constructor needs its own result, however late it runs",
  "generic-base-reflects-too-early": "reflection needs the fields to stay fields",
  "holder-frozen-before-configure": "the value is lazy already, and is used before Configure",
  "lazy-reentered-by-helper": "the factory needs its own result",
  "static-ctor-joins-thread": "the work has to leave the static constructor",
  "subclasses-share-one-slot": "each subclass needs a static of its own",
};

test("every faulty case is listed", () => {
  const faulty = readdirSync(cases).filter((name) => !name.startsWith("safe-"));
  expect(Object.keys({ ...CURED, ...LEFT }).sort()).toEqual(faulty.sort());
});

test.each(Object.entries(LEFT))("no fix claims to cure %s: %s", async (name) => {
  expect((await fixCase(name)).reason).toBeDefined();
});

describe.skipIf(!hasDotnet("running the fixed C# cases"))("on .NET", () => {
  test("the other faulty cases print the right value once fixed", async () => {
    const programs = [];
    for (const name of Object.keys(CURED)) {
      const { files, reason } = await fixCase(name);
      expect(reason, name).toBeUndefined();
      programs.push({ files });
    }
    const seen = runCSharp(programs).map(
      ({ errors, runs: [run] }) => errors[0] ?? run.exception ?? run.output.trim(),
    );
    expect(
      Object.fromEntries(Object.keys(CURED).map((name, index) => [name, seen[index]])),
    ).toEqual(CURED);
  });
});

function fixCase(name: string) {
  const folder = new URL(`${name}/`, cases);
  const sources = readdirSync(folder)
    .filter((file) => file.endsWith(".cs"))
    .map((file) => [file, readFileSync(new URL(file, folder), "utf8")]);
  const [file, text] = sources.find(([, text]) => text.includes("// expect:"));
  const line = text.slice(0, text.indexOf("// expect:")).split("\n").length;
  return applyFixAt(Object.fromEntries(sources), { file, line });
}

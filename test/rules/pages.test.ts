import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { rules } from "../../src/rules";
import { expectMarkedFindings, marksIn } from "../support/expectations";

const folder = new URL("../../docs/rules/", import.meta.url);
const read = (name: string) => readFileSync(new URL(name, folder), "utf8");
const EXTENSIONS = { ts: "ts", js: "js", csharp: "cs" };

test("every rule has a page and a row in the index, and nothing else has", () => {
  const pages = rules.map(({ id }) => `${id}.md`).sort();
  expect(readdirSync(folder).sort()).toEqual(["README.md", ...pages]);
  expect(
    [...read("README.md").matchAll(/^\| \[[\w-]+\]\((.*?)\)/gm)].map((row) => row[1]).sort(),
  ).toEqual(pages);
});

describe.each(rules)("$id", ({ id, summary }) => {
  const page = read(`${id}.md`);
  const examples = findExamples(page);

  test("opens with the rule's summary and shows what is reported", () => {
    expect(page.replace(/\s+/g, " ")).toContain(`# ${id} ${summary} Severity: `);
    expect(page.match(/^## .*/gm)).toEqual(
      expect.arrayContaining(["## Reported", "## Not reported", "## How to fix"]),
    );
    expect(
      examples.flatMap(({ files }) => marksIn(files)).filter((mark) => mark.endsWith(id)),
    ).not.toEqual([]);
  });

  test.each(examples)("example at line $line", ({ files }) =>
    expectMarkedFindings({ "package.json": '{ "type": "module" }', ...files }, id),
  );
});

/** A fence is a program of its own. Fences that start with a file name, under one heading, form one. */
function findExamples(page: string) {
  const examples = [];
  let project;
  for (const match of page.matchAll(/^#+ .*|^```(\w*)\n([^]*?)^```/gm)) {
    const [, language, text] = match;
    if (text === undefined) project = undefined;
    const name = /^\/\/ ([\w./-]+\.\w+)\n/.exec(text ?? "")?.[1];
    if (!(language in EXTENSIONS) && !(language === "json" && name)) continue;
    if (!name || !project || name in project.files) {
      const line = page.slice(0, match.index).split("\n").length;
      project = { line, files: {} };
      examples.push(project);
    }
    project.files[name ?? `example.${EXTENSIONS[language]}`] =
      language === "json" ? text.replace(/.*\n/, "") : text;
    if (!name) project = undefined;
  }
  return examples;
}

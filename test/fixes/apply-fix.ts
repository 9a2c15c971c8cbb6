import { expect } from "vitest";
import { listFixes } from "../../src/fixes";
import { resolveBestFix } from "../../src/fixes/best-fix";
import { editedTexts } from "../../src/languages/editing/edit-set";
import type { FixId } from "../../src/model/fixes";
import { analyzeFiles } from "../support/analyze";
import { runProject, type Files } from "./run-project";

/** Ends the line that the fix is asked for, and is taken out before the analysis. */
const CURSOR = " // <-";

/** Project files for a compiler target and module format. */
export function configuration(compilerOptions: Record<string, unknown> = {}): Files {
  const options = {
    target: "es2022",
    lib: ["es2022"],
    module: "esnext",
    strict: true,
    ...compilerOptions,
  };
  const isCommonJs = options.module === "commonjs";
  const resolution = options.module === "esnext" && { moduleResolution: "bundler" };
  return {
    "package.json": JSON.stringify({ type: isCommonJs ? "commonjs" : "module" }),
    "tsconfig.json": JSON.stringify({ compilerOptions: { ...resolution, ...options } }),
  };
}

/**
 * Applies the best fix at the cursor. The result has to compile, and its `main` has to print
 * `prints`, or else what it printed before. Gives the text of the files that changed.
 */
export async function fixed(
  project: Files | string,
  options: { fix?: FixId; prints?: string } = {},
) {
  const { files, snapshot, at } = await open(project);
  const result = await resolveBestFix(snapshot, at, options.fix);
  if (result.kind === "refused") throw new Error(`Refused: ${result.reason}`);
  const changed = editedTexts(result.changes);
  const before = runProject(files);
  const after = runProject({ ...files, ...Object.fromEntries(changed) });
  expect(after.errors).toEqual([]);
  expect(after.output).toBe(options.prints ?? before.output);
  if (options.prints === undefined) expect(before.output).not.toMatch(/Error/);
  else expect(before.output).not.toBe(options.prints);
  const texts = [...changed].map(([path, text]) =>
    changed.size > 1 ? `// ${path}\n${text}` : text,
  );
  return texts.join("\n").trimEnd();
}

export async function refusal(project: Files | string, fix?: FixId) {
  const { snapshot, at } = await open(project);
  const result = await resolveBestFix(snapshot, at, fix);
  return result.kind === "refused" ? result.reason : `Not refused: ${result.title}`;
}

export async function offers(project: Files | string) {
  const { snapshot, at } = await open(project);
  return listFixes(snapshot, at);
}

/** A string is the text of main.ts. Texts lose the indentation that they have in the test. */
export async function open(project: Files | string) {
  const given = typeof project === "string" ? { "main.ts": project } : project;
  const files = "package.json" in given ? {} : configuration();
  const at = { file: "", line: 0 };
  for (const [file, written] of Object.entries(given)) {
    const text = dedent(written);
    const line = text.split("\n").findIndex((each) => each.includes(CURSOR)) + 1;
    if (line > 0) Object.assign(at, { file, line });
    files[file] = text.replace(CURSOR, "");
  }
  return { files, at, snapshot: await analyzeFiles(files) };
}

function dedent(text: string): string {
  const indent = /^\n( *)/.exec(text)?.[1];
  return indent === undefined ? text : `${text.replaceAll(`\n${indent}`, "\n").trim()}\n`;
}

import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, dirname } from "node:path";
import { getNodeValue } from "jsonc-parser";
import { compareText } from "../analysis/locations";
import type { Finding } from "../model/results";
import { CONFIG_NAME } from "../workspace/config";
import { decodeText } from "../workspace/encoding";
import { causeOf, InputError } from "../workspace/errors";
import { parseJson } from "../workspace/json-file";
import { kindOfFile } from "../workspace/languages";
import { formatJson } from "./terminal";

const VERSION = 1;

/** The keys of the findings that a team has accepted. */
export function readBaseline(path: string): Set<string> {
  const reject = (cause: string): InputError =>
    new InputError(`Cannot use the baseline ${path}: ${cause}.`);
  let text: string;
  try {
    text = decodeText(readFileSync(path));
  } catch (error) {
    throw reject(causeOf(error));
  }
  const { tree, syntaxError } = parseJson(text);
  if (syntaxError) throw reject(syntaxError);
  if (tree?.type !== "object") throw reject("it does not hold a JSON object");
  const { version, findings } = getNodeValue(tree) as Record<string, unknown>;
  if (version !== VERSION) {
    const has = version === undefined ? 'no "version"' : `version ${JSON.stringify(version)}`;
    throw reject(`it has ${has}, and this release reads version ${VERSION}`);
  }
  if (!Array.isArray(findings)) throw reject('"findings" is not a list');
  const keys = findings.map((entry: unknown, index) => {
    const key = (entry as { key?: unknown } | null)?.key;
    if (typeof key === "string") return key;
    throw reject(`finding ${index + 1} has no "key"; make the file with --write-baseline`);
  });
  return new Set(keys);
}

/** Catches a slip such as `--write-baseline src/main.ts`, before any work is done. */
export function checkBaselineTarget(path: string): void {
  const name = basename(path);
  if (!kindOfFile(name) && name !== CONFIG_NAME) return;
  throw new InputError(
    `Will not write a baseline to ${path}: that names a source or project file.`,
  );
}

/** Only the key counts. The rest is for whoever reviews the file, and holds no line numbers. */
export function writeBaseline(path: string, findings: readonly Finding[]): void {
  const entries = findings
    .map(({ key, rule, location, subject }) => ({ rule, file: location.file, subject, key }))
    .sort((left, right) => compareText(left.file, right.file) || compareText(left.key, right.key));
  try {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, `${formatJson({ version: VERSION, findings: entries })}\n`);
  } catch (error) {
    throw new InputError(`Cannot write the baseline ${path}: ${causeOf(error)}.`);
  }
}

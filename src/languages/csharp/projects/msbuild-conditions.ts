import { evaluateCondition } from "../extract/conditions";
import { frameworkSymbols } from "./frameworks";

const QUOTED = String.raw`'([^']*)'`;
const VALUE = String.raw`(?:${QUOTED}|([\w.|-]*))`;
const COMPARISON = new RegExp(String.raw`${VALUE}\s*([=!]=)\s*${VALUE}`, "g");
const IS_COMPATIBLE =
  /'?\$\(\[MSBuild\]::IsTargetFrameworkCompatible\(\s*'?([^',]*)'?\s*,\s*'?([^')]*)'?\s*\)\)'?/gi;

/** Evaluates a `Condition` whose properties are expanded. One that calls other functions is false. */
export function holds(condition: string, exists: (path: string) => boolean): boolean {
  const reduced = condition
    .replace(IS_COMPATIBLE, (_, target: string, wanted: string) =>
      String(isCompatible(target, wanted)),
    )
    .replace(/\bExists\s*\(\s*'([^']*)'\s*\)/gi, (_, path: string) => String(exists(path)))
    .replace(COMPARISON, (...parts: (string | undefined)[]) => {
      const [, quotedLeft, left, operator, quotedRight, right] = parts;
      const isEqual = (quotedLeft ?? left)?.toLowerCase() === (quotedRight ?? right)?.toLowerCase();
      return ` ${isEqual === (operator === "==")} `;
    })
    .toLowerCase()
    .replace(/'(true|false)'/g, "$1")
    .replace(/\band\b/g, "&&")
    .replace(/\bor\b/g, "||");
  return evaluateCondition(reduced, new Set()) ?? false;
}

function isCompatible(target: string, wanted: string): boolean {
  const own = frameworkSymbols(target);
  const newest =
    frameworkSymbols(wanted).findLast((symbol) => symbol.endsWith("_OR_GREATER")) ?? "";
  return own.includes(newest) || (newest.startsWith("NETSTANDARD") && own.includes("NETCOREAPP"));
}

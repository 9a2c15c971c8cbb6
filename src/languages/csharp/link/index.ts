import { compareText } from "../../../analysis/locations";
import type { Expression } from "../../../model/code";
import type { FileFacts } from "../../../model/facts";
import type { Program, ProgramSymbol } from "../../../model/program";
import type { Notice } from "../../../model/results";
import { bindPart } from "../bind/members";
import type { CSharpFacts } from "../facts";
import { simulateTypes } from "../runtime";
import { declareMembers } from "./declare-members";
import { declareTypes, type Declarations, type ProjectsOf } from "./declare-types";
import type { SourceFile } from "./source-file";
import { completeStaticSymbol } from "./static-symbol";
import { createTypeGraph } from "./type-graph";

/** Declares every type, then every member, and then binds the bodies. */
export function linkProgram(facts: readonly CSharpFacts[], projectsOf: ProjectsOf): Program {
  const sorted = facts.toSorted((left, right) => compareText(left.path, right.path));
  const declarations = declareTypes(sorted, projectsOf);
  const all = [...declarations.types.values()];
  for (const type of all) declareMembers(type);
  for (const type of all) type.statics.forEach(completeStaticSymbol);

  const notices: Notice[] = [];
  const files = new Map(
    declarations.files.map((file) => [file.path, bindFile(file, declarations, notices)]),
  );
  const types = all.filter(({ form }) => form !== "enum" && form !== "delegate");
  const file = (path: string): FileFacts | undefined => files.get(path);
  return {
    language: "csharp",
    files: [...files.values()],
    statics: all.flatMap((type) => type.statics.flatMap(({ symbol }) => symbol ?? [])),
    types,
    traits: { hasThreads: true, subclassesShadowStatics: false, failureIsPermanent: true },
    notices,
    file,
    type: (id) => declarations.types.get(id),
    resolve,
    simulate: (request) => simulateTypes(createTypeGraph(declarations.types, types, file), request),
  };
}

function bindFile(file: SourceFile, { parts }: Declarations, notices: Notice[]): FileFacts {
  const { path, lineStarts, ignores, syntaxError } = file.facts;
  const bound: FileFacts = { path, lineStarts, ignores, syntaxError, routines: file.routines };
  try {
    for (const { type, part } of parts.get(file) ?? []) bindPart(type, part);
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    // As with a syntax error, the bodies that are missing must not lead to findings.
    const reason = "its code is nested too deeply to be followed";
    bound.syntaxError ??= { at: 0, message: reason };
    notices.push({ file: path, reason });
  }
  return bound;
}

function resolve(expression: Expression): ProgramSymbol | undefined {
  if (expression.kind === "static") return expression.symbol;
  if (expression.kind === "invoke") return { kind: "routine", routine: expression.target };
  if (expression.kind !== "create" || expression.type.kind !== "declared") return undefined;
  return expression.type.type;
}

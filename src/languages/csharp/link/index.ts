import { areEqual } from "../../../analysis/collections";
import { compareText } from "../../../analysis/locations";
import type { Expression } from "../../../model/code";
import type { FileFacts } from "../../../model/facts";
import type { Program, ProgramSymbol } from "../../../model/program";
import type { Notice } from "../../../model/results";
import { forgetOperationNames } from "../bind/library-members";
import { bindPart } from "../bind/members";
import type { CSharpFacts } from "../facts";
import { simulateTypes } from "../runtime";
import { CarryOver } from "./carry-over";
import { declareMembers } from "./declare-members";
import { declareTypes, type Declarations, type ProjectsOf } from "./declare-types";
import { haveSameOutline } from "./outline";
import type { SourceFile } from "./source-file";
import { attachInitializer, completeStaticSymbol } from "./static-symbol";
import { createTypeGraph } from "./type-graph";

/** Links one folder's files again and again. After an edit inside bodies it binds only that file. */
export class Linker {
  private last?: Declarations;

  constructor(private readonly projectsOf: ProjectsOf) {}

  /** Declares every type, then every member, and then binds the bodies. */
  link(facts: readonly CSharpFacts[]): Program {
    const sorted = facts.toSorted((left, right) => compareText(left.path, right.path));
    const before = this.takeLastIfAlike(sorted);
    const declarations = declareTypes(sorted, this.projectsOf);
    const all = [...declarations.types.values()];
    for (const type of all) declareMembers(type);
    for (const type of all) type.statics.forEach(completeStaticSymbol);

    const carryOver = before && new CarryOver(before, declarations);
    const notices: Notice[] = [];
    const files = declarations.files.map((file, position): FileFacts => {
      const { path, lineStarts, ignores, syntaxError, words } = file.facts;
      const bound = { path, lineStarts, ignores, syntaxError, words, routines: file.routines };
      const old = before?.files[position];
      if (old?.facts === file.facts) carryOver?.fill(file, old);
      else if (!tryToBind(file, declarations)) {
        // As with a syntax error, the bodies that are missing must not lead to findings.
        const reason = "its code is nested too deeply to be followed";
        bound.syntaxError ??= { at: 0, message: reason };
        notices.push({ file: path, reason });
      }
      return bound;
    });
    forgetOperationNames();
    for (const type of all) type.statics.forEach(attachInitializer);
    if (notices.length === 0) this.last = declarations;
    return createProgram(declarations, files, notices);
  }

  private takeLastIfAlike(facts: readonly CSharpFacts[]): Declarations | undefined {
    const { last } = this;
    this.last = undefined;
    const isAlike =
      last && areEqual(last.files, facts, (old, each) => haveSameOutline(old.facts, each));
    return isAlike ? last : undefined;
  }
}

function createProgram(declarations: Declarations, bound: FileFacts[], notices: Notice[]): Program {
  const all = [...declarations.types.values()];
  const files = new Map(bound.map((each) => [each.path, each]));
  const types = all.filter(({ form }) => form !== "enum" && form !== "delegate");
  const file = (path: string): FileFacts | undefined => files.get(path);
  return {
    language: "csharp",
    files: bound,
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

function tryToBind(file: SourceFile, { parts }: Declarations): boolean {
  try {
    for (const { type, part } of parts.get(file) ?? []) bindPart(type, part);
    return true;
  } catch (error) {
    if (error instanceof RangeError) return false;
    throw error;
  }
}

function resolve(expression: Expression): ProgramSymbol | undefined {
  if (expression.kind === "static") return expression.symbol;
  if (expression.kind === "invoke") return { kind: "routine", routine: expression.target };
  if (expression.kind !== "create" || expression.type.kind !== "declared") return undefined;
  return expression.type.type;
}

import { lineageOf } from "../../../../analysis/patterns/hierarchy";
import { sourcesOf } from "../../../../analysis/patterns/locals";
import { walk } from "../../../../analysis/walk";
import type { CodeNode, Expression, Routine } from "../../../../model/code";
import type { Program, ProgramSymbol, TypeSymbol } from "../../../../model/program";
import type { TypeScriptProject } from "../typescript-project";

type Visit = (node: CodeNode, routine: Routine, isClass: (value: Expression) => boolean) => void;

/** Visits all code that may get hold of a class itself, with a test for the values that are that class. */
export function walkCodeAround(project: TypeScriptProject, type: TypeSymbol, visit: Visit): void {
  const { program } = project;
  const lineage = lineageOf(type);
  const paths = new Set([...lineage.map(({ file }) => file), ...project.filesThatMayName(type)]);
  for (const routine of [...paths].flatMap((path) => program.file(path)?.routines ?? [])) {
    const isInLineage = lineage.some(({ id }) => id === routine.owner);
    const standsForClass = (source: Expression): boolean => {
      if (source.kind === "this") return isInLineage && routine.isStatic === true;
      if (source.kind === "member" && source.name === "constructor") {
        return isInLineage && source.object.kind === "this";
      }
      if (source.kind === "class") return source.type === type.id;
      return meaningOf(program, source, routine) === type;
    };
    const isClass = (value: Expression): boolean => {
      if (value.kind === "literal" || value.kind === "function") return false;
      const isPlain = value.kind === "name" || value.kind === "member" || value.kind === "this";
      return isPlain ? standsForClass(value) : sourcesOf(value, routine).some(standsForClass);
    };
    walk(routine.body, (node) => visit(node, routine, isClass));
  }
}

/** Keeps the answer for each class for as long as the project lasts. */
export function onceForEachClass<Answer>(
  find: (project: TypeScriptProject, type: TypeSymbol) => Answer,
): typeof find {
  const answers = new WeakMap<TypeScriptProject, Map<TypeSymbol, Answer>>();
  return (project, type) => {
    const known = answers.get(project) ?? new Map<TypeSymbol, Answer>();
    if (!known.has(type)) answers.set(project, known.set(type, find(project, type)));
    return known.get(type) as Answer;
  };
}

/** Looks through a constant that only gives something a second name. */
function meaningOf(
  program: Program,
  value: Expression,
  routine: Routine,
): ProgramSymbol | undefined {
  const symbol = value.kind === "new" ? undefined : program.resolve(value, routine);
  const alias = symbol?.kind === "static" ? symbol.initializer : undefined;
  const isAlias = alias?.value.kind === "name" || alias?.value.kind === "member";
  return isAlias ? program.resolve(alias.value, alias.routine) : symbol;
}

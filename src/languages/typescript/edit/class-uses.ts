/** Uses of a class as an object, for which a static field and a getter are not the same. */
import { lineAt } from "../../../analysis/locations";
import { sourcesOf } from "../../../analysis/patterns/locals";
import { walk } from "../../../analysis/walk";
import type { Call, CodeNode, Expression, Routine } from "../../../model/code";
import type { FileFacts } from "../../../model/facts";
import type { Program, TypeSymbol } from "../../../model/program";
import { mentions } from "../../editing/names";
import type { TypeScriptProject } from "./typescript-project";

export interface ClassUses {
  /** Where its fields are listed, copied or frozen: "src/colors.ts:12". */
  reflectedAt: string | undefined;
  /** `Class[key] = value` may write any of its statics. */
  isWrittenByKey: boolean;
}

const REFLECTION =
  /^(Object\.(keys|values|entries|assign|freeze|seal|preventExtensions|getOwnProperty(Names|Descriptors?))|Reflect\.(ownKeys|getOwnPropertyDescriptor))$/;
const MAX_CALL_DEPTH = 3;

export function findClassUses(project: TypeScriptProject, type: TypeSymbol): ClassUses {
  const { program, snapshot } = project;
  const uses: ClassUses = { reflectedAt: undefined, isWrittenByKey: false };
  const importers = new Set(project.importersOf(type.file));
  const mayUse = ({ path }: FileFacts): boolean =>
    importers.has(path) || mentions(snapshot.readFile(path) ?? "", type.name);
  for (const file of program.files.filter(mayUse)) {
    for (const routine of file.routines) {
      const isClass = (value: Expression): boolean =>
        value.kind === "this"
          ? routine.isStatic === true && routine.owner === type.id
          : sourcesOf(value, routine).some((source) =>
              source.kind === "class"
                ? source.type === type.id
                : source.kind !== "new" && program.resolve(source, routine) === type,
            );
      walk(routine.body, (node) => {
        if (node.kind === "assign" && node.target.kind === "index") {
          uses.isWrittenByKey ||= isClass(node.target.object);
        }
        const reflected = reflectedBy(program, node, routine, isClass, 0);
        if (!reflected) return;
        const [named] = sourcesOf(reflected, routine);
        const at = named && "at" in named ? named.at : routine.at;
        uses.reflectedAt ??= `${file.path}:${lineAt(file.lineStarts, at)}`;
      });
    }
  }
  return uses;
}

/** The operand that `isObject` holds for, if the node looks at that operand's own fields. */
function reflectedBy(
  program: Program,
  node: CodeNode,
  routine: Routine,
  isObject: (value: Expression) => boolean,
  depth: number,
): Expression | undefined {
  if (node.kind === "each")
    return node.over === "keys" && isObject(node.source) ? node.source : undefined;
  if (node.kind === "object") {
    return node.properties.find(({ role, value }) => role === "spread" && isObject(value))?.value;
  }
  if (node.kind !== "call") return undefined;
  const position = node.args.findIndex(isObject);
  if (position < 0) return undefined;
  const { callee } = node;
  const name =
    callee.kind === "member" && callee.object.kind === "name"
      ? `${callee.object.name}.${callee.name}`
      : "";
  const reflects =
    REFLECTION.test(name) ||
    (depth < MAX_CALL_DEPTH &&
      calleesOf(program, node, routine).some((each) =>
        reflectsOnParameter(program, each, position, depth + 1),
      ));
  return reflects ? node.args[position] : undefined;
}

function reflectsOnParameter(
  program: Program,
  routine: Routine,
  slot: number,
  depth: number,
): boolean {
  const isParameter = (value: Expression): boolean =>
    value.kind === "local" && value.up === 0 && value.slot === slot;
  let reflects = false;
  walk(routine.body, (node) => {
    reflects ||= reflectedBy(program, node, routine, isParameter, depth) !== undefined;
  });
  return reflects;
}

/** The functions that a call may run; for `@decorator()`, those that its factory makes. */
function calleesOf(program: Program, call: Call, routine: Routine): Routine[] {
  return sourcesOf(call.callee, routine).flatMap((callee): Routine[] => {
    if (callee.kind === "call") {
      return calleesOf(program, callee, routine).flatMap(({ file, index }) =>
        (program.file(file)?.routines ?? []).filter(({ parent }) => parent === index),
      );
    }
    const symbol = program.resolve(callee, routine);
    if (symbol?.kind === "routine") return [symbol.routine];
    if (symbol?.kind !== "static" || symbol.initializer?.value.kind !== "function") return [];
    return (
      program.file(symbol.file)?.routines.slice(symbol.initializer.value.routine).slice(0, 1) ?? []
    );
  });
}

/** Uses of a class as an object, for which a static field and a getter are not the same. */
import { lineAt } from "../../../../analysis/locations";
import { lineageOf } from "../../../../analysis/patterns/hierarchy";
import { lastName, sourcesOf } from "../../../../analysis/patterns/locals";
import { walk } from "../../../../analysis/walk";
import type { CodeNode, Expression, Routine } from "../../../../model/code";
import type { Program, ProgramSymbol, TypeSymbol } from "../../../../model/program";
import { calleesOf } from "../../../editing/callees";
import { calledName } from "../../../editing/code-paths";
import type { TypeScriptProject } from "../typescript-project";

export interface ClassUses {
  /** Where its fields are listed, copied or frozen: "src/colors.ts:12". */
  reflectedAt: string | undefined;
  /** `Class[key] = value` may write any of its statics. */
  isWrittenByKey: boolean;
  /** Keys written through `this` in a base, or `this.constructor`, whose class depends on the caller. */
  writtenKeys: Set<string>;
  /** It is given to a function or stored, and so goes by another name. */
  isPassedOn: boolean;
}

const REFLECTION =
  /^(Object\.(keys|values|entries|assign|freeze|seal|preventExtensions|getOwnProperty(Names|Descriptors?))|Reflect\.(ownKeys|getOwnPropertyDescriptor))$/;
/** The same jobs, as the common libraries name them. */
const LIBRARY_REFLECTION =
  /^(keys|values|entries|toPairs|forOwn|forIn|map(Keys|Values)|invert|findKey|(deep)?[fF]reeze|(native|close)Enum)$/;
const MAX_CALL_DEPTH = 3;

const usesByType = new WeakMap<TypeScriptProject, Map<TypeSymbol, ClassUses>>();

export function findClassUses(project: TypeScriptProject, type: TypeSymbol): ClassUses {
  const known = usesByType.get(project) ?? new Map<TypeSymbol, ClassUses>();
  const uses = known.get(type) ?? collectUses(project, type);
  usesByType.set(project, known.set(type, uses));
  return uses;
}

function collectUses(project: TypeScriptProject, type: TypeSymbol): ClassUses {
  const { program } = project;
  const uses: ClassUses = {
    reflectedAt: undefined,
    isWrittenByKey: false,
    writtenKeys: new Set(),
    isPassedOn: false,
  };
  const lineage = lineageOf(type);
  const paths = new Set([...lineage.map(({ file }) => file), ...project.filesThatMayName(type)]);
  for (const file of [...paths].flatMap((path) => program.file(path) ?? [])) {
    for (const routine of file.routines) {
      const isInLineage = lineage.some(({ id }) => id === routine.owner);
      const standsForClass = (source: Expression): boolean => {
        if (source.kind === "this") return isInLineage && routine.isStatic === true;
        if (source.kind === "member" && source.name === "constructor") {
          return isInLineage && source.object.kind === "this";
        }
        if (source.kind === "class") return source.type === type.id;
        return meaningOf(program, source, routine) === type;
      };
      const isClass = (value: Expression): boolean =>
        sourcesOf(value, routine).some(standsForClass);
      walk(routine.body, (node) => {
        if (node.kind === "assign" && "object" in node.target && isClass(node.target.object)) {
          const { target } = node;
          const written = program.resolve(target, routine);
          if (target.kind === "index") uses.isWrittenByKey = true;
          else if (written?.kind !== "static" || written.owner !== type)
            uses.writtenKeys.add(target.name);
        }
        uses.isPassedOn ||= valuesTakenBy(node).some(isClass);
        if (node.kind === "call" && calledName(node) === "Reflect.set") {
          uses.isWrittenByKey ||= node.args.slice(0, 1).some(isClass);
        }
        const reflected =
          reflectedBy(program, node, routine, isClass, 0) ??
          listedHeir(program, node, routine, type);
        if (!reflected) return;
        const [named] = sourcesOf(reflected, routine);
        const at = named && "at" in named ? named.at : "at" in node ? node.at : routine.at;
        uses.reflectedAt ??= `${file.path}:${lineAt(file.lineStarts, at)}`;
      });
    }
  }
  return uses;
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

function valuesTakenBy(node: CodeNode): readonly Expression[] {
  if (node.kind === "call" || node.kind === "new") return node.args;
  if (node.kind === "list") return node.items;
  if (node.kind === "object") return node.properties.map(({ value }) => value);
  const isKept = node.kind === "return" || node.kind === "assign" || node.kind === "declare";
  return isKept && node.value && node.value.kind !== "class" ? [node.value] : [];
}

/** Unlike other ways to list fields, `for (key in Subclass)` gives the inherited ones too. */
function listedHeir(
  program: Program,
  node: CodeNode,
  routine: Routine,
  type: TypeSymbol,
): Expression | undefined {
  if (node.kind !== "each" || node.over !== "keys" || node.source.kind === "new") return undefined;
  const listed = program.resolve(node.source, routine);
  return listed?.kind === "type" && lineageOf(listed).includes(type) ? node.source : undefined;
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
  const { callee } = node;
  const isLibrary = (): boolean =>
    LIBRARY_REFLECTION.test(lastName(callee) ?? "") && !program.resolve(callee, routine);
  if (callee.kind === "member" && isLibrary() && isObject(callee.object)) return callee.object;
  const position = node.args.findIndex(isObject);
  if (position < 0) return undefined;
  const reflects =
    REFLECTION.test(calledName(node)) ||
    isLibrary() ||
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

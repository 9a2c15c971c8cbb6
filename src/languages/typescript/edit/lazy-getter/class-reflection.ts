/** Code that looks at a class's own fields, among which a getter is not. */
import { lineAt } from "../../../../analysis/locations";
import { lineageOf } from "../../../../analysis/patterns/hierarchy";
import { lastName, sourcesOf } from "../../../../analysis/patterns/locals";
import { walk } from "../../../../analysis/walk";
import type { CodeNode, Expression, Routine } from "../../../../model/code";
import type { Program, TypeSymbol } from "../../../../model/program";
import { calleesOf } from "../../../editing/callees";
import { calledName } from "../../../editing/code-paths";
import { onceForEachClass, walkCodeAround } from "./class-mentions";

const REFLECTION =
  /^(Object\.(keys|values|entries|assign|freeze|seal|preventExtensions|getOwnProperty(Names|Descriptors?))|Reflect\.(ownKeys|getOwnPropertyDescriptor))$/;
/** The same jobs, as the common libraries name them. */
const LIBRARY_REFLECTION =
  /^(keys|values|entries|toPairs|forOwn|forIn|map(Keys|Values)|invert|findKey|(deep)?[fF]reeze|(native|close)Enum)$/;
const MAX_CALL_DEPTH = 3;

/** The first place where its fields are listed, copied or frozen: "src/colors.ts:12". */
export const findReflection = onceForEachClass((project, type): string | undefined => {
  const { program } = project;
  let found: string | undefined;
  walkCodeAround(project, type, (node, routine, isClass) => {
    if (found !== undefined) return;
    const reflected =
      reflectedBy(program, node, routine, isClass, 0) ?? listedHeir(program, node, routine, type);
    if (!reflected) return;
    const [named] = sourcesOf(reflected, routine);
    const at = named && "at" in named ? named.at : "at" in node ? node.at : routine.at;
    found = `${routine.file}:${lineAt(program.file(routine.file)?.lineStarts ?? [], at)}`;
  });
  return found;
});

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

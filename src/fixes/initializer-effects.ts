/** Whether it matters when an initializer runs. The answers lean toward a warning. */
import { walk } from "../analysis/walk";
import type { CodeNode, Expression, Routine } from "../model/code";
import type { Program, StaticSymbol } from "../model/program";
import type { StaticInfo } from "../model/results";
import type { StaticCatalog } from "../model/snapshot";
import { callbacksOf, calleesOf } from "../languages/editing/callees";
import {
  calledName,
  createdName,
  dottedName,
  lastName,
  linksOf,
} from "../languages/editing/code-paths";
import { mutatedBy, mutationsIn, subjectOf, type Mutation } from "../languages/editing/code-paths";

export interface InitializerEffects {
  hasSideEffect: boolean;
  loadsModule: boolean;
  /** The name of something that it reads, and that can be different later. */
  changingState: string | undefined;
}

/** Listing fixes has to stay instant, and effects that matter are seldom buried deeper. */
const MAX_ROUTINES = 150;
const STARTS_SOMETHING =
  /^(set(Timeout|Interval|Immediate)|fetch|spawn|on|once|emit|listen|watch|start(New)?|run|(create)?connect(ion)?|open(Sync)?|(register|subscribe|add\w*Listener|write|mkdir)\w*)$/i;
const STARTS_WHEN_MADE =
  /^(\w*(Worker|WebSocket|Watcher|Timer)|EventSource|BroadcastChannel|Mutex|(File|Write)Stream|StreamWriter)$/;
const OUTSIDE_STATE =
  /^(Date\.now|performance\.now|process\.(env|cwd|hrtime|uptime)|(window|document|location|localStorage|globalThis)\.\w+|(.*\.)?(readFile|readdir|exists)Sync|DateTime(Offset)?\.(Utc)?(Now|Today)|Environment\.\w*(TickCount|Variable|CurrentDirectory)\w*|Stopwatch\.(StartNew|GetTimestamp)|CultureInfo\.Current\w+|File\.(Read|Exists)\w*)$/;

export function findInitializerEffects(
  program: Program,
  catalog: StaticCatalog,
  symbol: StaticSymbol,
): InitializerEffects {
  let hasSideEffect = false;
  let loadsModule = false;
  let changingState: string | undefined;
  const reads = new Set(catalog.get(symbol.id)?.needs);
  const callees = new Set<Routine>();
  const memos = new Set<string>();

  const isShared = (target: Expression, routine: Routine): boolean => {
    const holder = staticBehind(program, target, routine);
    if (holder) return holder !== symbol && catalog.get(holder.id)?.timing !== "lazy";
    return linksOf(target).at(-1)?.kind === "name";
  };
  const visit = (node: CodeNode, routine: Routine): void => {
    const called = calleesOf(program, node, routine);
    for (const callee of [...called, ...callbacksOf(program, node, routine)])
      if (callees.size < MAX_ROUTINES) callees.add(callee);
    const memo = memoFilledBy(program, catalog, node, routine);
    if (memo) memos.add(memo.id);
    const mutated = mutatedBy(node);
    if (mutated && !memo && isShared(mutated, routine)) hasSideEffect = true;
    if (called.length === 0 && startsSomething(node)) hasSideEffect = true;
    if (node.kind === "require" && !node.deferred) loadsModule = true;
    if (node.kind === "evaluate" && isCalledForEffect(program, node.value, routine)) {
      hasSideEffect = true;
    }
    changingState ??= outsideStateIn(node);
    const read = isPath(node) ? program.resolve(node, routine) : undefined;
    if (read?.kind === "static") reads.add(read.id);
  };
  if (symbol.initializer) {
    const { value, routine } = symbol.initializer;
    walk([value], (node) => visit(node, routine));
  }
  for (const routine of callees) walk(routine.body, (node) => visit(node, routine));

  for (const id of [symbol.id, ...memos]) reads.delete(id);
  const changing = [...reads]
    .map((id) => catalog.get(id))
    .find((info) => info && changesAfter(program, info, symbol));
  return { hasSideEffect, loadsModule, changingState: changing?.name ?? changingState };
}

/** The static of `store ??= value`, if nothing else sets it: whenever it is read, it is the same. */
function memoFilledBy(
  program: Program,
  catalog: StaticCatalog,
  node: CodeNode,
  routine: Routine,
): StaticSymbol | undefined {
  if (node.kind !== "assign" || node.operator !== "??") return undefined;
  const store = program.resolve(node.target, routine);
  if (store?.kind !== "static") return undefined;
  const writes = catalog.get(store.id)?.dependents.filter(({ access }) => access === "write");
  return (writes?.length ?? 0) <= 1 ? store : undefined;
}

function startsSomething(node: CodeNode): boolean {
  if (STARTS_WHEN_MADE.test(lastName(createdName(node)))) return true;
  const handsOverThis = "args" in node && node.args.some(({ kind }) => kind === "this");
  const target = mutatedBy(node);
  const isOthers = target && linksOf(target).at(-1)?.kind !== "this";
  return STARTS_SOMETHING.test(lastName(calledName(node))) || (handsOverThis && isOthers === true);
}

/** Its result is dropped, its code cannot be read, and it is not given the caller's own object. */
function isCalledForEffect(program: Program, value: Expression, routine: Routine): boolean {
  if (value.kind !== "call" && value.kind !== "library") return false;
  if (/^(Error\.|Debug\.Assert|\w*Exception\.|assert)/.test(calledName(value))) return false;
  if (value.kind === "call" && program.resolve(value.callee, routine)) return false;
  const subject = subjectOf(value) ?? (value.kind === "call" ? value.callee : undefined);
  const root = subject && linksOf(subject).at(-1);
  return !root || !["this", "super", "local", "function"].includes(root.kind);
}

function outsideStateIn(node: CodeNode): string | undefined {
  if (node.kind === "new" && node.args.length === 0 && dottedName(node.callee) === "Date") {
    return "new Date()";
  }
  const name = node.kind === "member" ? dottedName(node) : calledName(node);
  return OUTSIDE_STATE.test(name) ? name : undefined;
}

/** Whether code may change `info` at some time after `reader` used to be initialized. */
function changesAfter(program: Program, info: StaticInfo, reader: StaticSymbol): boolean {
  if (info.timing === "lazy") return false;
  // A module that sets its own statics as it loads has finished by the time that others read them.
  const hasRunBefore = (file: string, offset: number | undefined): boolean =>
    file === reader.file ? offset !== undefined && offset < reader.at : file === info.location.file;
  const isWritten = info.dependents.some(({ access, user, location: { file, line } }) => {
    if (access !== "write" || user.id === info.id) return false;
    return user.kind !== "module" || !hasRunBefore(file, program.file(file)?.lineStarts[line]);
  });
  if (isWritten || info.isPlainConstant) return isWritten;
  const isEarlier = ({ target, routine: { role, file } }: Mutation): boolean =>
    role === "top-level" && hasRunBefore(file, "at" in target ? target.at : undefined);
  const paths = new Set(info.dependents.map(({ location }) => location.file));
  return [...paths]
    .flatMap((path) => program.file(path) ?? [])
    .flatMap(mutationsIn)
    .some(
      (mutation) =>
        !isEarlier(mutation) &&
        staticBehind(program, mutation.target, mutation.routine)?.id === info.id,
    );
}

function staticBehind(
  program: Program,
  path: Expression,
  routine: Routine,
): StaticSymbol | undefined {
  for (const link of linksOf(path)) {
    const symbol = isPath(link) ? program.resolve(link, routine) : undefined;
    if (symbol?.kind === "static") return symbol;
  }
  return undefined;
}

function isPath(node: CodeNode): node is Expression {
  return node.kind === "name" || node.kind === "member" || node.kind === "static";
}

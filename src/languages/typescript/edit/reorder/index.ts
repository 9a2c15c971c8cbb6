/** Moves declarations, class members or imports so that a value exists before it is read. */
import { ts } from "ts-morph";
import type { FileChange } from "../../../../model/fixes";
import type { Finding } from "../../../../model/results";
import { proposeOrders, type Requirement } from "../../../editing/dependency-order";
import { Refusal } from "../../../editing/language-fixes";
import { moveBlocks, type Block } from "../../../editing/move-blocks";
import type { FixContext } from "../context";
import { findLoadOrders } from "./imports";
import { explainNoOrder, findNeedlessLoad } from "./preview";
import { importTypesOnly } from "./type-import";
import type { Source } from "../source";
import { declaredNames, findTies } from "./ties";
import { loadedSpecifier } from "../module-syntax";
import { isStaticInitializer } from "../syntax";

/** One statement or class member has to run before another of the same list. */
export interface Ordering extends Requirement<ts.Node> {
  source: Source;
}

export function* reorder(context: FixContext): Iterable<FileChange[]> {
  const { findings } = context.request;
  const needless = findNeedlessLoad(context.project, findings[0]);
  if (needless) {
    yield importTypesOnly(context, needless);
    return;
  }

  const [choices = [], ...others] = findings.map((finding) => findOrderings(context, finding));
  if (choices.length === 0) throw new Refusal(explainNoOrder(findings[0]));
  for (const choice of choices) {
    const orderings = [choice, ...others.flatMap((each) => each.slice(0, 1))];
    const alike = orderings.filter(({ first }) => first.parent === choice.first.parent);
    const elsewhere = orderings
      .filter(({ source }) => source !== choice.source)
      .filter((each, index, all) => all.findIndex(({ source }) => source === each.source) === index)
      .flatMap((each) => rearrange(each.source, [each]).slice(0, 1));
    for (const change of rearrange(choice.source, alike)) yield [change, ...elsewhere];
  }
}

/** Moving a declaration below an import is the last resort: only CommonJS output keeps that order. */
function findOrderings(context: FixContext, finding: Finding): Ordering[] {
  const declared = findDeclarationOrder(context, finding);
  const loads = findLoadOrders(context, finding);
  if (!declared) return loads;
  if (loadedSpecifier(declared.then) === undefined) return [declared, ...loads];
  return context.project.formatOf(declared.source.path) === "esm" ? loads : [...loads, declared];
}

/** The subject's declaration, and the neighbour above it that is running when it is read. */
function findDeclarationOrder(context: FixContext, finding: Finding): Ordering | undefined {
  const { subjectLocation, trace, location } = finding;
  if (!subjectLocation) return undefined;
  const source = context.source(subjectLocation.file);
  const steps = [...trace.map((step) => step.location), location]
    .filter(({ file }) => file === source.path)
    .map((step) => source.nodeAt(step));
  for (let first = source.nodeAt(subjectLocation); !ts.isSourceFile(first); first = first.parent) {
    const above = siblingsOf(first).filter((node) => node.end <= first.pos && runsInPlace(node));
    for (const step of steps) {
      const then = above.find((node) => isRunBy(node, step));
      if (then) return { source, first, then };
    }
    // A CommonJS export can be missed long after the `require` that handed out the wrong object.
    const then = above.find((node) => {
      const loaded = context.project.resolve(source.path, loadedSpecifier(node) ?? "");
      return loaded !== undefined && context.project.leadsTo(loaded, location.file);
    });
    if (then && source.path !== location.file) return { source, first, then };
  }
  return undefined;
}

/** Defining a class does not run its methods. */
function isRunBy(item: ts.Node, step: ts.Node): boolean {
  if (step.pos < item.pos || item.end < step.end) return false;
  const member = ts.findAncestor(step, ({ parent }) => parent === item);
  const body =
    member && ts.isClassLike(item) && "body" in member && !isStaticInitializer(member)
      ? (member.body as ts.Node | undefined)
      : undefined;
  return !body || step.pos < body.pos;
}

function runsInPlace(node: ts.Node): boolean {
  return ts.isClassElement(node) ? isStaticInitializer(node) : !ts.isFunctionDeclaration(node);
}

function siblingsOf({ parent }: ts.Node): readonly ts.Node[] {
  if (ts.isClassLike(parent)) return parent.members;
  return ts.isSourceFile(parent) || ts.isModuleBlock(parent) ? parent.statements : [];
}

function rearrange(source: Source, orderings: readonly Ordering[]): FileChange[] {
  const items = orderings[0] ? siblingsOf(orderings[0].first) : [];
  const blocks = new Map(items.map((item) => [item, toBlock(source, item, orderings)]));
  const blocksOf = (nodes: Iterable<ts.Node>): Block[] =>
    [...nodes].flatMap((node) => blocks.get(node) ?? []);
  return proposeOrders(items, orderings, findTies(items))
    .filter(({ order }) => !joinsStatements(source, order))
    .map(({ order, moved }) =>
      moveBlocks(source.path, source.text, {
        order: blocksOf(order),
        moved: new Set(blocksOf(moved)),
      }),
    );
}

/** Without a semicolon between them, a line that starts with a bracket continues the one above. */
function joinsStatements({ text }: Source, order: readonly ts.Node[]): boolean {
  return order.some((item, index) => {
    const above = order[index - 1];
    if (!above || above.end === item.pos || !/[([`*+/<-]/.test(text.charAt(item.getStart())))
      return false;
    const isClosed = ts.isClassDeclaration(above) || ts.isFunctionDeclaration(above);
    return !isClosed && text[above.end - 1] !== ";";
  });
}

/** An import in an unusual place needs a word, or the next tidying of imports brings the fault back. */
function toBlock(source: Source, item: ts.Node, orderings: readonly Ordering[]): Block {
  const span = source.spanWithComments(item);
  const isLoad = (node: ts.Node): boolean => loadedSpecifier(node) !== undefined;
  const ordering = orderings.find(({ then }) => then === item && isLoad(then));
  if (!ordering || ts.isExportDeclaration(item)) return span;
  const { first } = ordering;
  const needed = isLoad(first) ? `the import of ${loadedSpecifier(first) ?? ""}` : describe(first);
  const note = `// Keep this below ${needed}: the order matters in their import cycle.`;
  return { ...span, heading: source.format([note, ""], source.indentOf(item)) };
}

function describe(statement: ts.Node): string {
  if (ts.isExpressionStatement(statement) || ts.isExportAssignment(statement)) return "the exports";
  return declaredNames(statement)[0] ?? "the declaration";
}

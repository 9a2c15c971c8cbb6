import type { Node } from "web-tree-sitter";
import type { Span } from "../../../model/code";
import type { FileChange } from "../../../model/fixes";
import type { StaticSymbol } from "../../../model/program";
import type { Finding, StaticInfo } from "../../../model/results";
import { proposeOrders, type Requirement } from "../../editing/dependency-order";
import { Refusal } from "../../editing/language-fixes";
import { moveBlocks } from "../../editing/move-blocks";
import { findDeclaration, findStaticConstructor } from "./declaration";
import { moveAcrossParts } from "./move-across-parts";
import { assignedValue, closest, contains, field, spanOf, statementsOf } from "./nodes";
import type { Source, Sources } from "./sources";
import { branchAt, withComments } from "./text";

/** A static's declaration, or a statement of the static constructor. */
export interface Initializer {
  source: Source;
  node: Node;
}

/** Moves initializers so that each static that is read early has its value by then. */
export function reorder(sources: Sources): FileChange[][] {
  const wanted = sources.request.findings.map((finding) => findRequirement(finding, sources));
  const parent = wanted[0]?.then.node.parent;
  const source = wanted[0]?.then.source;
  if (!parent || !source) throw new Refusal("This fix applies only to a finding.");
  const isSibling = (each: Initializer): boolean =>
    each.source === source && each.node.parent?.equals(parent) === true;
  if (!wanted.every(({ first, then }) => isSibling(first) && isSibling(then)))
    return moveAcrossParts(wanted, sources);

  const involved = wanted.flatMap(({ first, then }) => [
    first.node.startIndex,
    then.node.startIndex,
  ]);
  const nodes = parent.namedChildren.filter(
    ({ startIndex }) => startIndex >= Math.min(...involved) && startIndex <= Math.max(...involved),
  );
  const blocks = nodes.map((node) => ({
    ...withComments(source, node),
    node,
    statics: staticsSetBy(node, source, sources),
  }));
  const requirements = wanted.flatMap(({ first, then }) => {
    const [upper, lower] = [first, then].map((each) =>
      blocks.find(({ node }) => node.equals(each.node)),
    );
    return upper && lower ? [{ first: upper, then: lower }] : [];
  });
  const isStatements = parent.type === "block";
  const arrangements = proposeOrders(blocks, requirements, (later, earlier) =>
    isStatements && (later.statics.length === 0 || earlier.statics.length === 0)
      ? true
      : isTied(later, earlier, sources),
  );
  const safe = arrangements.filter(({ moved }) =>
    [...moved, ...requirements.flatMap(({ first, then }) => [first, then])].every(
      ({ at }) => branchAt(source, at) === branchAt(source, Math.min(...involved)),
    ),
  );
  if (safe.length === 0 && arrangements.length > 0)
    throw new Refusal("The declaration would have to move into or out of an #if.");
  if (safe.length === 0)
    throw new Refusal("These initializers need each other, so no order works.");
  return safe.map((arrangement) => [moveBlocks(source.path, source.text, arrangement)]);
}

function findRequirement(finding: Finding, sources: Sources): Requirement<Initializer> {
  const symbol = sources.request.program.statics.find(({ id }) => id === finding.subjectId);
  if (!symbol) throw new Refusal(`'${finding.subject}' is not a static that can be moved.`);
  const first = initializerOf(symbol, sources);
  const then = findReader(finding, symbol, first, sources);
  if (!then) {
    const reason =
      first.node.type === "expression_statement"
        ? `'${symbol.name}' is set by the static constructor, which always runs after the field initializers.`
        : `No other initializer of the class of '${symbol.name}' leads to this read.`;
    throw new Refusal(reason);
  }
  if (then.source === first.source && then.node.equals(first.node)) {
    throw new Refusal(
      `'${symbol.name}' is read while its own declaration is running, so no order works.`,
    );
  }
  return { first, then };
}

function initializerOf(symbol: StaticSymbol, sources: Sources): Initializer {
  const { source, member, value, owner, name } = findDeclaration(sources, symbol);
  const statements = value ? [] : statementsOf(field(findStaticConstructor(owner), "body"));
  const node = value ? member : statements.find((statement) => assignedValue(statement, name.text));
  if (!node) throw new Refusal(`'${symbol.name}' has no initializer of its own to move.`);
  return { source, node };
}

/** The initializer of the subject's own class that is running when the read happens. */
function findReader(
  finding: Finding,
  symbol: StaticSymbol,
  first: Initializer,
  sources: Sources,
): Initializer | undefined {
  const neighbours = sources.request.program.statics.filter(({ owner }) => owner === symbol.owner);
  for (const { location } of [...finding.trace, finding].toReversed()) {
    if (!neighbours.some(({ file }) => file === location.file)) continue;
    const source = sources.open(location.file);
    const step = sources.nodeAt(location);
    if (first.node.type === "expression_statement") {
      const node =
        source === first.source
          ? first.node.parent?.namedChildren.find((each) => contains(spanOf(each), spanOf(step)))
          : undefined;
      if (node) return { source, node };
      continue;
    }
    const node = closest(step, "field_declaration", "property_declaration");
    const isRunning = ({ id, file, ...span }: StaticSymbol): boolean =>
      node !== undefined &&
      file === location.file &&
      contains(spanOf(node), span) &&
      finding.initializing.includes(id);
    if (node && neighbours.some(isRunning)) return { source, node };
  }
  return undefined;
}

function staticsSetBy(node: Node, source: Source, sources: Sources): StaticInfo[] {
  const { owner } = sources.subject;
  return sources.request.program.statics
    .filter((symbol) => {
      if (symbol.owner !== owner || symbol.isInlined) return false;
      if (node.type !== "expression_statement")
        return symbol.file === source.path && contains(spanOf(node), symbol);
      return assignedValue(node, symbol.name.split(".").at(-1) ?? "") !== undefined;
    })
    .map((symbol) => sources.infoOf(symbol));
}

/** One needs the other, or both use a static that initializers change, such as a counter. */
function isTied(
  later: Span & { statics: StaticInfo[] },
  earlier: Span & { statics: StaticInfo[] },
  sources: Sources,
): boolean {
  const [laterNeeds = [], earlierNeeds = []] = [later, earlier].map(({ statics }) =>
    statics.flatMap(({ needs }) => needs),
  );
  if (earlier.statics.some(({ id }) => laterNeeds.includes(id))) return true;
  const shared = laterNeeds.filter((id) => earlierNeeds.includes(id));
  return shared.some((id) => sources.request.snapshot.statics.get(id)?.isPlainConstant === false);
}

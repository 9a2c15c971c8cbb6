import { ts } from "ts-morph";
import type { Finding } from "../../../../model/results";
import type { FixContext } from "../context";
import type { Ordering } from "./index";
import { loadedSpecifier } from "../module-syntax";

const MOST_CHOICES = 4;

/**
 * Imports that could be loaded sooner, nearest to the fault first. One may load the subject's own
 * module, as a later line of a barrel does, or enter the cycle from its harmless side.
 */
export function findLoadOrders(context: FixContext, finding: Finding): Ordering[] {
  const { project } = context;
  const home = finding.subjectLocation?.file;
  if (home === undefined) return [];
  const orderings = finding.trace.toReversed().flatMap(({ location }): Ordering[] => {
    const source = context.source(location.file);
    const { statements } = source.tree;
    const step = source.nodeAt(location);
    const then = statements.find(({ end }) => step.pos < end);
    if (!then || loadedSpecifier(then) === undefined) return [];
    const rank = (statement: ts.Node): number => {
      const specifier = loadedSpecifier(statement);
      const target = specifier === undefined ? undefined : project.resolve(source.path, specifier);
      if (target === undefined) return 0;
      if (target === home || target === finding.location.file) return 2;
      return project.leadsTo(target, home) ? 1 : 0;
    };
    const later = statements.slice(statements.indexOf(then) + 1);
    // An import that binds nothing is there for its effect, and so is its position.
    const fixed = [then, ...later].findIndex(
      (each) => ts.isImportDeclaration(each) && !each.importClause,
    );
    return later
      .slice(0, fixed < 0 ? undefined : Math.max(0, fixed - 1))
      .filter((statement) => rank(statement) > 0)
      .sort((left, right) => rank(right) - rank(left))
      .slice(0, 2)
      .map((first) => ({ source, first, then }));
  });
  return orderings.slice(0, MOST_CHOICES);
}

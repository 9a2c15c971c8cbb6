import type { Span } from "../../../model/code";
import { findMembers, type Found } from "../link/hierarchy";
import type { Property } from "../link/members";
import { isNamed, UNKNOWN } from "../link/types";
import type { ArgumentSyntax } from "../syntax";
import { valueAccess, type Access } from "./access";
import { arrangeArguments, bindLoosely, prepareArguments } from "./arguments";
import type { Body } from "./body";
import { findInLibrary, libraryResultType } from "./library-members";
import { library, unknownOf, type Value } from "./nodes";
import { candidateOf, selectOverload } from "./overloads";

/** `receiver[args]`: an indexer of the sources, or an element of an array or a library collection. */
export function bindElement(
  body: Body,
  receiver: Value,
  syntax: Span & { args: ArgumentSyntax[] },
  isBase = false,
): Access {
  const { at, end } = syntax;
  const args = prepareArguments(body, syntax.args);
  const indexers = findMembers(receiver.type, "this[]", body.type).filter(
    (found): found is Found<Property> => found.member.kind === "property",
  );
  const [match, ...rivals] = selectOverload(indexers.map(candidateOf), args, []);
  if (match && rivals.length === 0) {
    const { member, owner } = match.candidate.target;
    const bound = arrangeArguments(body, match, args, member, syntax).args;
    return { kind: "property", at, end, member, owner, receiver, args: bound, isBase };
  }

  const keys = bindLoosely(body, args);
  const [key] = keys;
  if (indexers.length > 0 || !key) return valueAccess(unknownOf([receiver, ...keys]));
  const [indexer] = findInLibrary(receiver.type, "this[]");
  const element = indexer ? libraryResultType(indexer) : UNKNOWN;
  const type = isNamed(key.type, "Range") ? receiver.type : element;
  if (keys.length === 1 && type === element && !isNamed(receiver.type, "String")) {
    return {
      kind: "value",
      code: { kind: "index", at, end, object: receiver.code, key: key.code },
      type,
    };
  }
  const operands = [receiver, ...keys].map(({ code }) => code);
  return { kind: "value", code: library(syntax, ".Item", operands), type };
}

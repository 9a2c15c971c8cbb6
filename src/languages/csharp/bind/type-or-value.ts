import { findMembers } from "../link/hierarchy";
import { findLibraryMembers } from "../link/library";
import { nameOf, withoutNullable } from "../link/types";
import { isPlainValue } from "../link/value-types";
import type { NameSyntax } from "../syntax";
import { typeOfAccess, type Access } from "./access";
import type { Body } from "./body";
import type { Use } from "./names";

const FACTORY =
  /^(Create|From|New|Parse|TryParse|Get(Encoding|Logger|Culture|Current|Executing|Entry|Default)|Load|Open|StartNew)/;
const INSTANCE_PROPERTY =
  /^(Value|Count|Length|Keys|Values|Name|Token|Elapsed\w*|Is[A-Z]\w*|\p{Ll}\w*)$/u;

/** In `Color.Red` beside a property `Color Color`, the member decides whether the type is meant. */
export function meansItsType(
  body: Body,
  left: Access,
  { name }: NameSyntax,
  member: string,
  use: Use,
): boolean {
  const type = withoutNullable(typeOfAccess(left));
  if (nameOf(type) !== name || type.kind === "parameter") return false;
  if (type.kind === "declared") {
    const found = findMembers(type, member, body.type);
    if (found.length > 0) return found.every((each) => each.member.isStatic);
    return body.scope.memberOf(type, member, []) !== undefined;
  }
  // A library's members are not known, so its naming conventions have to tell.
  if (body.routine.role === "static-initializer" && body.routine.name.endsWith(`.${name}`))
    return true;
  if (
    /^(Path|File|Guid|TimeSpan|DateTime)$/.test(name) &&
    findLibraryMembers(type, member).length > 0
  )
    return true;
  return use === "call"
    ? FACTORY.test(member)
    : isPlainValue(type) || !INSTANCE_PROPERTY.test(member);
}

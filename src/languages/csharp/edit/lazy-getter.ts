import { appendTo } from "../../../analysis/collections";
import type { FileChange } from "../../../model/fixes";
import type { EditSet } from "../../editing/edit-set";
import { type Declaration, declaratorsOf, findDeclaration } from "./declaration";
import { type Conversion, convertToHolder } from "./holder";
import { field, spanOf } from "./nodes";
import { replaceMember } from "./property";
import type { Sources } from "./sources";
import { isReadByOwnInitializer, lacksStaticConstructor } from "./static-constructor";
import { insertMembersAfter, textOf } from "./text";

/**
 * Turns statics into properties over nested holder classes. A holder has an initializer of its own,
 * so it works when an earlier initializer asks for it, runs once whatever the value, and needs no lock.
 */
export function lazyGetter(sources: Sources): FileChange[][] {
  const holderNames = new Set<string>();
  const conversions = sources.request.statics.map((symbol) =>
    convertToHolder(findDeclaration(sources, symbol), holderNames, sources),
  );
  const declarations = conversions.map(({ declaration }) => declaration);
  const untimed = declarations.filter((declaration) =>
    lacksStaticConstructor(declaration, sources),
  );
  const atRisk = untimed.filter((declaration) => isReadByOwnInitializer(declaration, sources));
  const choices =
    untimed.length > atRisk.length && sources.request.findings.length > 0
      ? [atRisk, untimed]
      : [atRisk];
  return choices.map((timed) => write(conversions, timed, sources));
}

function write(
  conversions: readonly Conversion[],
  timed: readonly Declaration[],
  sources: Sources,
): FileChange[] {
  const edits = sources.newEdits();
  const byMember = new Map<string, Conversion[]>();
  for (const conversion of conversions) {
    const { source, member } = conversion.declaration;
    appendTo(byMember, `${source.path}:${member.startIndex}`, conversion);
    if (conversion.statement) edits.remove(source.path, spanOf(conversion.statement));
  }
  const lastOfOwner = new Map(timed.map((declaration) => [declaration.symbol.owner, declaration]));
  for (const group of byMember.values()) {
    const last = group.find(
      ({ declaration }) => lastOfOwner.get(declaration.symbol.owner) === declaration,
    );
    const constructor = last && [
      "// Makes this class initialize before its holders, whose values its own statics read.",
      `static ${field(last.declaration.owner, "name")?.text ?? ""}() { }`,
    ];
    writeMember(edits, group, constructor);
  }
  return edits.changes();
}

function writeMember(
  edits: EditSet,
  group: readonly Conversion[],
  constructor: string[] | undefined,
): void {
  const [first] = group;
  if (!first) return;
  const { source, member } = first.declaration;
  const declarators = declaratorsOf(member);
  const kept = declarators.filter(
    (node) => !group.some(({ declaration }) => declaration.declarator?.equals(node)),
  );
  const added = group.flatMap(({ property, holder }) => [property, holder]);
  if (kept.length === 0) replaceMember(edits, first.declaration, added.shift() ?? []);
  else {
    const [at = 0, end = 0] = [declarators[0]?.startIndex, declarators.at(-1)?.endIndex];
    const separator = source.text.slice(declarators[0]?.endIndex, declarators[1]?.startIndex);
    edits.replace(source.path, at, end, kept.map((node) => textOf(source, node)).join(separator));
  }
  if (constructor) added.push(constructor);
  insertMembersAfter(
    edits,
    source,
    member,
    added.flatMap((lines, index) => (index > 0 ? ["", ...lines] : lines)),
  );
}

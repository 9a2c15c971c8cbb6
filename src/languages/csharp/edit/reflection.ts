import { lineageOf } from "../../../analysis/patterns/hierarchy";
import { sourcesOf } from "../../../analysis/patterns/locals";
import { usesInFile } from "../../../analysis/uses/file-uses";
import type { Use } from "../../../analysis/uses/routine-uses";
import { hasNode, walk } from "../../../analysis/walk";
import type { LibraryCall, TypeReference } from "../../../model/bound-code";
import type { Expression, Routine } from "../../../model/code";
import type { Program, StaticSymbol, TypeSymbol } from "../../../model/program";

const LISTS_MEMBERS =
  /\.(?:Get(?:Runtime|Declared)?(?:Fields?|Members?|Properties)|Declared(?:Fields|Members))$/;
const OWN_TYPE = /\.(?:GetType|DeclaringType)$/;

/** The name of a routine whose reflection would notice the field becoming a property. */
export function findReflection(symbol: StaticSymbol, program: Program): string | undefined {
  const { owner } = symbol;
  if (!owner) return undefined;
  for (const file of program.files) {
    for (const { node, routine } of usesInFile(file).libraryCalls) {
      if (node.kind !== "library" || !LISTS_MEMBERS.test(node.operation)) continue;
      if (canSee(node, routine, symbol) && canReach(node, routine, owner, program))
        return routine.name;
    }
  }
  return undefined;
}

/** False when the call names another member, or asks only for those of instances. */
function canSee({ args }: LibraryCall, routine: Routine, symbol: StaticSymbol): boolean {
  const flags = new Set<string>();
  for (const argument of args.slice(1).flatMap((each) => sourcesOf(each, routine))) {
    if (argument.kind === "literal" && typeof argument.value === "string")
      return symbol.name.endsWith(`.${argument.value}`);
    walk([argument], (node) => {
      if (node.kind === "library") flags.add(node.operation);
    });
  }
  return flags.has("BindingFlags.Static") || !flags.has("BindingFlags.Instance");
}

function canReach(
  { args: [receiver] }: LibraryCall,
  routine: Routine,
  owner: TypeSymbol,
  program: Program,
): boolean {
  const named = receiver
    ? typesNamedIn(receiver, routine).filter(({ kind }) => kind !== "parameter")
    : [];
  if (named.length > 0) return named.some((type) => leadsTo(type, owner));
  // The type is a variable: the class or its base looks at itself, or a helper is handed the class.
  const host = lineageOf(owner).find(({ id }) => id === routine.owner);
  const asksForOwnType = hasNode(
    routine.body,
    (node) => node.kind === "library" && OWN_TYPE.test(node.operation),
  );
  if (host && (!routine.isStatic || host.typeParameters.length > 0 || asksForOwnType)) return true;
  const isHandedOwner = ({ node, routine: caller }: Use): boolean => {
    if (node.kind !== "invoke") return false;
    const ownerArguments = node.owner.kind === "parameter" ? [] : node.owner.args;
    const passed = [
      ...node.typeArguments,
      ...ownerArguments,
      ...node.args.flatMap((each) => typesNamedIn(each, caller)),
    ];
    return passed.some((type) => leadsTo(type, owner));
  };
  const callsHelper = ([use]: readonly Use[]): boolean =>
    use?.node.kind === "invoke" && use.node.target.owner === routine.owner;
  return program.files.some((file) =>
    usesInFile(file).groups.some(({ uses }) => callsHelper(uses) && uses.some(isHandedOwner)),
  );
}

function typesNamedIn(value: Expression, routine: Routine): TypeReference[] {
  return sourcesOf(value, routine).flatMap((node) => {
    // `static readonly Type Self = typeof(A);`
    const held = node.kind === "static" ? node.symbol.initializer?.value : undefined;
    if (held?.kind === "library" && held.operation === "typeof") return held.typeArguments;
    if (node.kind !== "library") return [];
    if (node.operation === "typeof") return node.typeArguments;
    return node.operation.endsWith(".GetTypeInfo") && node.args[0]
      ? typesNamedIn(node.args[0], routine)
      : [];
  });
}

function leadsTo(reference: TypeReference, owner: TypeSymbol): boolean {
  return reference.kind === "declared" && lineageOf(reference.type).includes(owner);
}

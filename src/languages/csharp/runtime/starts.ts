import { locate } from "../../../analysis/locations";
import { walk } from "../../../analysis/walk";
import type { Routine } from "../../../model/code";
import type { Place, TypeSymbol } from "../../../model/program";
import type { Start } from "../../../model/results";
import type { LinkedType, TypeGraph } from "../../../model/types";
import type { RuntimeType } from "./runtime-types";

/** Names the places where a run can begin: each `Main`, and each type that has an initializer. */
export class StartTable {
  readonly entries = new Map<string, Routine>();
  readonly types: string[] = [];
  /** For a generic type, the first type arguments that the program was seen to give it. */
  readonly closedForms = new Map<LinkedType, RuntimeType>();
  private readonly byId = new Map<string, LinkedType>();
  private readonly ids = new Map<LinkedType, string>();

  constructor(private readonly graph: TypeGraph) {
    const names = new Map<string | undefined, string>();
    for (const type of graph.types) {
      // Two projects may hold the same name, and so may two generic types of different arity.
      let id = type.fullName;
      if (this.byId.has(id)) id = `${type.fullName} (${type.symbol.file})`;
      if (this.byId.has(id)) id = type.symbol.id;
      this.byId.set(id, type);
      this.ids.set(type, id);
      names.set(type.symbol.id, id);
      if (hasInitializer(type)) this.types.push(id);
    }
    // Private and generic types come last, by when the others have shown how they are used.
    const isLate = (id: string): number => {
      const type = this.typeOf(id);
      return Number(type?.isPrivate === true || type?.typeParameters.length !== 0);
    };
    this.types.sort((left, right) => isLate(left) - isLate(right));
    for (const entry of graph.entries) {
      const owner = names.get(entry.owner);
      this.entries.set(owner === undefined ? entry.file : `${owner}.Main`, entry);
    }
  }

  typeOf(id: string): LinkedType | undefined {
    return this.byId.get(id);
  }

  idOf(type: LinkedType): string {
    return this.ids.get(type) ?? type.fullName;
  }

  /** A private nested type is reached only through the type around it, which may initialize first. */
  canComeFirst(id: string): boolean {
    const type = this.typeOf(id);
    const outer = type?.isPrivate && type.symbol.outer && this.graph.linked(type.symbol.outer);
    if (!type || !outer) return true;
    if (outer.staticConstructor) return false;
    const routines = this.graph.file(outer.symbol.file)?.routines ?? [];
    return routines.some(
      (routine) =>
        routine.owner !== type.symbol.id &&
        routine.role !== "static-initializer" &&
        mentions(routine, type.symbol),
    );
  }

  describe(): Start[] {
    const toStart = (id: string, place: Place | undefined, isEntry: boolean): Start[] => {
      const file = place && this.graph.file(place.file);
      return place && file ? [{ id, kind: "type", isEntry, location: locate(file, place) }] : [];
    };
    return [
      ...[...this.entries].flatMap(([id, entry]) => toStart(id, entry, true)),
      ...this.types.flatMap((id) => toStart(id, this.byId.get(id)?.symbol, false)),
    ];
  }
}

export function hasInitializer({ staticConstructor, fields }: LinkedType): boolean {
  return staticConstructor !== undefined || fields.some(({ initializer }) => initializer);
}

function mentions({ body }: Routine, type: TypeSymbol): boolean {
  let isFound = false;
  walk(body, (node) => {
    const used =
      node.kind === "static" || node.kind === "invoke"
        ? node.owner
        : node.kind === "create"
          ? node.type
          : undefined;
    isFound ||= used?.kind === "declared" && used.type === type;
  });
  return isFound;
}

import type { Expression, Routine } from "../model/code";
import type { Place, StaticSymbol, TypeSymbol } from "../model/program";
import type { Location, User } from "../model/results";
import { locate } from "./locations";
import type { Patterns } from "./patterns";
import { usesInFile } from "./uses/file-uses";
import type { References } from "./uses/references";
import type { Use } from "./uses/routine-uses";

/** Tells which static, function or module a use is written in. */
export class Users {
  private readonly references: References;
  /** The static that each initializer and singleton accessor belongs to. */
  private readonly parts = new Map<Routine, StaticSymbol>();
  private readonly made = new Map<StaticSymbol | Routine, User>();
  private readonly byRoutine = new Map<Routine, User>();

  constructor({ references, profiles }: Patterns) {
    this.references = references;
    for (const { symbol, pattern, accessors } of profiles) {
      const routine = symbol.initializer?.routine;
      if (routine?.role === "static-initializer") this.parts.set(routine, symbol);
      if (pattern) for (const accessor of accessors) this.parts.set(accessor, symbol);
    }
  }

  of({ routine, holder }: Use): User {
    const symbol = holder && this.references.staticAt(holder, routine);
    if (symbol) return this.ofStatic(symbol);
    let user = this.byRoutine.get(routine);
    if (!user) this.byRoutine.set(routine, (user = this.ofRoutine(routine)));
    return user;
  }

  locate(place: Place): Location {
    const file = this.references.program.file(place.file);
    return locate(file ?? { path: place.file, lineStarts: [0] }, place);
  }

  private ofRoutine(routine: Routine): User {
    const { references } = this;
    const symbol = this.parts.get(routine) ?? references.holderOf(routine);
    if (symbol) return this.ofStatic(symbol);
    const parent = references.isCallback(routine) ? references.parentOf(routine) : undefined;
    if (parent) {
      const holder = parent.role === "top-level" ? this.holderOf(routine) : undefined;
      const around = holder && references.staticAt(holder, parent);
      return around ? this.ofStatic(around) : this.ofRoutine(parent);
    }
    const { file, name, role, owner } = routine;
    return this.once(routine, () =>
      role === "top-level"
        ? { id: `module:${file}`, kind: "module", name: file, location: this.locate(routine) }
        : this.user(
            `routine:${owner ?? file}:${name}`,
            "routine",
            routine,
            references.ownerOf(routine),
          ),
    );
  }

  private holderOf({ file, index }: Routine): Expression | undefined {
    const facts = this.references.program.file(file);
    return facts && usesInFile(facts).functionHolders.get(index);
  }

  private ofStatic(symbol: StaticSymbol): User {
    return this.once(symbol, () => this.user(symbol.id, "static", symbol, symbol.owner));
  }

  private user(
    id: string,
    kind: User["kind"],
    named: StaticSymbol | Routine,
    type: TypeSymbol | undefined,
  ): User {
    const location = this.locate(named);
    return {
      id,
      kind,
      name: named.name,
      location,
      typeName: type?.name,
      namespace: type?.namespace,
    };
  }

  private once(key: StaticSymbol | Routine, make: () => User): User {
    let user = this.made.get(key);
    if (!user) this.made.set(key, (user = make()));
    return user;
  }
}

import type { Place } from "../model/program";
import type { StaticInfo } from "../model/results";
import type { Simulation } from "../model/simulation";
import type { StaticCatalog } from "../model/snapshot";
import { addTo } from "./collections";
import { usesOfStatic } from "./dependents";
import { compareLocations } from "./locations";
import type { Patterns } from "./patterns";
import { placeIn } from "./patterns/path-state";
import type { PerTypeInstance } from "./patterns/per-type-instances";
import type { StaticProfile } from "./patterns/profile";
import { describeThreadSafety } from "./patterns/thread-safety";
import { describePerTypeInstance, describeStatic, idOfInstance } from "./static-info";
import { Users } from "./users";

type Entry = StaticProfile | PerTypeInstance;

/** The statics of one program. After an edit the editor asks about few, so each is described on demand. */
export class ProgramCatalog implements StaticCatalog {
  readonly count: number;
  readonly singletonCount: number;
  private readonly entries: readonly Entry[];
  private readonly threadSafety = new Map<StaticProfile, string | undefined>();
  private readonly described = new Map<Entry, StaticInfo>();
  private byId: Map<string, Entry> | undefined;
  private knownUsers: Users | undefined;
  /** Of the file that was last asked about, which is where the pointer is. */
  private mentions: { file: string; byLine: Map<number, Set<Entry>> } | undefined;

  constructor(
    private readonly patterns: Patterns,
    private readonly simulation: Simulation,
  ) {
    const { profiles, perType, references } = patterns;
    this.entries = [...profiles, ...perType];
    this.count = this.entries.length;
    this.singletonCount = profiles.filter(({ pattern }) => pattern).length + perType.length;
    // This asks what factories give, which depends on who asks first, so it cannot wait for a query.
    for (const profile of references.program.traits.hasThreads ? profiles : []) {
      this.threadSafety.set(profile, describeThreadSafety(profile, patterns));
    }
  }

  all(): StaticInfo[] {
    return this.select(() => true);
  }

  get(id: string): StaticInfo | undefined {
    if (!this.byId) {
      this.byId = new Map();
      for (const each of this.entries)
        this.byId.set("symbol" in each ? each.symbol.id : idOfInstance(each), each);
    }
    const entry = this.byId.get(id);
    return entry && this.describe(entry);
  }

  declaredIn(file: string): StaticInfo[] {
    return this.select((entry) => ("symbol" in entry ? entry.symbol : entry.type).file === file);
  }

  mentionedOn(file: string, line: number): StaticInfo[] {
    if (!this.patterns.references.program.file(file)) return [];
    if (this.mentions?.file !== file) this.mentions = { file, byLine: this.findMentions(file) };
    const mentioned = this.mentions.byLine.get(line);
    return mentioned ? this.select((entry) => mentioned.has(entry)) : [];
  }

  private findMentions(file: string): Map<number, Set<Entry>> {
    const byLine = new Map<number, Set<Entry>>();
    const note = (entry: Entry, place: Place): void => {
      if (place.file === file) addTo(byLine, this.users.locate(place).line, entry);
    };
    for (const entry of this.entries) {
      const isProfile = "symbol" in entry;
      note(entry, isProfile ? entry.symbol : entry.type);
      if (isProfile && entry.pattern) for (const accessor of entry.accessors) note(entry, accessor);
      const uses = isProfile ? usesOfStatic(entry, this.patterns.references) : entry.uses;
      for (const { routine, node } of uses)
        if (routine.file === file) note(entry, placeIn(routine, node));
    }
    return byLine;
  }

  private get users(): Users {
    return (this.knownUsers ??= new Users(this.patterns));
  }

  private select(isWanted: (entry: Entry) => boolean): StaticInfo[] {
    return this.entries
      .filter(isWanted)
      .map((entry) => this.describe(entry))
      .sort((left, right) => compareLocations(left.location, right.location));
  }

  private describe(entry: Entry): StaticInfo {
    let info = this.described.get(entry);
    if (info) return info;
    const { patterns, users, simulation } = this;
    info =
      "symbol" in entry
        ? describeStatic(entry, this.threadSafety.get(entry), patterns, users, simulation)
        : describePerTypeInstance(
            entry,
            entry.base && this.describe(entry.base),
            patterns,
            users,
            simulation,
          );
    this.described.set(entry, info);
    return info;
  }
}

/** The catalogs of several languages as one. */
export function joinCatalogs(parts: readonly StaticCatalog[]): StaticCatalog {
  return {
    count: parts.reduce((sum, part) => sum + part.count, 0),
    singletonCount: parts.reduce((sum, part) => sum + part.singletonCount, 0),
    all: () =>
      parts
        .flatMap((part) => part.all())
        .sort((left, right) => compareLocations(left.location, right.location)),
    get: (id) => parts.map((part) => part.get(id)).find((info) => info),
    // A file belongs to one language, so these need no sorting.
    declaredIn: (file) => parts.flatMap((part) => part.declaredIn(file)),
    mentionedOn: (file, line) => parts.flatMap((part) => part.mentionedOn(file, line)),
  };
}

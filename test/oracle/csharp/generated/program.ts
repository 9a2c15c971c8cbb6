/** Small C# programs whose types read each other's statics, mostly in an order that works. */
import { Random } from "../../typescript/random";
import { IMMEDIATE, NEVER } from "./routes";

export interface GeneratedProgram {
  seed: number;
  /** Each read of a static stands between « and ». */
  files: Record<string, string>;
  /** For each type, an expression that initializes it. */
  touches: string[];
  /** The one that its `Main` begins with; a library has none. */
  entry: number | undefined;
  hasPartialType: boolean;
}

interface Owner {
  /** As written at a use: `T1<int>`. */
  reference: string;
  heading: string;
  isPartial: boolean;
  hasConstructor: boolean;
  fields: Field[];
  members: string[];
  neighbours: string[];
}

interface Field {
  owner: Owner;
  name: string;
  kind: "string" | "int" | "object";
  /** Reading a lower rank is safe unless types form a cycle. */
  rank: number;
}

export function generateProgram(seed: number): GeneratedProgram {
  const random = new Random(seed);
  const owners = Array.from({ length: 1 + random.below(4) }, (_, at) => createOwner(random, at));
  const fields = owners.flatMap((owner) => owner.fields);
  const writer = new Writer(random, fields, random.pick([0, 0.1, 0.25]));
  const files: Record<string, string> = {};
  owners.forEach((owner, at) => {
    const parts = writer.partsOf(owner);
    parts.forEach((part, index) => (files[`T${at}${index ? ".More" : ""}.cs`] = part));
  });
  return {
    seed,
    files,
    touches: owners.map(({ reference, fields }) => `${reference}.${fields[0].name}`),
    entry: random.chance(0.4) ? random.below(owners.length) : undefined,
    hasPartialType: owners.some(({ isPartial }) => isPartial),
  };
}

function createOwner(random: Random, at: number): Owner {
  const isGeneric = random.chance(0.12);
  const keyword = random.pick(["class", "class", "static class", "struct", "record"]);
  const isPartial = random.chance(0.12);
  const declared = isPartial ? keyword.replace(/\w+$/, "partial $&") : keyword;
  const owner: Owner = {
    reference: isGeneric ? `T${at}<int>` : `T${at}`,
    heading: `${declared} T${at}${isGeneric ? "<TItem>" : ""}`,
    isPartial,
    hasConstructor: random.chance(0.5),
    fields: [],
    members: [],
    neighbours: [],
  };
  for (let index = 0, count = 2 + random.below(3); index < count; index++) {
    const kind = random.pick(["string", "string", "int", "object"] as const);
    owner.fields.push({ owner, name: `F${index}`, kind, rank: at * 10 + index });
  }
  return owner;
}

class Writer {
  private nextNumber = 0;

  constructor(
    private readonly random: Random,
    private readonly fields: Field[],
    /** How often a read may go to any static at all. */
    private readonly recklessness: number,
  ) {}

  partsOf(owner: Owner): string[] {
    const { random } = this;
    const assignments: string[] = [];
    const declarations = owner.fields.map((field, index) => {
      const value = this.valueOf(field);
      const type = field.kind === "object" ? "List<string>" : field.kind;
      const isProperty = random.chance(0.25);
      const heading = `public static ${isProperty ? "" : random.pick(["readonly ", ""])}${type} ${field.name}`;
      const isLast = index === owner.fields.length - 1;
      if (!(owner.hasConstructor && isLast && random.chance(0.5)))
        return `${heading}${isProperty ? " { get; }" : ""} = ${value};`;
      assignments.push(`${field.name} = ${value};`);
      return `${heading}${isProperty ? " { get; }" : ";"}`;
    });
    if (owner.hasConstructor)
      owner.members.push(
        `static ${/T\d/.exec(owner.heading)?.[0]}() {\n${assignments.join("\n")}\n}`,
      );
    const wrap = (members: string[]) => `${owner.heading} {\n${members.join("\n")}\n}\n`;
    const split = owner.isPartial ? 1 + random.below(declarations.length - 1) : Infinity;
    const first = wrap([...declarations.slice(0, split), ...owner.members]);
    const rest = owner.isPartial ? [wrap(declarations.slice(split))] : [];
    return [first + owner.neighbours.join("\n"), ...rest];
  }

  /** Never the type's default, so that a default at run time means an early read. */
  private valueOf(field: Field): string {
    const parts = Array.from({ length: this.random.below(3) }, () => this.partOf(field));
    const text = [`"${field.name}"`, ...parts].join("\n+ ");
    if (field.kind === "int") return `(${text}).Length`;
    return field.kind === "object" ? `new() { ${text} }` : text;
  }

  private partOf(reader: Field): string {
    const { random, fields } = this;
    const roll = random.next();
    if (roll < 0.08) return this.probeOf(random.pick(fields));
    if (roll < 0.35) return this.through(NEVER, reader, this.readOf(random.pick(fields)));
    const earlier = fields.filter(({ rank }) => rank < reader.rank);
    const candidates = random.chance(this.recklessness) ? fields : earlier;
    return candidates.length === 0
      ? `"!"`
      : this.through(IMMEDIATE, reader, this.readOf(random.pick(candidates)));
  }

  /** The first route is one of those given, and any around it are immediate. */
  private through(first: typeof NEVER, { owner }: Field, read: string): string {
    const { random } = this;
    let expression = read;
    let needsMember = false;
    const length = first === NEVER ? 1 + random.below(2) : random.below(3);
    for (let step = 0; step < length; step++) {
      const routes = step === 0 ? first : IMMEDIATE;
      const route = random.pick(Object.values(routes))("@");
      // What a type keeps private cannot be reached from its neighbors.
      if (route.type && needsMember) continue;
      const number = String(this.nextNumber++);
      const fill = (text: string) => text.replaceAll("#", number).replace("@", () => expression);
      if (route.member) owner.members.push(fill(route.member));
      if (route.type) owner.neighbours.push(fill(route.type));
      needsMember ||= route.member !== undefined;
      expression = fill(route.expression);
    }
    return expression;
  }

  private readOf({ owner, name, kind }: Field): string {
    const read = `«${owner.reference}.${name}»`;
    if (kind === "string") return this.random.chance(0.3) ? `${read}.Trim()` : `("" + ${read})`;
    return kind === "int" ? `(${read} * 2).ToString()` : `${read}.Count.ToString()`;
  }

  /** A test for null is deliberate, and never a fault. */
  private probeOf({ owner, name, kind }: Field): string {
    const read = `${owner.reference}.${name}`;
    if (kind === "int") return `nameof(${read})`;
    return this.random.pick([
      `(${read} == null ? "unset" : "set")`,
      `(${read} is null ? "unset" : "set")`,
      `(${read}?.ToString() ?? "unset")`,
    ]);
  }
}

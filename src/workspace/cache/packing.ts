/**
 * JSON data as bytes, for the cache and for crossing threads. Facts are millions of small objects
 * of a few dozen layouts that repeat the same strings. Naming each layout and string once makes
 * them a third the size of JSON text, and several times quicker to write and to read.
 *
 * The bytes are a count of 32-bit words, the words, and lines of JSON: a list of every primitive that
 * is not a small integer, then the fields of each layout. Each word is one value, with its tag in the
 * two lowest bits; the contents of a list or object follow it.
 */

/** A key, or the `kind` that tags a node, which is the same for all objects of a layout. */
type Field = string | { kind: string };

const INTEGER = 0;
const CONSTANT = 1;
const LIST = 2;
const OBJECT = 3;
const WORD_SIZE = Int32Array.BYTES_PER_ELEMENT;

/** As in JSON, a property that is `undefined` is left out. */
export function pack(value: unknown): Uint8Array<ArrayBuffer> {
  const packer = new Packer();
  packer.add(value);
  return packer.finish();
}

export function unpack(bytes: Uint8Array): unknown {
  // A copy, since words must be aligned.
  const { buffer } = new Uint8Array(bytes);
  const count = new Int32Array(buffer, 0, 1)[0] ?? 0;
  const tables = new TextDecoder().decode(bytes.subarray(count * WORD_SIZE));
  const [firstLine = "", ...layouts] = tables.split("\n");
  const constants = JSON.parse(firstLine) as unknown[];
  return new Unpacker(new Int32Array(buffer, 0, count), constants, layouts.map(makerOf)).next();
}

/** A node of the tree that the field lists form, so that finding a layout builds no string. */
class Layout {
  /** Its position in the tables of the packer that used it last. */
  index = 0;
  private readonly byKey = new Map<string, Layout>();
  private readonly byKind = new Map<string, Layout>();
  /** Most layouts go on in only one way, which then takes no lookup. */
  private lastKey: string | undefined = undefined;
  private last: Layout = this;

  private json: string | undefined = undefined;

  constructor(private readonly fields: Field[]) {}

  get asJson(): string {
    return (this.json ??= JSON.stringify(this.fields));
  }

  withKey(key: string): Layout {
    if (key === this.lastKey) return this.last;
    let layout = this.byKey.get(key);
    if (!layout) this.byKey.set(key, (layout = new Layout([...this.fields, key])));
    this.lastKey = key;
    return (this.last = layout);
  }

  withKind(kind: string): Layout {
    let layout = this.byKind.get(kind);
    if (!layout) this.byKind.set(kind, (layout = new Layout([...this.fields, { kind }])));
    return layout;
  }
}

const EMPTY_LAYOUT = new Layout([]);

/** Shared by all packers, so that it grows once and not for each file. */
let words = new Int32Array(4096);

class Packer {
  private count = 1;
  private readonly constants = new Map<unknown, number>();
  private readonly layouts: Layout[] = [];

  add(value: unknown): void {
    if (typeof value === "number" && (value << 2) >> 2 === value) this.push(value, INTEGER);
    else if (typeof value !== "object" || value === null) this.addConstant(value);
    else if (Array.isArray(value)) {
      this.push(value.length, LIST);
      for (let index = 0; index < value.length; index++) this.add(value[index]);
    } else this.addObject(value as Record<string, unknown>);
  }

  finish(): Uint8Array<ArrayBuffer> {
    const constants = JSON.stringify([...this.constants.keys()]);
    const text = Buffer.from([constants, ...this.layouts.map(({ asJson }) => asJson)].join("\n"));
    const size = this.count * WORD_SIZE;
    const bytes = new Uint8Array(size + text.length);
    words[0] = this.count;
    bytes.set(new Uint8Array(words.buffer, 0, size));
    bytes.set(text, size);
    return bytes;
  }

  private addConstant(value: unknown): void {
    let index = this.constants.get(value);
    if (index === undefined) this.constants.set(value, (index = this.constants.size));
    this.push(index, CONSTANT);
  }

  private addObject(object: Record<string, unknown>): void {
    const place = this.count;
    this.push(0, OBJECT);
    let layout = EMPTY_LAYOUT;
    for (const key in object) {
      const value = object[key];
      if (key === "kind" && typeof value === "string") {
        layout = layout.withKind(value);
      } else if (value !== undefined) {
        layout = layout.withKey(key);
        this.add(value);
      }
    }
    if (this.layouts[layout.index] !== layout) layout.index = this.layouts.push(layout) - 1;
    words[place] = (layout.index << 2) | OBJECT;
  }

  private push(payload: number, tag: number): void {
    if (this.count === words.length) {
      const larger = new Int32Array(this.count * 2);
      larger.set(words);
      words = larger;
    }
    words[this.count++] = (payload << 2) | tag;
  }
}

class Unpacker {
  private position = 1;

  constructor(
    private readonly words: Int32Array,
    private readonly constants: readonly unknown[],
    private readonly makers: readonly Maker[],
  ) {}

  next(): unknown {
    const word = this.words[this.position++] ?? 0;
    const payload = word >> 2;
    switch (word & 3) {
      case INTEGER:
        return payload;
      case CONSTANT:
        return this.constants[payload];
      case LIST: {
        const list = new Array<unknown>(payload);
        for (let index = 0; index < payload; index++) list[index] = this.next();
        return list;
      }
      default:
        return this.makers[payload]?.(this);
    }
  }
}

type Maker = (from: Unpacker) => object;

const makers = new Map<string, Maker>();

/** V8 makes an object literal in one step and at its final size, unlike one filled key by key. */
function makerOf(layout: string): Maker {
  let maker = makers.get(layout);
  if (maker) return maker;
  const fields = JSON.parse(layout) as Field[];
  // eslint-disable-next-line @typescript-eslint/no-implied-eval -- only quoted text goes in
  maker = new Function("from", `return {${fields.map(spell).join()}}`) as Maker;
  // A slice of the tables would keep all of them in memory.
  makers.set(JSON.stringify(fields), maker);
  return maker;
}

function spell(field: Field): string {
  if (typeof field !== "string") return `kind:${JSON.stringify(field.kind)}`;
  // Only when it is computed is "__proto__" an ordinary key.
  return `${field === "__proto__" ? `["${field}"]` : JSON.stringify(field)}:from.next()`;
}

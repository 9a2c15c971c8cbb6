import type { SlotKind } from "./slots";

/** The changes to things that already existed, so that they can be undone. */
export class History {
  /** For each change: the kind of slot, its target, its key and what it held. It never shrinks. */
  private readonly flat: unknown[] = [];
  private end = 0;

  get position(): number {
    return this.end;
  }

  /** Called just before the change is made. */
  add(kind: SlotKind, target: object, key: unknown): void {
    const { flat, end } = this;
    flat[end] = kind;
    flat[end + 1] = target;
    flat[end + 2] = key;
    flat[end + 3] = kind.get(target, key);
    this.end += 4;
  }

  change(kind: SlotKind, target: object, key: unknown, value: unknown): void {
    this.add(kind, target, key);
    kind.set(target, key, value);
  }

  undoTo(position: number): void {
    const { flat, end } = this;
    for (let at = end - 4; at >= position; at -= 4)
      (flat[at] as SlotKind).set(flat[at + 1] as object, flat[at + 2], flat[at + 3]);
    flat.fill(undefined, position, end);
    this.end = position;
  }
}

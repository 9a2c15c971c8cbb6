import type { SlotKind } from "./slots";

/** The changes to things that already existed, so that they can be undone. */
export class History {
  /** For each change: the kind of slot, its target, its key and what it held. */
  private readonly flat: unknown[] = [];

  get position(): number {
    return this.flat.length;
  }

  /** Called just before the change is made. */
  add(kind: SlotKind, target: object, key: unknown): void {
    this.flat.push(kind, target, key, kind.get(target, key));
  }

  change(kind: SlotKind, target: object, key: unknown, value: unknown): void {
    this.add(kind, target, key);
    kind.set(target, key, value);
  }

  undoTo(position: number): void {
    const { flat } = this;
    for (let at = flat.length - 4; at >= position; at -= 4)
      (flat[at] as SlotKind).set(flat[at + 1] as object, flat[at + 2], flat[at + 3]);
    flat.length = position;
  }
}

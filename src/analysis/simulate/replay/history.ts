import { appendTo } from "../../collections";
import type { Tracked } from "../values/tracking";

interface Change {
  node: Tracked;
  target: object;
  key: unknown;
  /** What the place holds on the other side of this change. */
  other: unknown;
  position: number;
}

const NO_ENTRY = Symbol("no entry");

/** The changes to things that already existed, which can be undone and done again. */
export class History {
  private readonly changes: Change[] = [];
  /** How many of the changes are in force. */
  private applied = 0;
  private byNode: Map<Tracked, Change[]> | undefined = undefined;

  get length(): number {
    return this.changes.length;
  }

  /** Called just before the change is made. */
  add(node: Tracked, target: object, key: unknown): void {
    this.changes.push({ node, target, key, other: read(target, key), position: this.applied++ });
  }

  moveTo(position: number): void {
    while (this.applied > position) swap(this.changes[--this.applied] as Change);
    while (this.applied < position) swap(this.changes[this.applied++] as Change);
  }

  nodesBetween(from: number, to: number): Tracked[] {
    return this.changes.slice(from, to).map(({ node }) => node);
  }

  /** Only for a history that is complete. */
  changesAfter(position: number, node: Tracked, key: unknown): boolean {
    if (!this.byNode) {
      this.byNode = new Map();
      for (const change of this.changes) appendTo(this.byNode, change.node, change);
    }
    const last = this.byNode.get(node)?.findLast((change) => change.key === key);
    return last !== undefined && last.position >= position;
  }
}

function read(target: object, key: unknown): unknown {
  if (!(target instanceof Map)) return Reflect.get(target, key as PropertyKey);
  return target.has(key) ? target.get(key) : NO_ENTRY;
}

function swap(change: Change): void {
  const { target, key, other } = change;
  change.other = read(target, key);
  if (!(target instanceof Map)) Reflect.set(target, key as PropertyKey, other);
  else if (other === NO_ENTRY) target.delete(key);
  else target.set(key, other);
}

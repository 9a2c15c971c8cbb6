/**
 * What the fields of the simulator's data are to a replay. Those not named here are read by
 * reflection and taken never to change, so that a new one is compared without further ado.
 */
import { Frame } from "../interpret/frame";
import { Unready } from "../observe/unready";
import type { Dated, Tracked } from "../values/tracking";
import { MadeNative } from "../values/values";

export type Data = Record<string, unknown>;

/** Bookkeeping, and caches that check themselves before they are used. */
const IGNORED = new Set(["born", "madeIn", "seen", "calls", "fieldsClosure", "fill"]);
/** Once its routine has ended, the rest of a frame no longer matters. */
const OF_FRAME = ["routine", "scope", "outer", "self", "callee", "typeArguments"];
/** A made built-in's purpose and captures stand for these. */
const NATIVE_CODE = new Set(["call", "construct"]);
const CHANGING = /^(?:stored|table$|isEscaped$|isStarted$)/;

/** They lead out of the heap, to the program or the loader. */
export const LEADS_OUTSIDE = new Set(
  "routine written fields static scope instance site span path".split(" "),
);

interface Layout {
  /** Set by the stretch that makes the thing, for good. */
  fixed: readonly string[];
  /** Any later stretch can change these. A table is not among them. */
  changing: readonly string[];
}

const layouts = new Map<unknown, Layout>();

export function layoutOf(node: Tracked): Layout {
  let layout = layouts.get(node.constructor);
  if (!layout) layouts.set(node.constructor, (layout = findLayout(node)));
  return layout;
}

/** For anything that is not `Tracked`, all of which is fixed. */
export function fieldsOf(data: object): string[] {
  return Object.keys(data).filter((field) => !IGNORED.has(field));
}

export function isObject(value: unknown): value is object {
  return typeof value === "object" && value !== null;
}

export function isDated(value: object): value is Dated {
  return "madeIn" in value;
}

export function isTracked(value: unknown): value is Tracked & Data {
  return isObject(value) && "seen" in value;
}

function findLayout(node: Tracked): Layout {
  if (node instanceof Frame) return { fixed: OF_FRAME, changing: [] };
  const fields = fieldsOf(node).filter(
    (field) => !(node instanceof MadeNative && NATIVE_CODE.has(field)),
  );
  const canChange = (field: string): boolean =>
    node instanceof Unready ? field !== "moment" && field !== "value" : CHANGING.test(field);
  return {
    fixed: fields.filter((field) => !canChange(field)),
    changing: fields.filter((field) => canChange(field) && field !== "table"),
  };
}

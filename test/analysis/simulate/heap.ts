/** Findings show little of what a replay may have got wrong, so tests also compare whole heaps. */
import { vi } from "vitest";
import { fieldsOf, isTracked, layoutOf } from "../../../src/analysis/simulate/replay/fields";
import { entriesOf } from "../../../src/analysis/simulate/replay/slots";
import { watched, watcher } from "../../../src/analysis/simulate/values/tracking";
import { ModuleLoader } from "../../../src/languages/typescript/runtime/loader";

/** A replay keeps the places and times of its recording. */
const PLACES = new Set(["at", "end", "time", "site", "span", "path"]);

/** Gives the heap at the end of the last survey that `analyze` has made or replayed, if any. */
export async function withHeap(analyze: () => Promise<unknown>) {
  let heap: string[] | undefined;
  const { callAccessors } = ModuleLoader.prototype;
  const spy = vi.spyOn(ModuleLoader.prototype, "callAccessors");
  spy.mockImplementation(function (...args) {
    callAccessors.apply(this, args);
    const running = watcher;
    heap = watched(undefined, () =>
      describeHeap(this, (routine) => running?.current(routine) ?? routine),
    );
  });
  try {
    return { result: await analyze(), heap };
  } finally {
    spy.mockRestore();
  }
}

/** A line for each thing that the modules can reach, numbered in the order in which it is met. */
function describeHeap(loader, current): string[] {
  const numbers = new Map();
  const waiting = [];
  const numberOf = (thing) => numbers.get(thing) ?? numbers.set(thing, numbers.size).get(thing);

  function show(value, field?: string): string {
    if (typeof value === "string")
      return JSON.stringify(value.replaceAll(/@@#-?\d+\.\d+/g, (name) => `@@${numberOf(name)}`));
    if (typeof value === "function") return "code";
    if (typeof value !== "object" || value === null) return String(value);
    if (field === "static" || field === "unit") return value.id;
    if (field === "scope" || field === "instance") return value.file.path;
    if ("body" in value) return `${value.file}#${current(value).index}`;
    if (Array.isArray(value)) return `[${value.map((item) => show(item))}]`;
    if (!isTracked(value)) return `{${showFields(value, fieldsOf(value).sort())}}`;
    // The function that initializes a class's fields is made anew at will.
    if (value.written?.role === "instance-initializer") return show([value.outer, value.home]);
    if (!numbers.has(value)) waiting.push(value);
    return `#${numberOf(value)}`;
  }

  function showFields(thing, fields: readonly string[]): string {
    const shown = fields.filter((field) => !PLACES.has(field) && thing[field] !== undefined);
    return shown.map((field) => `${field}=${show(thing[field], field)}`).join(" ");
  }

  const lines = [show(loader.runtime.globals)];
  for (const [path, { variables, frame, record }] of [...loader.instances].sort(byKey)) {
    const cells = entriesOf(variables).filter(([, cell]) => cell);
    lines.push(`${path} ${show([frame, record])} ${show(cells.sort(byKey))}`);
  }
  for (const node of waiting) {
    node.complete?.();
    const { fixed, changing } = layoutOf(node);
    const fields = showFields(node, [...fixed, ...changing]);
    lines.push(`#${numbers.get(node)} ${node.constructor.name} ${fields} ${show(entriesOf(node))}`);
  }
  return lines;
}

function byKey([left], [right]) {
  return left < right ? -1 : 1;
}

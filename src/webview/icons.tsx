import type { JSX } from "preact";
import type { GraphNode } from "../analysis/graph/graph";
import type { Timing } from "../model/results";

const CIRCLE = "M8 1.5a6.5 6.5 0 1 0 0 13a6.5 6.5 0 0 0 0-13z";

/** Drawn on a 16-pixel square, as paths, so that an exported SVG or page needs no font. */
const PATHS = {
  eager: "M4.5 4.5h7v7h-7z",
  lazy: "M8 4a4 4 0 1 0 0 8a4 4 0 0 0 0-8z",
  assigned: "M8 3.5l4.5 8h-9z",
  routine: "M11.5 3.5c-2.2-.8-3 .4-3.3 2l-.9 5c-.3 1.6-1.1 2.8-3.3 2M5.5 7h5",
  module: "M3.5 4.5h9M3.5 8h9M3.5 11.5h5",
  export: "M8 2.5l5 2.75v5.5l-5 2.75l-5-2.75v-5.5zM3 5.25l5 2.75l5-2.75M8 8v5.5",
  class: "M8 2.5l5 2.75v5.5l-5 2.75l-5-2.75v-5.5zM3 5.25l5 2.75l5-2.75M8 8v5.5",
  file: "M3.5 2.5h6l3 3v8h-9zM9.5 2.5v3h3",
  folder: "M1.5 3.5h4.5l1.5 1.5h7v7.5h-13z",
  namespace:
    "M6 2.5c-2 0-2 1-2 2.5s0 3-1.5 3c1.5 0 1.5 1.5 1.5 3s0 2.5 2 2.5M10 2.5c2 0 2 1 2 2.5s0 3 1.5 3c-1.5 0-1.5 1.5-1.5 3s0 2.5-2 2.5",
  error: `${CIRCLE}M5.5 5.5l5 5M10.5 5.5l-5 5`,
  warning: "M8 2l6.5 11.5h-13zM8 6.25v3.5M8 11.4v.2",
  info: `${CIRCLE}M8 7.25v4M8 4.9v.2`,
  cycle: "M13 8a5 5 0 1 1-1.6-3.7M12 1.5v3h-3",
  ready: "M3.5 8.5l3 3l6-7",
  pending: "M4.5 2.5h7M4.5 13.5h7M5.5 2.5c0 4.5 5 6.5 5 11M10.5 2.5c0 4.5-5 6.5-5 11",
  begin: "M2.5 8h8M7.5 5l3 3l-3 3M13.5 3.5v9",
  right: "M6 4l4 4l-4 4",
  left: "M10 4l-4 4l4 4",
  down: "M4 6l4 4l4-4",
  up: "M4 10l4-4l4 4",
  first: "M11.5 4l-4 4l4 4M4.5 4v8",
  last: "M4.5 4l4 4l-4 4M11.5 4v8",
  more: "M4 8h.2M8 8h.2M12 8h.2",
  back: "M13.5 8h-11M6.5 4l-4 4l4 4",
  search: "M7 2.5a4.5 4.5 0 1 0 0 9a4.5 4.5 0 0 0 0-9zM10.3 10.3l3.7 3.7",
  filter: "M2 3.5h12l-4.5 5v4.5l-3-1.5v-3z",
  save: "M8 2v8M5 7l3 3l3-3M2.5 11v2.5h11v-2.5",
  pane: "M1.5 2.5h13v11h-13zM10.5 2.5v11",
  plus: "M8 3.5v9M3.5 8h9",
  minus: "M3.5 8h9",
  fit: "M2.5 6v-3.5h3.5M10 2.5h3.5v3.5M13.5 10v3.5h-3.5M6 13.5h-3.5v-3.5",
  fix: "M6 12.5h4M6.5 14.5h3M6 10.5c0-1.5-2-2.2-2-5a4 4 0 0 1 8 0c0 2.8-2 3.5-2 5z",
};

export type IconName = keyof typeof PATHS;

/** For use inside an SVG. */
export function Glyph({
  name,
  x = 0,
  y = 0,
}: {
  name: IconName;
  x?: number;
  y?: number;
}): JSX.Element {
  return <path class={`glyph ${name}`} d={PATHS[name]} transform={`translate(${x} ${y})`} />;
}

export function Icon({ name }: { name: IconName }): JSX.Element {
  return (
    <svg class="icon" width="16" height="16" aria-hidden="true">
      <Glyph name={name} />
    </svg>
  );
}

export function iconOf(node: GraphNode): Timing | "routine" | "module" | "export" {
  return node.static?.timing ?? (node.kind === "static" ? "eager" : node.kind);
}

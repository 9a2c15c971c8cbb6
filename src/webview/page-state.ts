import type { Size } from "../analysis/graph/layout-figure";
import { DEFAULT_VIEW, type Scope, type View } from "../analysis/graph/view";

/** Raise it when the shape of `PageState` changes; a state saved by another version is dropped. */
export const STATE_VERSION = 1;

/** All that is restored after the panel was hidden or the window reloaded. */
export interface PageState {
  version: number;
  view: View;
  /** Where Back leads, latest last. */
  history: Scope[];
  selection?: Selection;
  tab: "details" | "timeline";
  isPaneOpen: boolean;
  /** The user has closed the pane, so a selection does not open it. */
  isPaneDismissed?: boolean;
  timeline?: TimelinePosition;
  /** The room that the picture was arranged for. Resizing leaves it, so that nothing jumps. */
  frame: Size;
  viewport?: Viewport;
}

export type Selection =
  { kind: "node"; id: string } | { kind: "link"; id: string } | { kind: "finding"; key: string };

export interface TimelinePosition {
  startId: string;
  /** Absent until the timeline has loaded: it then opens on its fault, or on its first step. */
  step?: number;
  /** The finding whose starts are being compared. */
  findingKey?: string;
}

export interface Viewport {
  x: number;
  y: number;
  scale: number;
}

/** From here on the pane stands beside the picture, as in graph-layout.css; else below it. */
const WIDE_PAGE = 900;

export function initialState(): PageState {
  return {
    version: STATE_VERSION,
    view: DEFAULT_VIEW,
    history: [],
    tab: "details",
    isPaneOpen: innerWidth >= WIDE_PAGE,
    frame: { width: 800, height: 600 },
  };
}

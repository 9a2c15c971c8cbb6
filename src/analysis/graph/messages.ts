/** What the graph page and the extension say to each other. */
import type { Location } from "../../model/results";
import type { Opening } from "./page-data";

export type MessageToPage =
  | { kind: "status"; status: Status }
  /** `PageData`, as gzipped JSON. */
  | { kind: "page"; bytes: Uint8Array; opening?: Opening }
  /** A `Timeline` as gzipped JSON; absent when there are no results. */
  | { kind: "timeline"; requestId: number; bytes?: Uint8Array }
  | { kind: "fixes"; requestId: number; fixes: FixChoice[] };

export type MessageFromPage =
  | { kind: "ready" }
  | { kind: "reveal"; location: Location; takesFocus: boolean }
  | { kind: "timeline"; requestId: number; startId: string }
  | { kind: "fixes"; requestId: number; location: Location }
  | { kind: "applyFix"; location: Location; title: string }
  | { kind: "save"; format: TextFormat; bytes: Uint8Array }
  | { kind: "saveHtml"; opening: Opening }
  | { kind: "showLog" }
  | { kind: "restart" };

export type Status =
  | { kind: "analyzing" }
  | { kind: "ready" }
  | { kind: "cancelled" }
  | { kind: "failed"; message: string };

export interface FixChoice {
  title: string;
  refusal?: string;
}

export const EXPORT_FORMATS = {
  svg: { name: "SVG", extension: "svg" },
  dot: { name: "Graphviz DOT", extension: "dot" },
  mermaid: { name: "Mermaid", extension: "mmd" },
  json: { name: "JSON", extension: "json" },
  html: { name: "HTML", extension: "html" },
};

/** The formats that the page writes itself. */
export type TextFormat = Exclude<keyof typeof EXPORT_FORMATS, "html">;

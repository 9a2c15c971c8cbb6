import { gzipSync } from "node:zlib";
import type { Snapshot } from "../../model/snapshot";
import { describePage, formatHtml } from "./formats/html";
import type { Opening } from "./page-data";
import { summarize, type Summary } from "./summarize";

export type GraphRequest =
  | { kind: "summary" }
  | { kind: "page" }
  | { kind: "timeline"; startId: string }
  | { kind: "html"; assetsFolder: string; opening: Opening };

/** Large answers are bytes, which the extension host passes on without reading them. */
export type GraphReply =
  { kind: "summary"; summary: Summary } | { kind: "bytes"; bytes: Uint8Array };

export function answerGraphRequest(snapshot: Snapshot, request: GraphRequest): GraphReply {
  switch (request.kind) {
    case "summary":
      return { kind: "summary", summary: summarize(snapshot.analysis) };
    case "page":
      return compress(describePage(snapshot));
    case "timeline":
      return compress(snapshot.timeline(request.startId) ?? null);
    case "html":
      return { kind: "bytes", bytes: new TextEncoder().encode(formatHtml(snapshot, request)) };
  }
}

function compress(value: unknown): GraphReply {
  // A Buffer may be a view of a shared pool, and would reach the page as an array of numbers.
  return { kind: "bytes", bytes: new Uint8Array(gzipSync(JSON.stringify(value), { level: 1 })) };
}

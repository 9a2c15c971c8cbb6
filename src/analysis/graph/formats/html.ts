import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { basename, join } from "node:path";
import type { Start, Timeline } from "../../../model/results";
import type { Snapshot } from "../../../model/snapshot";
import { buildGraphData } from "../build-graph-data";
import { compareSeverities } from "../graph";
import { EMBEDDED_DATA_ID, type EmbeddedData, type PageData } from "../page-data";
import { findRelatedStarts } from "../related-starts";

interface HtmlOptions extends Pick<EmbeddedData, "opening"> {
  /** Holds the built graph.js and graph.css. */
  assetsFolder: string;
}

/** Every start of a large project would make a file of hundreds of megabytes. */
const EVENT_LIMIT = 20_000;
const TIMELINE_LIMIT = 200;

/** The graph page with its script, styles and data in one file, which can load nothing else. */
export function formatHtml(snapshot: Snapshot, { assetsFolder, opening }: HtmlOptions): string {
  const script = readFileSync(join(assetsFolder, "graph.js"), "utf8");
  const styles = readFileSync(join(assetsFolder, "graph.css"), "utf8");
  const page = describePage(snapshot);
  const timelines = collectTimelines(snapshot, page.starts);
  const kept = new Set(timelines.map((timeline) => timeline.start.id));
  const data: EmbeddedData = {
    page: { ...page, starts: page.starts.filter((start) => kept.has(start.id)) },
    timelines,
    omittedStartCount: page.starts.length - kept.size,
    opening,
  };
  const policy = `default-src 'none'; base-uri 'none'; form-action 'none'; script-src ${hash(script)}; style-src ${hash(styles)}`;
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Static Lens</title>
<style>${styles}</style>
</head>
<body class="standalone">
<script type="application/json" id="${EMBEDDED_DATA_ID}">${JSON.stringify(data).replaceAll("<", "\\u003c")}</script>
<script>${script}</script>
</body>
</html>
`;
}

export function describePage(snapshot: Snapshot): PageData {
  const { analysis } = snapshot;
  return {
    title: basename(snapshot.root),
    fileCount: analysis.files.analyzed,
    skippedCount: analysis.files.skipped.length,
    graph: buildGraphData(analysis),
    starts: snapshot.starts(),
  };
}

/** Those that show a finding come first, then those to compare them with. */
function collectTimelines(snapshot: Snapshot, starts: Start[]): Timeline[] {
  const related = snapshot.analysis.findings
    .toSorted((left, right) => compareSeverities(left.severity, right.severity))
    .slice(0, TIMELINE_LIMIT)
    .map((finding) => findRelatedStarts(finding, starts));
  const wanted = new Set([
    ...related.flatMap((some) => some[0] ?? []),
    ...related.flat(),
    ...starts,
  ]);
  const timelines: Timeline[] = [];
  let eventCount = 0;
  for (const start of wanted) {
    if (eventCount > EVENT_LIMIT || timelines.length === TIMELINE_LIMIT) break;
    const timeline = snapshot.timeline(start.id);
    if (!timeline) continue;
    timelines.push(timeline);
    eventCount += timeline.events.length;
  }
  return timelines;
}

function hash(text: string): string {
  return `'sha256-${createHash("sha256").update(text).digest("base64")}'`;
}

import type { Severity } from "../../../model/results";
import type { GraphEdge } from "../graph";

export type Emphasis = Severity | "cycle";

/** For the formats that have no theme; each can be read on white and on near black. */
export const EMPHASIS_COLORS: Record<Emphasis, string> = {
  error: "#e51400",
  warning: "#bf8803",
  info: "#1a85ff",
  cycle: "#a35bd6",
};

export function emphasisOf(edge: GraphEdge): Emphasis | undefined {
  const severity = edge.findings[0]?.severity;
  return edge.isInCycle && (severity ?? "info") === "info" ? "cycle" : severity;
}

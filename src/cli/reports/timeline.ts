import type { Timeline, TimelineEvent } from "../../model/results";
import { colors, plain } from "../terminal";
import { formatLocation } from "./layout";

/** Past this depth a number stands for the indentation, which would leave no room for the text. */
const DEEPEST_INDENT = 16;

export function timelineReport({ start, events }: Timeline): string {
  const how =
    start.kind === "module" ? "is loaded first" : start.isEntry ? "runs" : "is touched first";
  const title = colors.bold(`Initialization order when ${plain(start.id)} ${how}`);
  const digits = String(events.length).length;
  const lines = events.map((event, index) => {
    const number = String(index + 1).padStart(digits + 1);
    const guides = "│ ".repeat(Math.min(event.depth, DEEPEST_INDENT));
    const depth = event.depth > DEEPEST_INDENT ? `[${event.depth}] ` : "";
    const place = colors.dim(formatLocation(event.location));
    return `${colors.dim(`${number}  ${guides}${depth}`)}${describe(event)}  ${place}`;
  });
  return [title, "", ...(lines.length > 0 ? lines : ["Nothing initializes."])].join("\n");
}

function describe({ kind, name, message, madeBy }: TimelineEvent): string {
  switch (kind) {
    case "begin":
      return colors.bold(plain(name));
    case "static":
      return plain(madeBy === undefined ? name : `${name}, made by ${madeBy}`);
    case "cycle":
      return colors.yellow(`cycle: ${plain(message)}`);
    case "fault":
      return colors.bold(colors.red(`fault: ${plain(message)}`));
  }
}

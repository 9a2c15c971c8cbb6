import { resolve } from "node:path";
import { Option, type Command } from "commander";
import { count } from "../../analysis/wording";
import type { Start, Timeline } from "../../model/results";
import type { Snapshot } from "../../model/snapshot";
import { InputError } from "../../workspace/errors";
import { toWorkspacePath } from "../../workspace/paths";
import { nearestName } from "../../workspace/suggest";
import { folderCommand, openFolder, type FolderOptions } from "../open-folder";
import { jsonTimelines } from "../reports/json";
import { timelineReport } from "../reports/timeline";
import { formatJson, plain, printNotice, printResult } from "../terminal";

interface OrderOptions extends FolderOptions {
  start?: string;
  list?: boolean;
  format: "text" | "json";
}

export function addOrderCommand(cli: Command): void {
  folderCommand(cli, "order")
    .description("show what initializes in which order, from one start")
    .option("--start <file-or-type>", "the module to load first, or the type to touch first")
    .addOption(new Option("--list", "list the starts instead").conflicts(["start", "format"]))
    .addOption(
      new Option("--format <format>", "how to print the order")
        .choices(["text", "json"])
        .default("text"),
    )
    .action(order);
}

async function order(dir: string, options: OrderOptions): Promise<void> {
  const snapshot = await openFolder(dir, options);
  if (options.list) return printResult(snapshot.starts().map(describeStart).join("\n"));
  const timelines =
    options.start === undefined
      ? defaultTimelines(snapshot)
      : [chosenTimeline(snapshot, options.start)];
  if (options.format === "json") printResult(formatJson(jsonTimelines(timelines)));
  else printResult(timelines.map(timelineReport).join("\n\n") || "Nothing initializes here.");
}

/** A workspace may hold a program of modules and a program of types: show the main start of each. */
function defaultTimelines(snapshot: Snapshot): Timeline[] {
  const starts = snapshot.starts();
  const chosen = (["module", "type"] as const).flatMap(
    (kind) => starts.find((start) => start.kind === kind) ?? [],
  );
  const others = starts.filter((start) => start.isEntry && !chosen.includes(start)).length;
  if (others > 0) {
    printNotice(`note: ${count(others, "more entry point")}; see --list, and choose with --start`);
  }
  return chosen.flatMap((start) => snapshot.timeline(start.id) ?? []);
}

function chosenTimeline(snapshot: Snapshot, name: string): Timeline {
  const paths = [name, resolve(name)].map((path) => toWorkspacePath(snapshot.root, path));
  for (const id of new Set([name, ...paths])) {
    const timeline = snapshot.timeline(id);
    if (timeline) return timeline;
  }
  const starts = snapshot.starts();
  const matches = starts.filter(
    (start) => isShortFor(name, start) || paths.includes(start.location.file),
  );
  if (matches.length > 1) {
    const choices = matches.slice(0, 10).map((start) => `\n  ${plain(start.id)}`);
    throw new InputError(`"${name}" fits ${matches.length} starts. Name one:${choices.join("")}`);
  }
  const timeline = matches[0] && snapshot.timeline(matches[0].id);
  if (timeline) return timeline;
  const nearest = nearestName(
    name,
    starts.map((start) => start.id),
  );
  const hint = nearest ? `Did you mean "${plain(nearest)}"?` : "--list shows those that there are.";
  throw new InputError(`There is no module or type "${name}" to start from. ${hint}`);
}

/** A file may go without its folders and extension, and a type without its namespace. */
function isShortFor(name: string, { id, kind }: Start): boolean {
  const separator = kind === "module" ? "/" : ".";
  const bare = id.replace(kind === "module" ? /\.\w+$/ : /<[^<>]*>|`\d+/g, "");
  return [id, bare].some((spelling) => (separator + spelling).endsWith(separator + name));
}

function describeStart({ id, isEntry }: Start): string {
  return plain(isEntry ? `${id}\tentry point` : id);
}

import type { FileChange } from "../../../model/fixes";
import type { Finding } from "../../../model/results";
import { Refusal, type FixRequest } from "../../editing/language-fixes";
import { infoOf } from "../../editing/static-info";
import { findNewCompileError } from "./compile-errors";
import { FixContext } from "./context";
import { makeLazyGetters } from "./lazy-getter";
import { reorder } from "./reorder";
import { memoisePromise } from "./safe-lazy";
import { storeInstance } from "./store-instance";
import { useInstance } from "./use-instance";

/** Gives only the ways to make a fix that add no compile error. */
export function* edit(request: FixRequest): Iterable<FileChange[]> {
  const context = new FixContext(request);
  // A getter widens the literal type of a constant, which shows where it is used.
  const users = request.statics
    .filter(({ holds }) => request.fix === "lazy-getter" && holds !== "object")
    .flatMap((symbol) => infoOf(request.snapshot, symbol).dependents)
    .map(({ location }) => location.file);
  const tried = new Set<string>();
  let firstError: string | undefined;
  for (const changes of propose(context, request.findings[0])) {
    const outcome = JSON.stringify(changes.map(({ file, edits }) => [file, edits]));
    if (tried.has(outcome)) continue;
    tried.add(outcome);
    const error = findNewCompileError(context, changes, users);
    firstError ??= error;
    if (error !== undefined) continue;
    yield changes;
    // Its other ways differ only in their types.
    if (request.fix !== "reorder") return;
  }
  if (firstError !== undefined) throw new Refusal(firstError);
}

function propose(context: FixContext, finding: Finding | undefined): Iterable<FileChange[]> {
  const { fix } = context.request;
  if (fix === "lazy-getter") return makeLazyGetters(context);
  if (!finding) throw new Refusal(`${fix} needs a finding.`);
  switch (fix) {
    case "reorder":
      return reorder(context);
    case "safe-lazy":
      return memoisePromise(context, finding);
    case "store-instance":
      return [storeInstance(context, finding)];
    case "use-instance":
      return [useInstance(context, finding)];
  }
}

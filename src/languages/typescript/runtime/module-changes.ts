/** How an edited module differs in what the loader takes from it outside of any stretch. */
import { areEqual } from "../../../analysis/collections";
import type { LinkedModule } from "../../../model/modules";
import type { ModuleFacts } from "../facts";

export interface ModuleChanges {
  /** For each request, its number in the recording, or a number beyond those. */
  requestNumbers: readonly number[];
  /** The names whose hoisted function is new, gone or another. */
  functions: ReadonlySet<string>;
}

export function numberRequests(before: LinkedModule, after: LinkedModule): number[] {
  const waiting = [...before.requests.keys()];
  return after.requests.map((_, number) => {
    const found = waiting.findIndex((old) => isSameRequest(before, old, after, number));
    return (found < 0 ? undefined : waiting.splice(found, 1)[0]) ?? before.requests.length + number;
  });
}

export function hasSameRequests(before: LinkedModule, after: LinkedModule): boolean {
  if (before.targets === after.targets)
    return before.requests.every(
      (_, request) => before.isErased(request) === after.isErased(request),
    );
  return (
    before.requests.length === after.requests.length &&
    before.requests.every((_, request) => isSameRequest(before, request, after, request)) &&
    areEqual((before.file as ModuleFacts).starExports, (after.file as ModuleFacts).starExports)
  );
}

function isSameRequest(
  before: LinkedModule,
  old: number,
  after: LinkedModule,
  edited: number,
): boolean {
  return (
    before.requests[old]?.specifier === after.requests[edited]?.specifier &&
    before.targetOf(old)?.file.path === after.targetOf(edited)?.file.path &&
    before.isErased(old) === after.isErased(edited)
  );
}

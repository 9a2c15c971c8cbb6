/** How an edited module differs in what the loader takes from it outside of any stretch. */
import { areEqual } from "../../../analysis/collections";
import type { LinkedModule, ModuleRequest } from "../../../model/modules";
import type { ModuleFacts } from "../facts";

export interface ModuleChanges {
  /** For each request, its number in the recording, or a number beyond those. */
  requestNumbers: readonly number[];
  /** The names whose hoisted function is new, gone or another. */
  functions: ReadonlySet<string>;
}

export function numberRequests(before: LinkedModule, after: LinkedModule): number[] {
  const waiting = [...before.requests.keys()];
  return after.requests.map((request, number) => {
    const found = waiting.findIndex((old) => isSameRequest(before.requests[old], request));
    return (found < 0 ? undefined : waiting.splice(found, 1)[0]) ?? before.requests.length + number;
  });
}

export function hasSameRequests(before: LinkedModule, after: LinkedModule): boolean {
  return (
    areEqual(before.requests, after.requests, isSameRequest) &&
    areEqual((before.file as ModuleFacts).starExports, (after.file as ModuleFacts).starExports)
  );
}

function isSameRequest(before?: ModuleRequest, after?: ModuleRequest): boolean {
  return (
    before?.specifier === after?.specifier &&
    before?.target?.file.path === after?.target?.file.path &&
    before?.isErased === after?.isErased
  );
}

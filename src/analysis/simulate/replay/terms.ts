/** What steers a run from outside its stretches: where it starts, and what it calls at the end. */
import type { Routine } from "../../../model/code";
import { areEqual } from "../../collections";
import type { StartupModel } from "../startup-model";

export interface Terms {
  model: StartupModel;
  /** Tells one list of lazy accessors from another across edits. Undefined for the recorded list. */
  accessors: readonly Routine[] | undefined;
}

export function changesSurvey(before: StartupModel, { model, accessors }: Terms): boolean {
  return accessors !== undefined || !areEqual(startsOf(before), startsOf(model));
}

/** As one list to compare, with labels between its parts. */
export function listTerms({ model, accessors }: Terms): unknown[] {
  const halfTyped = model.surveyOrder.filter((start) => model.isHalfTyped?.(start));
  return [...startsOf(model), "half typed", ...halfTyped, ...(accessors ?? ["same accessors"])];
}

function startsOf(model: StartupModel): string[] {
  const { surveyOrder } = model;
  return [...surveyOrder, "entries", ...surveyOrder.filter((start) => model.isEntry(start))];
}

import { answerGraphRequest } from "../../analysis/graph/requests";
import { findingDigests, findingsIn } from "./findings";
import { fixEdits, fixesAt } from "./fixes";
import { hoverAt } from "./hover";
import { dependentsOf, lensesIn, staticAt } from "./statics";

/** All that the editor can ask. Each answer is small, because copying it blocks the extension host. */
export const queries = {
  lensesIn,
  staticAt,
  hoverAt,
  dependentsOf,
  findingDigests,
  findingsIn,
  fixesAt,
  fixEdits,
  graph: answerGraphRequest,
};

import type { Machine } from "../../../analysis/simulate/machine";
import type { Name } from "../../../model/code";

/** Says why an annotation is a read at all, if the one just made came too early. */
export function explainMetadataRead({ recorder, steps, unit }: Machine, name: Name): void {
  const read = recorder.lastEarlyRead;
  if (read?.moment.time !== steps || read.moment.place.at !== name.at) return;
  read.cause += ", and emitDecoratorMetadata makes this annotation a read";
  if (name.metadata === "certain") return;
  read.condition = "the build emits decorator metadata as tsc does";
  // Whether they fail at all is one question for the whole cycle.
  read.identity = `metadata ${unit?.group ?? unit?.id}`;
}

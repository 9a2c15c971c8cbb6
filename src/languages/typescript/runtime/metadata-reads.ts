import type { Machine } from "../../../analysis/simulate/machine";
import type { Name } from "../../../model/code";

/** Says why an annotation is a read at all, if the one just made came too early. */
export function explainMetadataRead({ recorder, steps, unit }: Machine, name: Name): void {
  const read = recorder.lastEarlyRead;
  if (read?.moment.time !== steps || read.moment.place.at !== name.at) return;
  read.cause += ", and emitDecoratorMetadata makes this annotation a read";
  if (name.metadata === "possible")
    read.condition = "the build emits decorator metadata as tsc does";
  // Every service in a cycle names others in its constructor, so the fault is the cycle's.
  if (unit?.group !== undefined) read.identity = `metadata ${unit.group}`;
}

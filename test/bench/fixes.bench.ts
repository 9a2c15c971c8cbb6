/** Listing and resolving `lazy-getter`. */
import { listFixes, resolveFix } from "../../src/fixes";
import { Analyzer } from "../../src/workspace/analyzer";
import { limitRow, percentile } from "./measure";
import type { BenchContext, Row } from "./section";

const STATICS = 60;

export async function measure({ folder }: BenchContext): Promise<Row[]> {
  const snapshot = await new Analyzer(folder).analyze();
  const eager = snapshot.analysis.statics.filter(({ timing }) => timing === "eager");
  const step = Math.max(1, Math.floor(eager.length / STATICS));
  const times = { listing: [] as number[], oneFile: [] as number[], several: [] as number[] };
  for (const { location } of eager.filter((_, index) => index % step === 0)) {
    const start = performance.now();
    const [offer] = listFixes(snapshot, location);
    const listed = performance.now();
    times.listing.push(listed - start);
    const result = offer && (await resolveFix(snapshot, offer));
    if (result?.kind !== "edits") continue;
    times[result.changes.length === 1 ? "oneFile" : "several"].push(performance.now() - listed);
  }
  const { listing, oneFile, several } = times;
  if (oneFile.length === 0) throw new Error(`No fix in ${folder} changes just one file.`);
  const row = (name: string, value: number) => ({ name, measured: `${Math.round(value)} ms` });
  return [
    limitRow("listing a line's fixes, 95th percentile", percentile(listing, 95), 20, "ms"),
    row("the first single-file fix of a session", oneFile[0]),
    row(`single-file fix, median of ${oneFile.length}`, percentile(oneFile, 50)),
    limitRow("single-file fix, 95th percentile", percentile(oneFile, 95), 300, "ms"),
    ...(several.length > 0
      ? [row(`cross-file fix, median of ${several.length}`, percentile(several, 50))]
      : []),
  ];
}

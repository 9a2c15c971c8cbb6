/** Each blow-up shape at its full size against a quarter of it. Linear cost gives 4× or less. */
import { shapes } from "../reliability/shapes";
import { writeProject } from "../support/analyze";
import { ratioRow, runNode } from "./measure";
import type { BenchContext, Row } from "./section";

export async function measure(context: BenchContext): Promise<Row[]> {
  return shapes.map(({ name, size, make }) => {
    const [quarter, full] = [size / 4, size].map((count) =>
      runNode(context, [context.cli, "check", "--no-cache", writeProject(make(count))]),
    );
    const title = `${name}, ${size.toLocaleString("en")} against ${(size / 4).toLocaleString("en")}`;
    const row = ratioRow(title, full.seconds / quarter.seconds, 5);
    const cost = `${full.seconds.toFixed(2)} s, ${Math.round(full.megabytes)} MB`;
    return { ...row, measured: `${row.measured} (${cost})` };
  });
}

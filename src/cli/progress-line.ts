import { count } from "../analysis/wording";
import type { Progress } from "../workspace/progress";

const QUIET_MILLISECONDS = 300;
const ERASE_LINE = "\r\x1b[K";

/**
 * One line on a terminal that is rewritten as the work goes on. It hides no cursor and needs no
 * cleaning up, so Ctrl-C keeps its default and ends the process at once, even in the middle of a step.
 */
export class ProgressLine {
  private readonly isWanted = process.stderr.isTTY && process.env.TERM !== "dumb";
  private readonly startedAt = performance.now();
  private isShown = false;

  show({ phase, done, total }: Progress): void {
    if (!this.isWanted) return;
    // The last phase reports only once, before it starts, and is long only when there is much to do.
    const isQuick = performance.now() - this.startedAt < QUIET_MILLISECONDS;
    if (isQuick && !(phase === "analyzing" && total > 200)) return;
    const files = count(total, "file");
    const percent = Math.floor((100 * done) / total);
    const text = {
      reading: `Reading ${files}: ${percent}%`,
      parsing: `Parsing ${files}: ${percent}%`,
      analyzing: `Following the initialization of ${files}`,
    }[phase];
    process.stderr.write(ERASE_LINE + text.slice(0, (process.stderr.columns || 80) - 1));
    this.isShown = true;
  }

  clear(): void {
    if (this.isShown) process.stderr.write(ERASE_LINE);
  }
}

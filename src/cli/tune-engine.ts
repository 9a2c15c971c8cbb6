import { readdirSync, readFileSync } from "node:fs";
import { availableParallelism, getPriority, setPriority } from "node:os";
import { setFlagsFromString } from "node:v8";

/** Node starts this many for V8's compiler and collector, however few cores there are. */
const HELPER_THREADS = 4;
/** At this much more "niceness", all helpers together weigh less than the main thread. */
const LOWER_BY = 10;
const LOWEST_PRIORITY = 19;

/** Suits V8 to a process that works flat out for some seconds. Call it before starting any thread. */
export function tuneEngine(): void {
  // Too short for V8 to feel its way to a larger heap, or to gain from deep inlining.
  setFlagsFromString("--semi-space-growth-factor=16 --max-inlined-bytecode-size-cumulative=200");
  if (process.platform === "linux" && availableParallelism() <= HELPER_THREADS) holdBackHelpers();
}

/** They would take the main thread's core for a tenth of the time. On Linux each has its own priority. */
function holdBackHelpers(): void {
  try {
    // Beside other work that fills the cores they would starve, which costs more than it saves.
    const [, running] = /(\d+)\//.exec(readFileSync("/proc/loadavg", "utf8")) ?? [];
    if (Number(running) > availableParallelism()) return;
    const priority = Math.min(getPriority() + LOWER_BY, LOWEST_PRIORITY);
    const threads = readdirSync("/proc/self/task").map(Number);
    // In some containers /proc has the host's numbers, which here would mean other processes.
    if (!threads.includes(process.pid)) return;
    for (const thread of threads) if (thread !== process.pid) setPriority(thread, priority);
  } catch {
    // A sandbox may forbid these calls, which costs only time.
  }
}

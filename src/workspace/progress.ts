import { setImmediate } from "node:timers/promises";

export interface Progress {
  phase: "reading" | "parsing" | "analyzing";
  /** Counts of files, within the phase and the language that is being worked on. */
  done: number;
  total: number;
}

export interface AnalyzeOptions {
  signal?: AbortSignal;
  onProgress?: (progress: Progress) => void;
}

const SLICE_MILLISECONDS = 40;

/** Lets a long loop report progress, and lets in the event that would cancel it. */
export class Pacer {
  private sliceStart = performance.now();

  constructor(private readonly options: AnalyzeOptions) {}

  get isDue(): boolean {
    return performance.now() - this.sliceStart >= SLICE_MILLISECONDS;
  }

  async pause(progress: Progress): Promise<void> {
    this.options.onProgress?.(progress);
    await setImmediate();
    this.options.signal?.throwIfAborted();
    this.sliceStart = performance.now();
  }
}

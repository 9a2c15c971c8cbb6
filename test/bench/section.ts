/** What a `NAME.bench.ts` gets and gives. The runner calls its `measure` in a process of its own. */
export interface BenchContext {
  /** The TypeScript or JavaScript corpus. Absolute, and not to be written to. */
  folder: string;
  /** An earlier version of it, whose differences serve as real edits. */
  earlierFolder: string | undefined;
  /** The C# corpus, likewise. */
  csharpFolder: string;
  /** An empty folder, deleted afterwards. */
  scratch: string;
  /** The built CLI. */
  cli: string;
  projectRoot: string;
  /** The default of `staticLens.memoryLimit`, in megabytes. */
  memoryLimit: number;
  /** How many times to repeat a measurement, of which the median counts. */
  runs: number;
}

export interface Row {
  name: string;
  measured: string;
  target?: string;
  met?: boolean;
}

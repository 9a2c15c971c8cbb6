import { availableParallelism } from "node:os";
import type { SupportedLanguage } from "../languages";
import { canStartThreads, ParserThread, type Accept } from "./parser-thread-handle";
import { parseSource, type Source } from "./parse-source";

interface Receiver {
  accept: Accept;
  /** Also lets in what the other threads have finished. Rejects when the run is cancelled. */
  pauseIfDue(): Promise<void> | undefined;
}

const MOST_THREADS = 4;

/** Parses on this thread, and on others too when there is enough to do. Results come in any order. */
export async function parseAll(
  owner: SupportedLanguage,
  sources: readonly Source[],
  receiver: Receiver,
): Promise<void> {
  if (sources.length === 0) return;
  const queue = sources.toReversed();
  const threads = Array.from(
    { length: countThreads(owner, sources) - 1 },
    () => new ParserThread(owner.language.id, queue, receiver.accept),
  );
  try {
    const extract = await owner.language.loadExtractor();
    const parseHere = async (list: Source[]): Promise<void> => {
      while (list.length > 0) {
        await receiver.pauseIfDue();
        const source = list.pop();
        if (source) receiver.accept(source, parseSource(extract, source));
      }
    };
    await parseHere(queue);
    for (const thread of threads) await parseHere(await thread.leftOver);
  } finally {
    await Promise.all(threads.map((thread) => thread.stop()));
  }
}

function countThreads(owner: SupportedLanguage, sources: readonly Source[]): number {
  if (!canStartThreads()) return 1;
  const asked = Number(process.env.STATIC_LENS_THREADS);
  if (Number.isInteger(asked) && asked > 0) return Math.min(asked, sources.length);
  const size = sources.reduce((sum, source) => sum + source.text.length, 0);
  const worthwhile = Math.floor(size / owner.textPerThread);
  return Math.max(1, Math.min(worthwhile, availableParallelism(), MOST_THREADS, sources.length));
}

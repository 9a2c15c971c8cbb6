import { existsSync } from "node:fs";
import { join } from "node:path";
import { Worker } from "node:worker_threads";
import type { FileFacts, LanguageId } from "../../model/facts";
import { unpack } from "../cache/packing";
import type { Outcome, Source } from "./parse-source";

/** `packed` is the same facts as bytes, when they came that way. */
export type Accept = (source: Source, outcome: Outcome, packed?: Uint8Array) => void;

/** For each source of a batch its packed facts, which cross threads faster than objects do. */
export type BatchReply = (Uint8Array | undefined)[];

const SCRIPT = join(__dirname, "parser-thread.js");
const BATCH_CHARACTERS = 100_000;
/** One to work on and one at hand, since the thread that deals them out is busy parsing too. */
const BATCHES_AHEAD = 2;
/** No more than the thread that will link the facts has. */
const STACK_MEGABYTES = 1;

/** Code that was not bundled has no script for a thread. */
export function canStartThreads(): boolean {
  return existsSync(SCRIPT);
}

/** A thread that takes sources from a shared queue until it is empty. */
export class ParserThread {
  /** What it took and made no facts of, for whatever reason, its own death included. */
  readonly leftOver: Promise<Source[]>;
  private readonly worker: Worker;
  private readonly batches: Source[][] = [];
  private readonly declined: Source[] = [];

  constructor(
    language: LanguageId,
    private readonly queue: Source[],
    private readonly accept: Accept,
  ) {
    const resourceLimits = { stackSizeMb: STACK_MEGABYTES };
    this.worker = new Worker(SCRIPT, { workerData: language, resourceLimits });
    this.worker.on("message", (reply: BatchReply) => this.receive(reply));
    // An exit follows, and the caller meets the same error when it parses what is left over.
    this.worker.on("error", () => undefined);
    this.leftOver = new Promise((resolve) => {
      this.worker.once("exit", () => resolve([...this.declined, ...this.batches.flat()]));
    });
    this.deal();
  }

  async stop(): Promise<void> {
    this.worker.removeAllListeners("message");
    await this.worker.terminate();
  }

  private receive(reply: BatchReply): void {
    const batch = this.batches.shift() ?? [];
    this.deal();
    for (const [index, source] of batch.entries()) {
      const packed = reply[index];
      if (!packed) this.declined.push(source);
      else this.accept(source, { facts: unpack(packed) as FileFacts }, packed);
    }
  }

  private deal(): void {
    while (this.batches.length < BATCHES_AHEAD && this.queue.length > 0) {
      const batch: Source[] = [];
      for (let size = 0, next; size < BATCH_CHARACTERS && (next = this.queue.pop());) {
        batch.push(next);
        size += next.text.length;
      }
      this.batches.push(batch);
      this.worker.postMessage(batch);
    }
    if (this.batches.length === 0) void this.stop();
  }
}

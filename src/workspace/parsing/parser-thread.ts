/** The script of a thread that only parses. */
import { parentPort, workerData } from "node:worker_threads";
import type { Extractor } from "../../model/language";
import { pack } from "../cache/packing";
import { supportedLanguages } from "../languages";
import { parseSource, type Source } from "./parse-source";
import type { BatchReply } from "./parser-thread-handle";

async function serve(): Promise<void> {
  const owner = supportedLanguages.find(({ language }) => language.id === workerData);
  if (!owner) throw new Error(`There is no language ${String(workerData)}.`);
  const extract = await owner.language.loadExtractor();
  parentPort?.on("message", (batch: Source[]) => {
    const reply = batch.map((source) => packedFacts(extract, source));
    const buffers = reply.flatMap((packed) => packed?.buffer ?? []);
    parentPort?.postMessage(reply satisfies BatchReply, buffers);
  });
}

/** Refusals are left to the calling thread, so that they never depend on who parsed the file. */
function packedFacts(extract: Extractor, source: Source): Uint8Array<ArrayBuffer> | undefined {
  const { facts } = parseSource(extract, source);
  try {
    return facts && pack(facts);
  } catch {
    return undefined;
  }
}

void serve();

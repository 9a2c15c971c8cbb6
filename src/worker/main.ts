/** The worker thread: keeps one analysis for each workspace folder, and answers queries on it. */
import { parentPort, workerData } from "node:worker_threads";
import { FolderSession } from "./folder-session";
import type { HostMessage, WorkerMessage, WorkerOptions } from "./protocol";

const sessions = new Map<number, FolderSession>();
let lastAnalysis = Promise.resolve();

parentPort?.on("message", (message: HostMessage) => {
  switch (message.kind) {
    case "update": {
      const session =
        sessions.get(message.folder) ??
        new FolderSession(message, workerData as WorkerOptions, send);
      sessions.set(message.folder, session);
      const analyze = session.update(message);
      lastAnalysis = lastAnalysis.then(analyze);
      break;
    }
    case "query":
      void sessions.get(message.folder)?.answer(message);
      break;
    case "close":
      sessions.get(message.folder)?.cancel();
      sessions.delete(message.folder);
      break;
  }
});

function send(message: WorkerMessage): void {
  parentPort?.postMessage(message);
}

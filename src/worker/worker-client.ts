import { Worker } from "node:worker_threads";
import { FolderClient, type FolderListener } from "./folder-client";
import type { Failure, HostMessage, WorkerMessage, WorkerOptions } from "./protocol";

export interface WorkerClientOptions extends WorkerOptions {
  /** Path of the bundled worker. */
  script: string;
  /** In megabytes; asked each time a worker starts. */
  memoryLimit(): number;
  /** In place of `FIRST_HEAP_LIMIT`. */
  firstHeapLimit?: number;
  onCrash(failure: Failure): void;
}

/**
 * The higher a heap's limit, the more garbage V8 lets pile up in it. So a worker gets all that it is
 * allowed only once this many megabytes have proved too few.
 */
const FIRST_HEAP_LIMIT = 640;
/** Half of V8's own choice, which saves about 30 MB and costs an edit about 5 ms. */
const YOUNG_HEAP_LIMIT = 24;

/** The extension host's side of the worker thread: starts it when needed, and again when it dies. */
export class WorkerClient {
  private readonly folders = new Map<number, FolderClient>();
  private nextFolderId = 1;
  private worker?: Worker;
  private analyzing?: FolderClient;
  private heapLimit: number;

  constructor(private readonly options: WorkerClientOptions) {
    this.heapLimit = options.firstHeapLimit ?? FIRST_HEAP_LIMIT;
  }

  open(root: string, listener: FolderListener): FolderClient {
    const id = this.nextFolderId++;
    const folder = new FolderClient(id, root, listener, (message) => this.post(message));
    this.folders.set(id, folder);
    folder.start();
    return folder;
  }

  close(folder: FolderClient): void {
    this.folders.delete(folder.id);
    folder.halt({ kind: "cancelled" });
    if (this.folders.size === 0) this.terminate();
    else this.worker?.postMessage({ kind: "close", folder: folder.id } satisfies HostMessage);
  }

  /** Ends the thread, so it takes effect at once whatever the analysis is in the middle of. */
  stop(): void {
    this.terminate();
    for (const folder of this.folders.values()) folder.halt({ kind: "cancelled" });
  }

  restart(): void {
    this.terminate();
    for (const folder of this.folders.values()) folder.start();
  }

  private post(message: HostMessage): void {
    this.worker ??= this.startWorker();
    this.worker.postMessage(message);
  }

  private startWorker(): Worker {
    const memoryLimit = this.options.memoryLimit();
    const worker = new Worker(this.options.script, {
      workerData: { cache: this.options.cache } satisfies WorkerOptions,
      resourceLimits: {
        maxYoungGenerationSizeMb: YOUNG_HEAP_LIMIT,
        maxOldGenerationSizeMb: Math.min(memoryLimit, this.heapLimit),
      },
    });
    let failure: Failure | undefined;
    worker.on("message", (message: WorkerMessage) => {
      if (worker === this.worker) this.receive(message);
    });
    worker.on("error", (error: NodeJS.ErrnoException) => {
      if (error.code !== "ERR_WORKER_OUT_OF_MEMORY") {
        failure = { message: error.message, stack: error.stack };
      } else if (worker === this.worker && this.heapLimit < memoryLimit) {
        this.heapLimit = Infinity;
        this.reopen(undefined);
      } else {
        failure = {
          message: `it needs more than the ${memoryLimit} MB of memory that it is allowed`,
        };
      }
    });
    worker.on("exit", (code) => {
      if (worker !== this.worker) return;
      failure ??= { message: `it ended with code ${code}` };
      this.options.onCrash(failure);
      this.reopen(failure);
    });
    return worker;
  }

  private receive(message: WorkerMessage): void {
    const folder = this.folders.get(message.folder);
    if (message.kind === "started") this.analyzing = folder;
    if (message.kind === "analyzed" || message.kind === "failed") this.analyzing = undefined;
    folder?.receive(message);
  }

  /** One folder that is too much for the worker must not cost the others their results. */
  private reopen(failure: Failure | undefined): void {
    const culprit = this.analyzing;
    this.terminate();
    for (const folder of this.folders.values()) {
      folder.recover(culprit === undefined || culprit === folder ? failure : undefined);
    }
  }

  private terminate(): void {
    void this.worker?.terminate();
    this.worker = undefined;
    this.analyzing = undefined;
  }
}

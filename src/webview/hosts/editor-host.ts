import type { MessageFromPage, MessageToPage } from "../../analysis/graph/messages";
import type { PageData } from "../../analysis/graph/page-data";
import type { Timeline } from "../../model/results";
import { STATE_VERSION, type PageState } from "../page-state";
import type { Host, HostListener } from "./host";

declare function acquireVsCodeApi(): {
  postMessage(message: MessageFromPage): void;
  getState(): { folder?: string; page?: PageState } | undefined;
  setState(state: { folder?: string; page?: PageState }): void;
};

export function createEditorHost(): Host {
  const api = acquireVsCodeApi();
  // After a window reload, the folder in the state tells the extension whose graph this was.
  const folder = decodeURIComponent(document.body.dataset.folder ?? "");
  const saved = api.getState()?.page;
  api.setState({ folder, page: saved });
  const waiting = new Map<number, (reply: MessageToPage) => void>();
  let nextRequestId = 0;
  const ask = (request: (requestId: number) => MessageFromPage): Promise<MessageToPage> =>
    new Promise((resolve) => {
      waiting.set(nextRequestId, resolve);
      api.postMessage(request(nextRequestId++));
    });

  const receive = async (message: MessageToPage, listener: HostListener): Promise<void> => {
    if (message.kind === "status") listener.setStatus(message.status);
    else if (message.kind === "page")
      listener.setPage(await unpack<PageData>(message.bytes), message.opening);
    else {
      waiting.get(message.requestId)?.(message);
      waiting.delete(message.requestId);
    }
  };

  return {
    savedState: saved?.version === STATE_VERSION ? saved : undefined,
    omittedStartCount: 0,
    connect(listener) {
      // Unpacking takes a moment, and what follows a graph must wait for it.
      let queue = Promise.resolve();
      addEventListener("message", ({ data }: MessageEvent<MessageToPage>) => {
        queue = queue
          .then(() => receive(data, listener))
          .catch((error: unknown) =>
            listener.setStatus({ kind: "failed", message: String(error) }),
          );
      });
      api.postMessage({ kind: "ready" });
    },
    saveState: (page) => api.setState({ folder, page }),
    async loadTimeline(startId) {
      const reply = await ask((requestId) => ({ kind: "timeline", requestId, startId }));
      if (reply.kind !== "timeline" || !reply.bytes) return undefined;
      return (await unpack<Timeline | null>(reply.bytes)) ?? undefined;
    },
    saveFile: (format, text) =>
      api.postMessage({ kind: "save", format, bytes: new TextEncoder().encode(text) }),
    editor: {
      reveal: (location, takesFocus = false) =>
        api.postMessage({ kind: "reveal", location, takesFocus }),
      async listFixes(location) {
        const reply = await ask((requestId) => ({ kind: "fixes", requestId, location }));
        return reply.kind === "fixes" ? reply.fixes : [];
      },
      applyFix: (location, title) => api.postMessage({ kind: "applyFix", location, title }),
      saveHtml: (opening) => api.postMessage({ kind: "saveHtml", opening }),
      run: (kind) => api.postMessage({ kind }),
    },
  };
}

async function unpack<Value>(bytes: Uint8Array): Promise<Value> {
  const stream = new Blob([bytes.slice()]).stream().pipeThrough(new DecompressionStream("gzip"));
  return (await new Response(stream).json()) as Value;
}

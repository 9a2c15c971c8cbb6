/** Runs inside the extension host. */
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { monitorEventLoopDelay } from "node:perf_hooks";
import { setTimeout } from "node:timers/promises";
import * as vscode from "vscode";

const FILES = 160;
const EDITS = 500;
const EDITED_FILES = 15;
const { token } = new vscode.CancellationTokenSource();

export async function run() {
  const root = vscode.workspace.workspaceFolders[0].uri;
  const lenses = nextProvider("registerCodeLensProvider");
  const hovers = nextProvider("registerHoverProvider");
  const actions = nextProvider("registerCodeActionsProvider");
  // Let VS Code's own start-up pass, so that it is not counted as a block.
  await setTimeout(5000);

  const started = once(process, "worker");
  let worker;
  const blockAtStart = await longestBlock(async () => {
    await vscode.extensions.getExtension("static-lens.static-lens").activate();
    [worker] = await started;
    while ((await once(worker, "message"))[0].kind !== "analyzed");
    await setTimeout(500);
  });

  const uris = (await vscode.workspace.findFiles("**/*.{js,ts}", "**/*.d.ts")).sort();
  const times = { lens: [], hover: [], codeActions: [], edit: [] };
  const withLenses = [];
  for (let index = 0; index < uris.length; index += Math.ceil(uris.length / FILES)) {
    const document = await vscode.workspace.openTextDocument(uris[index]);
    const found = await timed(times.lens, async () =>
      (await lenses).provideCodeLenses(document, token),
    );
    if (found.length > 0) withLenses.push(document);
    for (const { range } of found.slice(0, 10)) {
      const context = { diagnostics: [], triggerKind: vscode.CodeActionTriggerKind.Automatic };
      await timed(times.hover, async () =>
        (await hovers).provideHover(document, range.start, token),
      );
      await timed(times.codeActions, async () =>
        (await actions).provideCodeActions(document, range, context, token),
      );
    }
  }
  if (withLenses.length === 0) throw new Error("No file that was tried has a lens.");
  await setTimeout(5000);

  const blockOnEdits = await longestBlock(async () => {
    for (let index = 0; index < EDITS; index++) {
      const document =
        withLenses[Math.floor(((index % EDITED_FILES) / EDITED_FILES) * withLenses.length)];
      const edit = new vscode.WorkspaceEdit();
      edit.insert(document.uri, new vscode.Position(0, 0), `const edit${index} = {};\n`);
      await vscode.workspace.applyEdit(edit);
      await timed(times.edit, async () => (await lenses).provideCodeLenses(document, token));
      await setTimeout(100);
    }
  });

  await setTimeout(3000);
  const cpuBefore = process.cpuUsage();
  const workerBefore = worker.performance.eventLoopUtilization();
  await setTimeout(5000);
  const { user, system } = process.cpuUsage(cpuBefore);
  const result = {
    times,
    blockAtStart,
    blockOnEdits,
    idleWorker: Math.max(0, worker.performance.eventLoopUtilization(workerBefore).active),
    idleHost: (user + system) / 1000,
  };
  writeFileSync(join(root.fsPath, "../result.json"), JSON.stringify(result));
}

/** VS Code's commands wait for TypeScript's providers too, so ours are timed by themselves. */
function nextProvider(register: string) {
  const original = vscode.languages[register];
  return new Promise((resolve) => {
    vscode.languages[register] = (selector, provider, ...rest) => {
      resolve(provider);
      return original(selector, provider, ...rest);
    };
  });
}

async function timed(times: number[], work: () => Promise<unknown>) {
  const start = performance.now();
  const result = await work();
  times.push(performance.now() - start);
  return result;
}

/** Counts whatever holds up the host, VS Code's own extensions included. */
async function longestBlock(work: () => Promise<void>) {
  const delays = monitorEventLoopDelay({ resolution: 1 });
  delays.enable();
  await setTimeout(10);
  await work();
  delays.disable();
  return delays.max / 1e6;
}

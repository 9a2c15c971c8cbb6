// Usage: node graph-in-editor.mjs FOLDER RUNS. Times the graph in a real VS Code, and prints JSON.
import { measureLabels } from "../editor/graph-measures.mjs";
import { openEditor } from "../host/editor.mjs";

const [folder, runs] = process.argv.slice(2);
const editor = await openEditor(folder);
try {
  await editor.waitUntilAnalyzed();
  const openings = [];
  for (let run = 0; run < Number(runs); run++) openings.push(await timeOpening());
  const canvas = editor.webview.locator(".canvas");
  const result = {
    emptyPanel: median(openings.map(({ emptyPanel }) => emptyPanel)),
    picture: median(openings.map(({ picture }) => picture)),
    labels: await canvas.evaluate(measureLabels),
    everything: await editor.webview
      .getByRole("button", { name: "Everything" })
      .evaluate(timeClick),
    longestFrame: await timePanning(canvas),
  };
  console.log(JSON.stringify(result));
} finally {
  await editor.close();
}

function median(values) {
  return values.sort((a, b) => a - b)[values.length >> 1];
}

/** From the click on the command until VS Code hands the page its new panel, and on to the picture. */
async function timeOpening() {
  const { page, webview } = editor;
  await editor.runCommand("View: Close All Editors");
  await page.locator("iframe.webview").waitFor({ state: "detached" });
  await page.evaluate(() => {
    const note = () => (window.clickedAt = performance.timeOrigin + performance.now());
    addEventListener("click", note, { capture: true, once: true });
  });
  await editor.runCommand("Static Lens: Show Graph");
  // Read from the page's own clock, since Playwright looks only now and then.
  const [startedAt, shownAt] = await webview
    .getByRole("treeitem")
    .first()
    .evaluate(() =>
      [performance.getEntriesByType("resource")[0], performance.getEntriesByName("picture")[0]].map(
        ({ startTime }) => performance.timeOrigin + startTime,
      ),
    );
  const clickedAt = await page.evaluate(() => window.clickedAt);
  return { emptyPanel: startedAt - clickedAt, picture: shownAt - startedAt };
}

async function timeClick(button) {
  const start = performance.now();
  button.click();
  await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
  return performance.now() - start;
}

async function timePanning(canvas) {
  const { x, y } = await canvas.boundingBox();
  const transform = () => canvas.locator(".scene").getAttribute("transform");
  const before = await transform();
  await canvas.evaluate(() => {
    window.frameTimes = [];
    const tick = () => window.frameTimes.push(performance.now()) && requestAnimationFrame(tick);
    tick();
  });
  const { mouse } = editor.page;
  await mouse.move(x + 5, y + 5);
  await mouse.down();
  await mouse.move(x + 300, y + 200, { steps: 60 });
  await mouse.move(x + 50, y + 50, { steps: 60 });
  await mouse.up();
  if ((await transform()) === before) throw new Error("Dragging did not move the picture.");
  const times = await canvas.evaluate(() => window.frameTimes);
  return Math.max(...times.slice(1).map((time, position) => time - times[position]));
}

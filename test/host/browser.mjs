import { createRequire } from "node:module";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";
import { findOnPath } from "../../.scripts/run.mjs";
import { installChromium } from "./install.mjs";

const WINDOW_TRIES = 3;
const WINDOW_MILLISECONDS = 90_000;

/** A headless Chromium that can reach nothing but loopback. */
export async function launchBrowser() {
  return chromium.launch({
    ...(await findChromium()),
    // Playwright would close the browser and leave this process running.
    handleSIGTERM: false,
    handleSIGHUP: false,
    args: [
      "--disable-background-networking",
      "--disable-component-update",
      "--disable-sync",
      "--disable-quic",
      "--host-resolver-rules=MAP * ~NOTFOUND , EXCLUDE 127.0.0.1",
    ],
  });
}

/** On a busy machine VS Code now and then gives up on its extension host; a reload starts another. */
export async function openWindow(page, server, options) {
  for (let tries = 0; tries < WINDOW_TRIES; tries++) {
    await page.goto(server.urlFor(options), { timeout: 0 });
    const deadline = Date.now() + WINDOW_MILLISECONDS;
    while (Date.now() < deadline) {
      if (server.hasRunExtensions()) return;
      await setTimeout(500);
    }
  }
  throw new Error(`VS Code started no extension host in ${WINDOW_TRIES} tries.`);
}

/** Gives a page that is signed in to the server. */
export async function openPage(browser, server, options = {}) {
  const context = await browser.newContext({ viewport: { width: 1400, height: 900 }, ...options });
  await context.request.post(`${server.origin}/login`, {
    form: { password: server.password },
    maxRedirects: 0,
  });
  return context.newPage();
}

async function findChromium() {
  const names = ["chromium", "chromium-browser", "google-chrome"];
  const executablePath = process.env.STATIC_LENS_CHROMIUM ?? names.map(findOnPath).find(Boolean);
  if (executablePath) return { executablePath };
  if (process.platform !== "linux") return { channel: "chrome" };

  const entry = createRequire(join(installChromium(), "package.json")).resolve(
    "@sparticuz/chromium",
  );
  const { default: packaged } = await import(pathToFileURL(entry).href);
  return { executablePath: await packaged.executablePath() };
}

import { createRequire } from "node:module";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";
import { findOnPath } from "../../.scripts/run.mjs";
import { installChromium } from "./install.mjs";

/** A headless Chromium that can reach nothing but loopback. */
export async function launchBrowser() {
  return chromium.launch({
    ...(await findChromium()),
    args: [
      "--disable-background-networking",
      "--disable-component-update",
      "--disable-sync",
      "--disable-quic",
      "--host-resolver-rules=MAP * ~NOTFOUND , EXCLUDE 127.0.0.1",
    ],
  });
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

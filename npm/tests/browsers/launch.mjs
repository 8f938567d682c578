// Three browsers behind the same few calls. Clicks and keys are the browser's own, not a script's.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { launchChromium, launchFirefox } from "./puppeteer.mjs";
import { launchWebKit } from "./webkit.mjs";

const LAUNCHERS = { Chromium: launchChromium, Firefox: launchFirefox, WebKit: launchWebKit };

/** The browser's `folder` takes its downloads, and goes when it closes. */
export async function launch(name) {
  const folder = mkdtempSync(join(tmpdir(), "basewise-"));
  const remove = () => rmSync(folder, { recursive: true, maxRetries: 10 });
  try {
    const browser = await LAUNCHERS[name](folder);
    return { ...browser, folder, close: () => browser.close().finally(remove) };
  } catch (error) {
    remove();
    throw error;
  }
}

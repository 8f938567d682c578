// Chromium and Firefox, headless. Puppeteer's defaults turn off their updates and telemetry.
import { createRequire } from "node:module";
import { join } from "node:path";
import process from "node:process";
import { runtimeFolder } from "../../../scripts/tools.mjs";
import { chromiumProgram, programPath } from "./programs.mjs";
import { PATIENCE_MS } from "./until.mjs";

const OFFLINE_FIREFOX = {
  "browser.region.network.url": "",
  "browser.region.update.enabled": false,
  "extensions.blocklist.enabled": false,
  "extensions.systemAddon.update.enabled": false,
  "network.captive-portal-service.enabled": false,
  "network.connectivity-service.enabled": false,
  "dom.push.connection.enabled": false,
  "toolkit.telemetry.enabled": false,
  // Whatever is left can look up no name, and asks no proxy to.
  "network.dns.disabled": true,
  "network.proxy.type": 0,
};

async function launch(options) {
  const require = createRequire(join(runtimeFolder("browsers", "--ignore-scripts"), "/"));
  const browser = await require("puppeteer-core").launch({
    defaultViewport: { width: 1100, height: 800 },
    timeout: PATIENCE_MS,
    ...options,
  });
  const page = await browser.newPage();
  page.setDefaultTimeout(PATIENCE_MS);
  return {
    version: await browser.version(),
    open: (url) => page.goto(url),
    evaluate: (work, ...values) => page.evaluate(work, ...values),
    click: (selector) => page.click(selector),
    type: (selector, text) => page.type(selector, text),
    pickFile: async (selector, path) => (await page.$(selector)).uploadFile(path),
    async pressControl(key) {
      await page.keyboard.down("Control");
      await page.keyboard.press(key);
      await page.keyboard.up("Control");
    },
    close: () => browser.close(),
  };
}

export function launchChromium(folder) {
  const { executablePath, args } = chromiumProgram();
  return launch({
    executablePath,
    // Chromium's sandbox does not start for root, as in a container.
    args: [...args, ...process.getuid?.() ? [] : ["--no-sandbox"]],
    downloadBehavior: { policy: "allow", downloadPath: folder },
  });
}

export function launchFirefox(folder) {
  return launch({
    browser: "firefox",
    executablePath: programPath("FIREFOX", "firefox-esr", "firefox"),
    env: { ...process.env, HOME: folder },
    extraPrefsFirefox: {
      ...OFFLINE_FIREFOX,
      "browser.download.folderList": 2,
      "browser.download.dir": folder,
      "browser.download.alwaysOpenPanel": false,
    },
  });
}

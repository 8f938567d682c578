// What a user does on the offline page, in any of the browsers.
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { until } from "./until.mjs";

export async function openPage(browser, url) {
  const { click, evaluate, folder } = browser;
  const read = (selector, property = "textContent") =>
    evaluate((selector, name) => document.querySelector(selector)?.[name], selector, property);
  const says = (pattern, selector = "#output-count") => until(() => read(selector), pattern);

  await browser.open(url);
  await says(/^0 characters/);
  return {
    click,
    evaluate,
    read,
    says,
    type: (text) => browser.type("#input", text),
    shows: (text) => until(() => read("#output", "value"), text),
    pick(name, content) {
      writeFileSync(join(folder, name), content);
      return browser.pickFile("#file", join(folder, name));
    },

    /** Pastes with the keyboard, so no browser needs leave to read the clipboard. */
    async clipboard() {
      await evaluate(() => {
        globalThis.pasted = undefined;
        addEventListener("paste", (event) => {
          globalThis.pasted = event.clipboardData.getData("text/plain");
          event.preventDefault();
          event.stopPropagation();
        }, { capture: true, once: true });
      });
      await click("#input");
      await browser.pressControl("v");
      await until(() => evaluate(() => typeof globalThis.pasted), "string");
      // As JSON, since a driver may drop a BOM from the start of a string.
      return JSON.parse(await evaluate(() => JSON.stringify(globalThis.pasted)));
    },

    /** Waits until the download of that name holds these bytes. */
    saved(name, bytes) {
      const path = join(folder, name);
      return until(() => existsSync(path) && readFileSync(path), bytes);
    },
  };
}

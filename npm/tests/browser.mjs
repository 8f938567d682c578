// Runs the conformance suite in headless Chromium, and prints its summaries as JSON.
// Usage: node browser.mjs CONFORMANCE_BUNDLE
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import process from "node:process";
import { root } from "../../scripts/tools.mjs";
import { launchChromium } from "./chromium.mjs";

const RUN = `import * as library from "/dist/esm/mod.js"; import { conform } from "/conformance.js";
const summary = conform(library).catch((error) => String(error));`;

const PAGES = {
  "/page.js": `${RUN} globalThis.summary = summary;`,
  "/worker.js": `${RUN} summary.then(postMessage);`,
  "/spawn.js": `globalThis.summary = new Promise((resolve) => {
    const worker = new Worker("/worker.js", { type: "module" });
    worker.onmessage = worker.onerror = (event) => resolve(event.data ?? "the worker failed");
  });`,
  "/script-tag.js": `const ours = Base64.noConflict();
    globalThis.summary = [ours.encode("fig"), ours.base32.encode("foo"), Base64];`,
  "/earlier.js": 'globalThis.Base64 = "earlier";',
  "/conformance.js": readFileSync(process.argv[2]),
};

const server = createServer((request, response) => {
  const { pathname, searchParams } = new URL(request.url, "http://localhost");
  if (searchParams.has("csp")) response.setHeader("Content-Security-Policy", "script-src 'self'");
  response.setHeader(
    "Content-Type",
    `${pathname === "/" ? "text/html" : "text/javascript"}; charset=utf-8`,
  );
  const tags = searchParams.getAll("classic").map((source) => `<script src="${source}"></script>`);
  if (pathname === "/") {
    response.end(
      `${tags.join("")}<script type="module" src="${searchParams.get("module")}"></script>`,
    );
  } else {response.end(
      pathname.startsWith("/dist/") ? readFileSync(join(root, pathname)) : PAGES[pathname],
    );}
});
await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));

const browser = await launchChromium();
try {
  const summaries = {};
  for (
    const [name, query] of Object.entries({
      page: "module=/page.js",
      worker: "module=/spawn.js",
      csp: "module=/page.js&csp",
      scriptTag: "classic=/earlier.js&classic=/dist/basewise.min.js&module=/script-tag.js",
    })
  ) {
    const page = await browser.newPage();
    await page.goto(`http://127.0.0.1:${server.address().port}/?${query}`, { timeout: 300_000 });
    summaries[name] = await page.evaluate(() => globalThis.summary);
  }
  console.log(JSON.stringify(summaries));
} finally {
  await browser.close();
  server.close();
}

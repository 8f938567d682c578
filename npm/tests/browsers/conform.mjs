// Runs the conformance suite on an installed package, in one browser.
import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { join } from "node:path";
import { untilNot } from "./until.mjs";

const RUN = `const summary = Promise.all([import("/dist/esm/mod.js"), import("/conformance.js")])
  .then(([library, { conform }]) => conform(library)).catch(String);`;

const SCRIPTS = {
  "/page.js": `${RUN} summary.then((value) => globalThis.summary = value);`,
  "/worker.js": `${RUN} summary.then((value) => postMessage(value));`,
  "/spawn.js": `const worker = new Worker("/worker.js", { type: "module" });
    worker.onmessage = worker.onerror = ({ data }) => globalThis.summary = data ?? "it failed";`,
  "/earlier.js": `globalThis.Base64 = "earlier";
    onerror = (message) => globalThis.summary = message;`,
  "/script-tag.js": `const ours = Base64.noConflict();
    globalThis.summary = [ours.encode("fig"), ours.base32.encode("foo"), Base64];`,
};

const PAGES = {
  page: ["/page.js"],
  worker: ["/spawn.js"],
  csp: ["/page.js"],
  scriptTag: ["/earlier.js", "/dist/basewise.min.js", "/script-tag.js"],
};

async function serve(installed, suite) {
  const server = createServer(async (request, response) => {
    const { pathname } = new URL(request.url, "http://127.0.0.1");
    const tags = PAGES[pathname.slice(1)]?.map((source) => `<script src="${source}"></script>`);
    const path = pathname === "/conformance.js" ? suite : join(installed, pathname);
    const body = tags?.join("") ?? SCRIPTS[pathname] ?? await readFile(path).catch(() => undefined);
    response.writeHead(body ? 200 : 404, {
      "Content-Type": `text/${tags ? "html" : "javascript"}; charset=utf-8`,
      ...pathname === "/csp" && { "Content-Security-Policy": "script-src 'self'" },
    }).end(body);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  return server;
}

/** The summary from each of the pages. `suite` is the path of the suite's bundle. */
export async function summariesIn(browser, installed, suite) {
  const server = await serve(installed, suite);
  try {
    const summaries = {};
    for (const name of Object.keys(PAGES)) {
      await browser.open(`http://127.0.0.1:${server.address().port}/${name}`);
      summaries[name] = await untilNot(
        () => browser.evaluate(() => globalThis.summary ?? null),
        null,
      );
    }
    return summaries;
  } finally {
    server.close();
    server.closeAllConnections();
  }
}

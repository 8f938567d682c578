// An installed package in one browser: its library, and its page from file://.
// Usage: node checks.mjs BROWSER INSTALLED_FOLDER CONFORMANCE_BUNDLE EXPECTED_SUMMARY
import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { randomBytes } from "node:crypto";
import { join } from "node:path";
import process from "node:process";
import { after, test } from "node:test";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { summariesIn } from "./conform.mjs";
import { launch } from "./launch.mjs";
import { openPage } from "./offline_page.mjs";
import { until } from "./until.mjs";

const GIF = "R0lGODlhAgABAIAAAAAAAP///ywAAAAAAgABAAACAkQKADs=";
// More than the output field shows.
const LONG_TEXT = "小飼弾 plum\n".repeat(10_000);

const VERDICT = /– (?!Copying)/;

const [name, installed, suite, summary] = process.argv.slice(2);
const browser = await launch(name);
after(() => browser.close());

const base64Of = (data) => Buffer.from(data).toString("base64");

function onPage(title, work) {
  const url = pathToFileURL(join(installed, "dist/basewise.html")).href;
  test(title, async () => work(await openPage(browser, url)));
}

async function assertCopies({ click, says, clipboard }, button, text) {
  await click(button);
  assert.match(await says(VERDICT), /– Copied$/);
  const copied = await clipboard();
  assert(copied === text, `${copied.length} characters were copied, of ${text.length}`);
}

test(`${browser.version} conforms: a page, a Worker, a policy, a script tag`, async () => {
  const expected = JSON.parse(summary);
  assert.deepEqual(await summariesIn(browser, installed, suite), {
    page: expected,
    worker: expected,
    csp: { ...expected, webAssembly: false },
    scriptTag: ["Zmln", "MZXW6===", "earlier"],
  });
});

onPage("it encodes, copies and decodes", async (page) => {
  await page.type("plum?");
  await page.shows("cGx1bT8=");
  await assertCopies(page, "#copy", "cGx1bT8=");
  await page.click("#swap");
  await page.shows("plum?");
  await assertCopies(page, "#copy", "plum?");
});

onPage("an error says where it is, and selects the place", async (page) => {
  await page.click("#decode");
  await page.type("Zm*n");
  await page.says(/column 3/, "#error");
  await until(() => page.read("#input", "selectionStart"), 2);
  assert(await page.read("#copy", "disabled"));
});

onPage("a file of several slices is copied, downloaded and swapped whole", async (page) => {
  const bytes = randomBytes(2_400_000);
  await page.pick("large", bytes);
  await page.says(/3.2 MB; the first/);
  await assertCopies(page, "#copy", base64Of(bytes));
  await page.click("#swap");
  await page.says(/2.4 MB of binary data/);
  await page.click("#download");
  await page.saved("decoded.bin", bytes);
});

onPage("each value in a text can be seen, copied and saved", async (page) => {
  await page.click("#decode");
  await page.pick(
    "values",
    JSON.stringify({ logo: GIF, short: "Zmln", long: base64Of(LONG_TEXT) }),
  );
  await until(() => page.read("#rows img", "naturalWidth"), 2);
  await assertCopies(page, '[aria-label="Copy short"]', "fig");
  await assertCopies(page, '[aria-label="Copy long"]', LONG_TEXT);
  await page.click('[aria-label="Save logo"]');
  await page.saved("logo.gif", Buffer.from(GIF, "base64"));
});

onPage("gzip is unpacked", async (page) => {
  await page.click("#decode");
  await page.pick("packed", base64Of(gzipSync("plum")));
  await page.says(/^Unpack it/, "#remedies");
  await page.click("#remedies button");
  await page.shows("plum");
});

for (const [length, text] of Object.entries({ short: "fig", long: LONG_TEXT })) {
  onPage(`a ${length} text is copied with its BOM`, async (page) => {
    await page.click("#decode");
    await page.pick(`marked-${length}`, base64Of(`\ufeff${text}`));
    await page.shows(new RegExp(text.slice(0, 3)));
    await assertCopies(page, "#copy", `\ufeff${text}`);
  });

  onPage(`a refusal to copy a ${length} text is told`, async (page) => {
    await page.pick(`refused-${length}`, text);
    await page.shows(new RegExp(base64Of(text).slice(0, 4)));
    await page.evaluate(() => {
      const refuse = () => Promise.reject(new DOMException("", "NotAllowedError"));
      Object.assign(navigator.clipboard, { write: refuse, writeText: refuse });
    });
    await page.click("#copy");
    await page.says(/Not copied: the browser refused the clipboard/);
  });
}

onPage("a result that turns binary past what is shown is not copied", async (page) => {
  await page.click("#decode");
  await page.pick("mixed", base64Of([...Buffer.from(LONG_TEXT), 0xff]));
  await page.says(/the first/);
  await page.click("#copy");
  assert.match(await page.says(VERDICT), /not all text/);
});

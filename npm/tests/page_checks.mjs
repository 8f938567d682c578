// Uses dist/basewise.html from file://, with the network off.
import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { execFileSync } from "node:child_process";
import { randomBytes } from "node:crypto";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { chromium } from "playwright-core";
import { root } from "../../scripts/tools.mjs";
import { chromiumProgram } from "./browsers/programs.mjs";

const URL = pathToFileURL(join(root, "dist/basewise.html")).href;
const GIF = "R0lGODlhAgABAIAAAAAAAP///ywAAAAAAgABAAACAkQKADs=";
const browser = await chromium.launch(chromiumProgram());
after(() => browser.close());

const base64Of = (data) => Buffer.from(data).toString("base64");

/** Every test also checks that nothing was asked for, kept or logged as an error. */
function onPage(name, work, options) {
  test(name, async () => {
    const context = await browser.newContext({
      offline: true,
      permissions: ["clipboard-read", "clipboard-write"],
      ...options,
    });
    const page = await context.newPage();
    const faults = [];
    page.on(
      "request",
      (request) =>
        request.url() === URL || request.url().startsWith("blob:") || faults.push(request.url()),
    );
    page.on("pageerror", (error) => faults.push(error));
    page.on("dialog", (dialog) => faults.push(dialog.message()));
    page.on(
      "console",
      (message) => message.type() === "error" && !page.expectsErrors && faults.push(message.text()),
    );
    await page.goto(URL);
    const press = (name) => page.getByRole("button", { name, exact: true }).click();
    await work({
      page,
      press,
      input: page.getByLabel("Input"),
      decode: () => page.getByLabel("Decode").check(),
      shows: (text) =>
        page.waitForFunction((text) => document.getElementById("output").value === text, text),
      says: (text) => page.getByText(text).first().waitFor(),
      async download() {
        const [download] = await Promise.all([page.waitForEvent("download"), press("Download")]);
        return [download.suggestedFilename(), readFileSync(await download.path())];
      },
    });
    assert.deepEqual([faults, page.url()], [[], URL]);
    assert.equal(
      await page.evaluate(() =>
        localStorage.length + sessionStorage.length + document.cookie.length
      ),
      0,
    );
    await context.close();
  });
}

onPage(
  "it encodes while typing, with each setting",
  async ({ page, input, press, shows, says }) => {
    await input.pressSequentially("?>👻");
    await shows("Pz7wn5G7");
    await says("3 characters, 6 bytes");
    await input.fill("??>?");
    await press("URL-safe");
    await shows("Pz8-Pw");
    await page.getByLabel("Padding").check();
    await page.getByLabel("Wrap at").fill("4");
    await shows("Pz8-\nPw==");
    await press("Data URL");
    await shows("data:text/plain;charset=utf-8;base64,Pz8+Pw==");
    await press("Copy");
    await says("Copied");
    assert.equal(
      await page.evaluate(() => navigator.clipboard.readText()),
      "data:text/plain;charset=utf-8;base64,Pz8+Pw==",
    );
    await press("Swap");
    await shows("??>?");
    await press("Swap");
    await page.getByLabel("Variant").selectOption("hex");
    await page.getByLabel("Charset").selectOption("utf-16be");
    await shows("003f\n003f\n003e\n003f");
  },
);

onPage("decoded markup stays text", async ({ page, input, decode, shows, says }) => {
  await decode();
  await input.fill('"PGI+ZmlnPC9iPg%3D%3D"');
  await shows("<b>fig</b>");
  await says("quotes, percent escapes");
  const svg = '<svg xmlns="http://www.w3.org/2000/svg" onload="alert(1)"/>';
  await input.fill(`data:image/svg+xml;base64,${base64Of(svg)}`);
  await shows(svg);
  await input.fill(JSON.stringify({ "<img src=x onerror=alert(1)>": base64Of(svg), "b": "Zmln" }));
  await page.getByRole("cell", { name: svg }).waitFor();
  assert.equal(await page.locator("main b, main svg, main img").count(), 0);
});

onPage("its policy forbids a request", async ({ page }) => {
  page.expectsErrors = true;
  const blocked = await page.evaluate(() =>
    new Promise((resolve) => {
      document.addEventListener("securitypolicyviolation", (event) =>
        resolve(event.effectiveDirective));
      fetch("data:,a").then(() =>
        resolve("fetched"), () => {});
    })
  );
  assert.equal(blocked, "connect-src");
});

onPage(
  "an error selects its place, and typing on loses nothing",
  async ({ page, input, decode, says }) => {
    const selects = (range) =>
      page.waitForFunction((range) => {
        const { selectionStart, selectionEnd } = document.getElementById("input");
        return `${selectionStart}-${selectionEnd}` === range;
      }, range);
    await decode();
    await input.fill('"Zmln\nZm*n"');
    await says("line 2, column 3");
    await selects("8-9");
    await input.fill("");
    await input.pressSequentially("Z*l");
    await selects("1-2");
    await page.keyboard.type("n");
    assert.equal(await input.inputValue(), "Z*ln");
  },
);

onPage(
  "values and a JWT's parts are a table, and a refusal's choices are buttons",
  async ({ page, input, decode, press, shows }) => {
    const row = (name) => page.getByRole("row", { name }).waitFor();
    await decode();
    await input.fill("eyJhbGciOiJub25lIn0.eyJuIjoxfQ.c2ln");
    await row(/payload base64url \{ "n": 1 \}/);
    await row(/signature base64url/);
    await input.fill("kind: Secret\ndata:\n  user: Zmln\n  password: cGx1bQ==");
    await row("password base64 plum");
    await press("user");
    await shows("fig");
    await input.fill("cGVhcg\ncXVpbmNl\ncGx1bQ");
    await press("Read one value a line");
    await shows("pear\nquince\nplum\n");
    await input.fill(base64Of(gzipSync("plum")));
    await press("Unpack it");
    await shows("plum");
    await page.getByLabel("Variant").selectOption("base58check");
    await input.fill("1111111111111111111114oLvT2");
    await page.getByText("version prefix, 0x00").waitFor();
  },
);

onPage(
  "the values in any text are listed, and each can be opened, copied and saved",
  async ({ page, input, decode, press, shows, says }) => {
    const packed = base64Of(gzipSync("plum and fig"));
    const text = `apiVersion: v1\nkind: Config\nlogo: ${GIF}\nrelease: ${packed}\n`;
    await decode();
    await input.fill(text);
    await says("base64 → gzip");
    assert.deepEqual([
      await page.locator("#error").textContent(),
      await page.locator("#rows tr").count(),
    ], ["", 2]);
    await page.waitForFunction(() => document.querySelector("#rows img")?.naturalWidth === 2);
    await press("release");
    await shows("plum and fig");
    assert.equal(
      await input.evaluate(({ value, selectionStart, selectionEnd }) =>
        value.slice(selectionStart, selectionEnd)
      ),
      packed,
    );
    await press("Copy release");
    await says("Copied");
    assert.equal(await page.evaluate(() => navigator.clipboard.readText()), "plum and fig");
    const [saved] = await Promise.all([page.waitForEvent("download"), press("Save logo")]);
    assert.deepEqual([saved.suggestedFilename(), base64Of(readFileSync(await saved.path()))], [
      "logo.gif",
      GIF,
    ]);
    await input.fill("eyJhbGciOiJub25lIn0.eyJleHAiOjE3MDAwMDAwMDB9.");
    await says("2023-11-14 22:13:20 UTC (the token has expired)");
  },
);

const secretWith = (values, lineEnd = "\n") =>
  [
    "kind: Secret # ours",
    "data:",
    ...Object.entries(values).map(([name, value]) => `  ${name}: ${base64Of(value)}`),
    "",
  ].join(lineEnd);

onPage(
  "a certificate shows its names and dates, and a private key shows only when opened",
  async ({ page, input, decode, press, shows, says }) => {
    const request = "req -x509 -newkey ed25519 -nodes -keyout - -subj /CN=<b>plum";
    const names = ["-addext", "subjectAltName=DNS:plum.example"];
    const made = execFileSync("openssl", [...request.split(" "), ...names], { stdio: "pipe" });
    const [key, certificate] = `${made}`.split(/(?=-----BEGIN)/);
    await decode();
    await input.fill(certificate);
    await says(/subject: +CN=<b>plum\s+other names: DNS:plum.example[^]*still in date/);
    await input.fill(secretWith({ "tls.crt": certificate, "tls.key": key }));
    await page.getByRole("row", { name: /tls.crt base64 certificate CN=<b>plum; exp/ }).waitFor();
    const table = await page.getByRole("table").innerText();
    assert.match(table, /issuer: +CN=<b>plum[^]*private key \(Ed25519\)/);
    assert(!table.includes(key.split("\n")[1].slice(0, 8)));
    await press("tls.key");
    await shows(key);
  },
);

const fileOf = (name, data) => ({ name, mimeType: "text/plain", buffer: Buffer.from(data) });

onPage(
  "changes add up, and the new document can be copied",
  async ({ page, input, decode, press, shows, says }) => {
    const field = page.getByRole("textbox", { name: "New value" });
    await decode();
    await input.fill(secretWith({ user: "fig", password: "plum" }));
    await press("Change user");
    await field.fill("dropped");
    await page.keyboard.press("Escape");
    await press("Change user");
    await field.waitFor();
    assert.equal(await field.inputValue(), "fig");
    await field.fill("pear 👻");
    await press("Apply");
    await shows(secretWith({ user: "pear 👻", password: "plum" }));
    await says("the input field holds each line end as LF");
    await press("Change password");
    await field.fill("quince");
    await press("Apply");
    const expected = secretWith({ user: "pear 👻", password: "quince" });
    await shows(expected);
    await press("user");
    await shows("pear 👻");
    await press("Show the changed document");
    await shows(expected);
    await press("Copy");
    await says("Copied");
    assert.equal(await page.evaluate(() => navigator.clipboard.readText()), expected);
  },
);

onPage(
  "a change keeps CR LF, and takes a file where a field would alter the bytes",
  async ({ page, decode, press, says, download }) => {
    const field = page.getByRole("textbox", { name: "New value" });
    const values = { motd: "\ufeffa\r\nb", mixed: "a\r\nb\n", key: [255, 0] };
    await decode();
    await page.locator("#file").setInputFiles(fileOf("s.yaml", secretWith(values, "\r\n")));
    await press("Change motd");
    await says("Its lines end in CR LF");
    await field.press("Control+End");
    await field.pressSequentially("\nc");
    await press("Apply");
    await says("changed motd");
    values.motd += "\r\nc";
    for (const [name, reason] of [["mixed", "change its line ends"], ["key", "not plain text"]]) {
      await press(`Change ${name}`);
      await says(reason);
      assert(await field.isHidden());
      values[name] = [254, 13, 10, name.length];
      const [chooser] = await Promise.all([
        page.waitForEvent("filechooser"),
        press("Choose a file"),
      ]);
      await chooser.setFiles(fileOf("new", values[name]));
      await says(`changed ${name}`);
    }
    assert.deepEqual(await download(), ["s.yaml", Buffer.from(secretWith(values, "\r\n"))]);
  },
);

onPage("a value that cannot be changed says why", async ({ page, input, decode, press, says }) => {
  const isDisabled = (name) => page.getByRole("button", { name: `Change ${name}` }).isDisabled();
  const aliased = 'kind: Secret\ndata:\n  user: &u "cGx1bSBhbmQgZmln"\n  again: *u\n  b: Zmln\n';
  await decode();
  await input.fill("eyJhbGciOiJub25lIn0.eyJuIjoxfQ.");
  await says("it is a part of a JWT");
  assert(await isDisabled("payload"));
  await input.fill(aliased);
  await says("a YAML alias repeats it");
  assert.deepEqual([await isDisabled("user"), await isDisabled("b")], [true, false]);
  // In a long list, a value is tried only when it is asked for.
  const others = Array.from(
    { length: 150 },
    (_, at) => `  n${at}: ${base64Of("pear ".repeat(60))}\n`,
  );
  await input.fill(aliased + others.join(""));
  await says("n149");
  await press("Change user");
  await page.getByRole("dialog").getByText("a YAML alias repeats it").waitFor();
});

onPage("not sure finds the variant", async ({ page, input, shows, says }) => {
  await page.getByLabel("Variant").selectOption("not sure");
  await input.fill("OBWHK3JAMFXGIIDGNFTQ====");
  await shows("plum and fig");
  await says("this looks like base32");
});

onPage(
  "an image is previewed, and binary data downloads with its extension",
  async ({ page, input, decode, shows, download }) => {
    await decode();
    await input.fill(GIF);
    await page.waitForFunction(() => document.querySelector("#preview img")?.naturalWidth === 2);
    assert.deepEqual(await download(), ["decoded.gif", Buffer.from(GIF, "base64")]);
    await input.fill("/wA=");
    await shows(`0000  ${"ff 00".padEnd(24)} ..`);
    assert.deepEqual(await download(), ["decoded.bin", Buffer.from([255, 0])]);
  },
);

onPage("a file can be dropped or pasted", async ({ page, shows }) => {
  for (const [type, text] of [["drop", "fig"], ["paste", "plum"]]) {
    await page.evaluate(([type, text]) => {
      const data = new DataTransfer();
      data.items.add(new File([text], "a.txt"));
      const Kind = type === "drop" ? DragEvent : ClipboardEvent;
      document.body.dispatchEvent(
        new Kind(type, { dataTransfer: data, clipboardData: data, bubbles: true }),
      );
    }, [type, text]);
    await shows(base64Of(text));
  }
});

onPage(
  "100 MB streams there and back, and can be cancelled",
  async ({ page, press, says, download }) => {
    const folder = mkdtempSync(join(tmpdir(), "basewise-"));
    const bytes = Buffer.alloc(100e6, randomBytes(9999));
    writeFileSync(join(folder, "large"), bytes);
    try {
      // The page must take a click while the work is under way.
      await page.evaluate(() => {
        const watcher = new MutationObserver(() => {
          if (document.getElementById("progress").value < 0.2) return;
          watcher.disconnect();
          setTimeout(() => document.getElementById("cancel").click());
        });
        watcher.observe(document.getElementById("progress"), { attributes: true });
      });
      await page.locator("#file").setInputFiles(join(folder, "large"));
      await says("Cancelled");
      assert(await page.evaluate(() => document.getElementById("progress").value < 0.9));
      await page.locator("#file").setInputFiles(join(folder, "large"));
      await says("133.3 MB; the first");
      await press("Swap");
      await says("100.0 MB of binary data");
      assert((await download())[1].equals(bytes));
    } finally {
      rmSync(folder, { recursive: true });
    }
  },
);

onPage("it fits a phone, and works by keyboard alone", async ({ page, shows }) => {
  await page.getByLabel("Encode").focus();
  await page.keyboard.press("ArrowRight");
  while (await page.evaluate(() => document.activeElement.id !== "input")) {
    await page.keyboard.press("Tab");
  }
  await page.keyboard.type("Zmln");
  await shows("fig");
  assert(await page.evaluate(() => document.documentElement.scrollWidth <= 320));
}, { viewport: { width: 320, height: 640 }, colorScheme: "dark" });

onPage(
  "an error that comes late leaves the user's own selection alone",
  async ({ page, decode, says }) => {
    await decode();
    await page.evaluate(() => {
      const input = document.getElementById("input");
      input.value = "Zm*vZmln";
      input.dispatchEvent(new InputEvent("input", { inputType: "insertFromPaste" }));
      input.select();
    });
    await says("Invalid base64");
    const selected = await page.getByLabel("Input").evaluate((
      input,
    ) => [input.selectionStart, input.selectionEnd]);
    assert.deepEqual(selected, [0, 8]);
  },
);

// A label is the same however the text arrives, and picks its value for `decode` and `edit`.
import { assertEquals, assertStringIncludes } from "@std/assert";
import { gzipSync } from "node:zlib";
import { base64, base64url } from "../../mod.ts";
import { editableValue, openForChange } from "../../src/job/edit.ts";
import { findStage } from "../../src/job/find/find.ts";
import { fileNameOfFound } from "../../src/job/find/found_view.ts";
import type { Placed } from "../../src/views/find/listing.ts";
import { utf8 } from "../support/bytes.ts";
import { findIn, read } from "../support/paste.ts";
import { Random } from "../support/random.ts";

const random = new Random(1);
const noise = (between = "\n") =>
  base64.encode(random.noise(100), { wrap: 76 }).replaceAll("\n", between);

const plist = (...keys: string[]) =>
  `<plist>\n<dict>\n${
    keys.map((key) => `\t<key>${key}</key>\n\t<data>\n\t${noise("\n\t")}\n\t</data>\n`).join("")
  }</dict>\n</plist>\n`;

const mail = (...parts: string[]) =>
  `Content-Type: multipart/related; boundary=b\n\n${
    parts.map((headers) => `--b\nContent-Transfer-Encoding: base64\n${headers}\n\n${noise()}\n`)
      .join("")
  }--b--\n`.replaceAll("\n", "\r\n");

function entry(url: string, headerCount = 1, value = "plum {and} quince") {
  const headers = Array(headerCount).fill({ name: "url", value });
  return {
    _initiator: { stack: { callFrames: [{ url: "https://example.com/caller.js" }] } },
    request: { url, headers, headersSize: -1, postData: { text: '{"request": {"url": "no"}}' } },
    response: {
      headers,
      redirectURL: "https://example.com/next",
      content: { mimeType: "font/ttf", text: noise(""), encoding: "base64" },
    },
  };
}

const har = (entries: unknown[], indent = 2) => JSON.stringify({ log: { entries } }, null, indent);
const [A, B] = ["https://example.com/a%20b.png?q=1&r=%2F", "https://example.com/é/"];
const reversed = ({ request, response }: ReturnType<typeof entry>) => ({ response, request });
const LONG_NAME = "Отчёт за год ".repeat(12) + "1.pdf";
const sections = encodeURIComponent(LONG_NAME).match(/(?:%..|[^%]){1,20}/g)!
  .map((piece, at) => `;\n filename*${at}*=${at ? "" : "utf-8''"}${piece}`).join("");
const TOKEN = `${base64url.encode('{"typ":"JWT"}')}.${base64url.encode('{"n":1}')}.c2ln`;

const CASES: Record<string, [text: string, labels: (string | undefined)[]]> = {
  "a plist": [
    plist("com.example.icon", "a b/c", "R&amp;D &lt;1&gt;", "Größe", "5%25", "C:\\new", "&amp;lt;"),
    ["com.example.icon", "a b/c", "R&D <1>", "Größe", "5%25", "C:\\new", "&lt;"],
  ],
  "a repeated key": [plist("Icon", "Seal", "Icon"), ["Icon", "Seal", "Icon"]],
  "a plist's array": [
    `<key>All</key><array><data>${noise("")}</data></array>`,
    [undefined],
  ],
  "a plist in a string": [JSON.stringify({ a: 1, profile: plist("Seal") }), ["Seal"]],
  ".resx": [
    `<data name="$this.Icon" type="A, B" mimetype="application/x-a.base64">\n  <value>\n    ${
      noise("\n    ")
    }\n</value>\n</data>\n<data name="&gt;&gt;a"><value>${noise("")}</value></data>`,
    ["$this.Icon", ">>a"],
  ],
  "FB2": [
    `<binary content-type="image/png" id='обложка.png'>${noise()}</binary>`,
    ["обложка.png"],
  ],
  "elements that their attributes do not name": [
    `<user id="ann"><pin>${noise("")}</pin></user><seal id="7">${noise("")}</seal>`,
    [undefined, undefined],
  ],
  "a HAR file": [har([entry(A), entry(B), entry(A)]), [A, B, A]],
  "a HAR file on one line": [har([entry(A, 200), entry(B)], 0), [A, B]],
  "a HAR file with many headers": [har([entry(A, 130), entry(B, 130)]), [A, B]],
  "a URL out of reach": [
    har([entry(A), entry(B, 2000), entry(B, 60, "名".repeat(100)), entry(A)]),
    [A, undefined, undefined, A],
  ],
  "responses before their requests": [
    har([entry(A), entry(B)].map(reversed)),
    [undefined, undefined],
  ],
  "requests that lack their size": [
    har([entry(A, 0), entry(B, 50)]).replaceAll("headersSize", "other"),
    [A, undefined],
  ],
  "MHTML": [
    mail(`Content-Location: ${A}`, "Content-Location: https://example.com/\n folded.png"),
    [A, "https://example.com/folded.png"],
  ],
  "a mail's file names": [
    mail("Content-Type: a/b; name=a.pdf", `Content-Disposition: attachment${sections}`),
    [undefined, LONG_NAME],
  ],
};

const OTHER_TEXT = "The orchard opens at nine, and the cellar is locked.\n".repeat(3000);
const amongOtherText = (text: string) => `${OTHER_TEXT}\n${text}\n\n${OTHER_TEXT}`;

async function streamed(text: string) {
  const all: Placed[] = [];
  for await (const values of findStage(random.cut(utf8(text), 9000))) all.push(...values);
  return all;
}

/** The labelled values, each with the `--field` that picks it. */
function withFields(values: Placed[]) {
  return values.flatMap((found) => {
    const same = values.filter(({ label }) => label === found.label);
    const number = same.length > 1 ? `#${same.indexOf(found) + 1}` : "";
    return found.label === undefined ? [] : { ...found, field: found.label + number };
  });
}

const labelsOf = (values: Placed[]) => values.map(({ label }) => label);

for (const [kind, [text, labels]] of Object.entries(CASES)) {
  Deno.test(`labels in ${kind}: find and decode agree, alone and among other text`, async () => {
    for (const input of [text, amongOtherText(text)]) {
      const values = await streamed(input);
      assertEquals([labelsOf(values), labelsOf(await findIn(input))], [labels, labels]);
      for (const { field, bytes } of withFields(values)) {
        assertEquals(read([utf8(input)], "base64", { field }).bytes, base64.encode(bytes), field);
      }
    }
  });

  if (!labels.some(Boolean)) continue;
  Deno.test(`labels in ${kind}: edit changes that value alone`, async () => {
    const [values, file, content] = [
      await findIn(text),
      await openForChange(utf8(text)),
      noise(""),
    ];
    const bytes = base64.decode(content);
    for (const { field, range } of withFields(values)) {
      const changed = editableValue(file, field).fileFor(bytes, () => {});
      assertEquals(
        (await findIn(new TextDecoder().decode(changed))).map((found) => found.bytes),
        values.map((found) => found.range === range ? bytes : found.bytes),
      );
    }
  });
}

Deno.test("a refusal offers labels, and the names still count every value", async () => {
  const text = `${plist("Icon", "Seal", "Icon")}<Seal>${noise("")}</Seal>`;
  const [, second, , fourth] = (await findIn(text)).map(({ bytes }) => base64.encode(bytes));
  const given = (field?: string) => read([utf8(text)], "base64", { field });
  assertStringIncludes(given().error!, "--field: Icon#1, Seal#1, Icon#2, Seal#2");
  assertStringIncludes(given("Seal").error!, "--field: Seal#1, Seal#2");
  assertEquals([given("data#2").bytes, given("Seal#2").bytes], [second, fourth]);
});

Deno.test("a token's parts start with its label", async () => {
  const text = `<key>Session</key><string>${TOKEN}</string>`;
  assertEquals(labelsOf(await findIn(text)), ["Session.header", "Session.payload"]);
  const { bytes } = read([utf8(text)], "base64", { field: "Session.payload" });
  assertEquals(bytes, base64.encode('{"n":1}'));
});

Deno.test("a value too long to read has its label", async () => {
  const text = `<binary id="big.png">${noise("").slice(0, 132).repeat(70_000)}</binary>`;
  assertEquals((await streamed(text)).map(({ label, limit }) => [label, limit]), [
    ["big.png", "size"],
  ]);
});

Deno.test("a file is named by its label and its declared type, and never as a program", async () => {
  const rule = base64.encode("a { color: plum }");
  const element = (id: string, type: string, content = rule) =>
    `<binary id="${id}" content-type="${type}">${content}</binary>`;
  const typeLast = har([entry(A)]).replace(/("mimeType".*),([^}]*")/, "$2, $1");
  const cases = [
    [har([entry("https://example.com/x/caf%C3%A9.ttf?v=a/b")]), "café.ttf"],
    [har([entry("https://ann:pw@example.com/")]), "example.com.ttf"],
    [typeLast, "a_b.png.ttf"],
    [`src="data:text/css;base64,${rule}"`, "src.css"],
    [element("look", "Text/CSS; charset=utf-8"), "look.css"],
    [element("look", "text/css", base64.encode("%PDF-1.7\n%\0\0 and more")), "look.pdf"],
    [element("look", "text/css", base64.encode(gzipSync("a note on plums"))), "look.txt"],
    [element("a.json", "text/plain", base64.encode('{"fruit": "plum"}')), "a.json"],
    [element("../../run.sh", "application/x-sh"), "run.sh.txt"],
    [element("https://example.com/..%2F..%2Frun.js", "text/javascript"), "run.js.txt"],
  ];
  for (const [text, name] of cases) {
    const { stem, extension } = fileNameOfFound((await findIn(text))[0]);
    assertEquals(`${stem}.${extension}`, name);
  }
});

// Mail that nodemailer wrote, against what postal-mime reads from it.
import { assert, assertEquals, assertMatch } from "@std/assert";
import { Buffer } from "node:buffer";
// @ts-types="../support/untyped.d.ts"
import MailComposer from "nodemailer/lib/mail-composer";
// @ts-types="../support/untyped.d.ts"
import { encodeWord, foldLines } from "nodemailer/lib/mime-funcs";
import PostalMime from "postal-mime";
import { base64, decodePasted } from "../../mod.ts";
import { utf8 } from "../support/bytes.ts";
import { type Options, read } from "../support/paste.ts";
import { Random } from "../support/random.ts";

const NAMES = [
  "a.bin",
  "b.a.bin",
  "Résumé.pdf",
  "すもも と いちじく.png",
  'say "hi"; now.txt',
  "100% plum.dat",
  `${"a very long name, ".repeat(9)}.bin`,
  `${"長い名前".repeat(12)}.bin`,
];
// A text that quotes a part is no part.
const QUOTED_PART =
  "--x\nContent-Type: a/b; name=a.bin\nContent-Transfer-Encoding: base64\n\nZmln\n--x--";

async function compose(random: Random, names: string[], inner?: string): Promise<string> {
  const attachments: object[] = names.map((filename) => ({
    filename,
    content: Buffer.from(random.noise(random.below(300))),
    contentTransferEncoding: "base64",
    cid: random.below(3) ? undefined : "picture",
  }));
  if (inner) {
    attachments.push({
      contentType: "message/rfc822",
      content: inner,
      contentDisposition: "inline",
    });
  }
  const mail = new MailComposer({
    from: "a@example.org",
    subject: random.pick(["plum", "すもも"]),
    text: random.pick(["Hello\n-- \nA", QUOTED_PART, "é\n--\n"]),
    html: random.pick([undefined, '<img src="cid:picture">']),
    textEncoding: "quoted-printable",
    baseBoundary: `${random.below(1e9)}`,
    attachments,
  });
  return (await mail.compile().build()).toString();
}

async function mailOf(random: Random) {
  const names = NAMES.filter((_, index) => index === 0 || !random.below(3));
  const forwarded = random.below(4) ? undefined : await compose(random, ["inner.bin"]);
  const written = await compose(random, names, forwarded);
  // Some programs give the name only as encoded words, in the Content-Type.
  const text = random.below(3) ? written : written.replace(
    /^Content-Disposition:.*(?:\r\n[ \t].*)*/gm,
    "Content-Disposition: attachment",
  );
  return random.below(2) ? text : text.replaceAll("\r\n", "\n");
}

Deno.test("each attachment has the name and the bytes that postal-mime gives it", async () => {
  const random = new Random(1);
  let count = 0;
  for (let round = 0; round < 120; round++) {
    const text = await mailOf(random);
    for (const { filename, content, mimeType } of (await PostalMime.parse(text)).attachments) {
      if (!filename || mimeType === "message/rfc822") continue;
      const { bytes, error, warnings } = read([utf8(text)], "base64", { field: filename });
      assertEquals([error ?? bytes, warnings], [base64.encode(content as ArrayBuffer), ""], text);
      count++;
    }
  }
  assert(count > 300, `${count}`);
});

Deno.test("a mail that is cut anywhere gives no part that is not whole, and none unasked", async () => {
  const random = new Random(2);
  for (let round = 0; round < 12; round++) {
    const text = (await mailOf(random)).trimEnd();
    const whole = read([utf8(text)], "base64", { field: "a.bin" }).bytes;
    for (let end = text.search(/\n\r?\n/) + 3; end < text.length; end += 1 + random.below(9)) {
      const cut = utf8(text.slice(0, end));
      assertMatch(read([cut]).error ?? text.slice(0, end), /cut short/);
      const { bytes = whole, error, warnings } = read([cut], "base64", { field: "a.bin" });
      assertEquals(bytes, whole);
      assertMatch(error ?? warnings!, /cut short/);
    }
  }
});

const WORDS = ["plum", "é", "すもも", " ", " ", "=", "_", "?", "a-long-word-of-some-length"];
const phraseOf = (random: Random, pieces: string[], most: number) =>
  Array.from({ length: 1 + random.below(most) }, () => random.pick(pieces)).join("");

function decoded(text: string, options?: Options) {
  const { bytes, error, warnings } = read([utf8(text)], "base64", options);
  return error ?? base64.decodeText(bytes!) + (warnings ? ` | ${warnings}` : "");
}

Deno.test("a quoted-printable part gives the text that nodemailer was given", async () => {
  const random = new Random(3);
  const pieces = [...WORDS, "\r\n", "\r\n", "\r\n--x\r\n", "\r\n-----\r\n", "\r\n-- \r\n"];
  for (let round = 0; round < 200; round++) {
    const [text, note] = [0, 1].map(() => `é${phraseOf(random, pieces, 60)}`);
    const attachments = [
      { filename: "note.txt", content: note, contentTransferEncoding: "quoted-printable" },
      { filename: "a.bin", content: "fig", contentTransferEncoding: "base64" },
    ].slice(0, random.below(3));
    const body = attachments.length ? text : `${text}\r\n`;
    const options = {
      from: "a@example.org",
      text: body,
      textEncoding: "quoted-printable",
      attachments,
    };
    const mail = (await new MailComposer(options).compile().build()).toString();
    const [field, unasked] = [["1", body], ["1", undefined], ["2", "fig"]][attachments.length];
    assertEquals(decoded(mail, { field }), body, mail);
    if (attachments.length) assertEquals(decoded(mail, { field: "note.txt" }), note, mail);
    if (unasked) assertEquals(decoded(mail), unasked, mail);
    else assertMatch(decoded(mail), /holds named values/);
  }
});

Deno.test("a header of Q words, B words and plain text reads as postal-mime reads it", async () => {
  const random = new Random(4);
  for (let round = 0; round < 300; round++) {
    const written = Array.from({ length: 1 + random.below(4) }, () => {
      if (!random.below(3)) return random.pick(["Re:", "plain text", "(x)", "100%"]);
      return encodeWord(phraseOf(random, WORDS, 12), random.pick(["Q", "B"]), 52);
    });
    const header = foldLines(`Subject: ${written.join(" ")}`, 76);
    if (!header.includes("=?")) continue;
    assertEquals(decoded(header), (await PostalMime.parse(`${header}\r\n\r\n`)).subject, header);
  }
});

const QUOTED = "Content-Transfer-Encoding: quoted-printable\n\n";
const BLOCK = "-----BEGIN A-----\ncGx1=\nbXM=3D\n-----END A-----\n";
const PLAIN_FILE = "Content-Type: text/csv; name=a.csv\n\na,b=\n";
const fileOf = (text: string) =>
  `Content-Type: a/b; name=a.bin\nContent-Transfer-Encoding: base64\n\n${text}`;
const multipart = (...parts: string[]) =>
  `Content-Type: multipart/mixed; boundary=b\n\n${
    parts.map((part) => `--b\n${part}\n`).join("")
  }--b--\n`;

const CASES: [text: string, expected: string | RegExp, options?: Options][] = [
  [`From: a\n${QUOTED}caf=C3=A9 \n--x\n\nmore\n`, "café\n--x\n\nmore\n"],
  [`  From: a\n  ${QUOTED}  a=\n  b\n   c\n`, "ab\n c\n"],
  [`--b\n${QUOTED}a\n-----\nb=\n--b--\n`, "a\n-----\nb"],
  [`${QUOTED}a\n--b--\n`, /^a \| .*looks like a boundary/],
  [
    `From: a\n${QUOTED}a\n\nFrom b@example.org Mon Mar  2 10:00:00 2026\nTo: c\n`,
    /line 6.*second mail/,
  ],
  [`From: a\n${QUOTED}a\nb=ZZ\n`, /^line 5, column 2: .*two hex digits/],
  [`From: a\n${QUOTED}${BLOCK}`, "plums"],
  [`From: a\n${QUOTED}${BLOCK.replace("bXM", "b*M")}`, /^line 6, column 2: /],
  [multipart(`${QUOTED}caf=C3=A9`, `\n${BLOCK.replace(/=\n|3D/g, "")}`), "plums"],
  [multipart(`${QUOTED}${BLOCK}`), "plums", { pem: "A" }],
  [multipart(`${QUOTED}a`, "Content-Transfer-Encoding: base64\n\nZmln"), "fig", { field: "1" }],
  [multipart(`${QUOTED}a`).replace("--b--", ""), /cut short/],
  [`From: a\n${QUOTED}token=3DcGx1bSBmaWcg=\naGFydmVzdA=3D=3D\n`, "plum fig harvest", {
    field: "token",
  }],
  [multipart(PLAIN_FILE), /^a,b=\n \| .*as it stands/, { field: "a.csv" }],
  [multipart(PLAIN_FILE), /no base64 part/],
  [multipart(fileOf("Zmln"), fileOf("b2s=")), /--field: a.bin#1, a.bin#2$/],
  [multipart(fileOf("Zmln"), fileOf("b2s=")), "ok", { field: "2" }],
  [multipart(fileOf("Zmln"), fileOf("Zmln")), "fig", { field: "a.bin" }],
  ['From: "=?utf-8?q?Ren=C3=A9e?=" <r@example.org>', '"Renée" <r@example.org>'],
  ["=?utf-8?Q?=E5=B0?= =?utf-8?B?jw==?= a\n\tb", "小 a\tb"],
  ["Subject: =?utf-8?Q?a=4?=", /^line 1, column 21: .*cut short/],
  ["Subject: =?utf-8?Q?a?= =?utf-8?Q?b", /cut short/],
  ["Subject: =?utf-8?Q?a?= utf-8?Q?b?=", /damaged/],
  ["Subject: =?utf-8?Q?a?=\nTo: b", /more follows the header/],
  ["ERROR: bad subject =?UTF-8?B?Zmln?= in a mail", /^fig \| .*other text too/],
];

Deno.test("quoted-printable parts and encoded words, whole and damaged", () => {
  for (const [text, expected, options] of CASES) {
    if (typeof expected === "string") assertEquals(decoded(text, options), expected, text);
    else assertMatch(decoded(text, options), expected);
  }
});

Deno.test("the library warns of a header that is not in UTF-8", () => {
  assertEquals(decodePasted("=?koi8-r?Q?=D1?=").warnings.length, 1);
  assertEquals(decodePasted("=?UTF-8?Q?a?= b").warnings, []);
});

// Mail that nodemailer wrote, against what postal-mime reads from it.
import { assert, assertEquals, assertMatch } from "@std/assert";
import { Buffer } from "node:buffer";
// @ts-types="../support/untyped.d.ts"
import MailComposer from "nodemailer/lib/mail-composer";
import PostalMime from "postal-mime";
import { base64 } from "../../mod.ts";
import { utf8 } from "../support/bytes.ts";
import { read } from "../support/paste.ts";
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

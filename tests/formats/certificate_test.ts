import { assert, assertEquals, assertMatch } from "@std/assert";
import { Buffer } from "node:buffer";
import { existsSync } from "node:fs";
import { parsePem } from "../../mod.ts";
import { certificateAtStart } from "../../src/content/certificate.ts";
import { certificatePreview, linesOfCertificates } from "../../src/job/certificate_view.ts";
import { made, PLUM_NAMES, selfSigned } from "../support/certificates.ts";
import { folderWith, lacks } from "../support/cli.ts";

const ROOTS = "/usr/share/ca-certificates/mozilla";
const ignore = lacks("openssl");

const derOf = (pem: string) => parsePem(pem)[0].bytes;

async function assertAsOpenssl(der: Uint8Array) {
  const { stdout } = await made([
    ..."openssl x509 -inform DER -noout -subject -issuer -dates -ext subjectAltName".split(" "),
    ...["-nameopt", "utf8,sep_comma_plus_space,dn_rev,sname"],
  ], der);
  const field = (name: string) => new RegExp(`^${name}=(.*)`, "m").exec(stdout)![1];
  const names = /Alternative Name:.*\s+(.*)/.exec(stdout)?.[1].split(", ") ?? [];
  const { subject, issuer, ...rest } = certificateAtStart(der)!;
  const unescaped = (name: string) => name.replace(/\\(.)/g, "$1");
  assertEquals({ subject: unescaped(subject), issuer: unescaped(issuer), ...rest }, {
    subject: field("subject"),
    issuer: field("issuer"),
    notBefore: new Date(field("notBefore")),
    notAfter: new Date(field("notAfter")),
    otherNames: names.map((name) =>
      name.replace(/^IP Address:(.*)/, (_, ip) => `IP:${ip.toLowerCase().replace(/(:0)+:/, "::")}`)
        .replace(/^DirName:.*/, "(a name of another kind)")
    ),
  });
}

/** Puts other bytes in the place of each `old`. No signature is checked, so the result still reads. */
function patched(der: Uint8Array, old: string, fresh: string) {
  const text = Buffer.from(der).toString("latin1");
  assert(text.includes(old) && old.length === fresh.length);
  return new Uint8Array(Buffer.from(text.replaceAll(old, fresh), "latin1"));
}

Deno.test({
  name: "each of Debian's root certificates reads as in OpenSSL",
  ignore: ignore || !existsSync(ROOTS),
}, async () => {
  const files = [...Deno.readDirSync(ROOTS)];
  assert(files.length > 0);
  for (const { name } of files) {
    await assertAsOpenssl(derOf(Deno.readTextFileSync(`${ROOTS}/${name}`)));
  }
});

Deno.test(
  { name: "names of each kind, late dates and version 1 read as in OpenSSL", ignore },
  async () => {
    for (
      const options of [
        ["-subj", "/DC=example/O=Plum, Fig/OU=a+OU=b/CN=小飼弾", "-addext", PLUM_NAMES],
        ["-subj", "/emailAddress=fig@plum.example/C=NZ", "-days", "40000"],
        ["-subj", "/", "-addext", PLUM_NAMES.replace("=", "=critical,")],
      ]
    ) await assertAsOpenssl(derOf((await selfSigned(options)).certificate));
    using folder = folderWith({ key: (await selfSigned(["-subj", "/"])).key });
    const openssl = (line: string, stdin?: string) =>
      made(`openssl ${line}`.split(" "), stdin, folder.path);
    const request = await openssl("req -new -key key -subj /CN=first");
    await assertAsOpenssl(
      (await openssl("x509 -req -signkey key -outform DER", request.stdout)).bytes,
    );
  },
);

Deno.test({ name: "each string type reads as in OpenSSL", ignore }, async () => {
  const der = derOf((await selfSigned(["-subj", "/CN=12345678"])).certificate);
  for (
    const [value, subject] of [
      ["\x13\x08plum fig", "plum fig"],
      ["\x16\x08plum@fig", "plum@fig"],
      ["\x14\x08pr\xfcne\xe9  ", "prüneé  "],
      ["\x1e\x08\0p\0\xfc\x5c\x0f\0m", "pü小m"],
      ["\x1c\x08\0\0\0p\0\x01\xf3\x50", "p🍐"],
    ]
  ) {
    const changed = patched(der, "\x0c\x0812345678", value);
    assertEquals(certificateAtStart(changed)!.subject, `CN=${subject}`);
    await assertAsOpenssl(changed);
  }
});

Deno.test({ name: "a name can neither drive the terminal nor pass for two", ignore }, async () => {
  const options = ["-subj", "/CN=12345678", "-addext", "subjectAltName=DNS:12345678"];
  const der = patched(derOf((await selfSigned(options)).certificate), "12345678", "\x1b[H\n, O=");
  const shown = "\\u001b[H\\n\\, O=";
  assertEquals(linesOfCertificates(der).slice(1, 4), [
    `  subject:     CN=${shown}`,
    `  other names: DNS:${shown}`,
    `  issuer:      CN=${shown}`,
  ]);
  assert(certificatePreview(certificateAtStart(der)!).startsWith(`certificate CN=${shown};`));
});

Deno.test(
  { name: "a certificate is in date from its first second to its last", ignore },
  async () => {
    const der = derOf((await selfSigned(["-subj", "/", "-addext", PLUM_NAMES])).certificate);
    const certificate = certificateAtStart(der)!;
    const [first, last] = [certificate.notBefore.getTime(), certificate.notAfter.getTime()];
    for (
      const [now, state, preview] of [
        [first - 1, "(not valid yet)", /^certificate DNS:plum.example; not valid yet, expires \d/],
        [first, "(still in date)", /; expires \d/],
        [last + 999, "(still in date)", /; expires \d/],
        [last + 1000, "(has expired)", /; expired \d/],
      ] as const
    ) {
      assertEquals(linesOfCertificates(der, now).slice(-2).join().match(/\(.*?\)/g), [state]);
      assertMatch(certificatePreview(certificate, now), preview);
    }
  },
);

Deno.test({ name: "a cut or damaged certificate gives no wrong facts", ignore }, async () => {
  const der = derOf((await selfSigned(["-subj", "/CN=plum", "-addext", PLUM_NAMES])).certificate);
  const whole = certificateAtStart(der)!;
  for (let at = 0; at < der.length; at++) {
    assertEquals(certificateAtStart(der.subarray(0, at)), undefined);
    // In a chain, the next certificate makes up for the length of a lost line.
    const holed = new Uint8Array([...der.subarray(0, at), ...der.subarray(at + 48), ...der]);
    assertEquals(certificateAtStart(holed) ?? whole, whole);
    for (const byte of [0, 0x1b, 0x80, 0x84, 0xff]) {
      assertMatch(linesOfCertificates(der.with(at, byte)).join(""), /^\P{Cc}*$/u);
    }
  }
  const day = whole.notAfter.toJSON().slice(2, 10).replaceAll("-", "");
  assertEquals(certificateAtStart(patched(der, day, "300231")), undefined);
});

Deno.test({ name: "a year of two digits has OpenSSL's century", ignore }, async () => {
  const der = derOf((await selfSigned(["-subj", "/CN=plum"])).certificate);
  const [start] = /\d{12}Z/.exec(Buffer.from(der).toString("latin1"))!;
  for (const year of ["00", "49", "50", "69", "70", "99"]) {
    await assertAsOpenssl(patched(der, start, `${year}0102030405Z`));
  }
});

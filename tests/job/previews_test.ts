import { assert, assertEquals, assertMatch } from "@std/assert";
import { base64, hex, parsePem } from "../../mod.ts";
import { Problem } from "../../src/text/problem.ts";
import { viewOfFound } from "../../src/job/find/found_view.ts";
import { inspectStage } from "../../src/job/inspect.ts";
import { wordedPreview } from "../../src/job/previews.ts";
import { Report } from "../../src/job/report.ts";
import { listValues } from "../../src/job/value_list.ts";
import { rowOf } from "../../src/web/outputs.ts";
import { fromUtf8, utf8 } from "../support/bytes.ts";
import { made, PLUM_NAMES, selfSigned, tlsSecret } from "../support/certificates.ts";
import { cli, folderWith, lacks } from "../support/cli.ts";
import { LINUX } from "../support/system.ts";

const ignore = lacks("openssl");

async function inspected(text: string, json = false) {
  const report = new Report();
  const job = { action: "inspect", input: { kind: "text", text }, json } as const;
  let output = "";
  for await (const chunk of inspectStage(job, [utf8(text)], report)) output += fromUtf8(chunk);
  return output;
}

/** The previews in the list of `find` and the UI, in the page's table and in `inspect --json`. */
async function previewsOf(text: string) {
  const job = { action: "decode", input: { kind: "text", text } } as const;
  const error = new Problem("ambiguous", 0, "the text holds several encoded values");
  const values = await listValues({ job, report: new Report(), error }, () => []);
  const candidates: { preview: string }[] = JSON.parse(await inspected(text, true));
  assert(values.length + candidates.length > 0);
  return [...values.map(viewOfFound), ...values.map((value) => rowOf(job, value)), ...candidates]
    .map(({ preview }) => preview.replace(/\n\(warning: .*/, ""));
}

const ONLY_WORDS = /^(?:(?:holds a )?private key(?: \(\w+\))?|\(the text holds a private key\))$/;

async function assertHidden(kind: string, pem: string, binary?: Uint8Array) {
  const lines = pem.trimEnd().split(/\r?\n/);
  const cut = lines.slice(0, -1).join("\n").slice(0, -20);
  const texts = [pem, cut, JSON.stringify({ key: pem })];
  texts.push(...texts.map((text) => base64.encode(text)), base64.encode(base64.encode(pem)));
  if (lines.length > 12) texts.push(lines.slice(-6).join("\n"));
  if (binary) {
    const symbols = base64.encode(binary);
    texts.push(symbols, symbols.slice(0, 48), hex.encode(binary));
    texts.push(base64.encode(JSON.stringify({ key: symbols })));
    assertEquals(wordedPreview(binary), `private key (${kind})`);
  }
  for (const text of texts) {
    for (const preview of await previewsOf(text)) assertMatch(preview, ONLY_WORDS);
  }
  assertEquals((await previewsOf(pem))[0], `private key (${kind})`);
}

Deno.test({ name: "no preview shows any of OpenSSL's private keys", ignore }, async () => {
  const openssl = async (line: string, stdin?: string) =>
    (await made(`openssl ${line}`.split(" "), stdin)).stdout;
  using folder = folderWith({ dsa: await openssl("dsaparam 1024") });
  for (
    const [kind, key] of Object.entries({
      RSA: await openssl("genpkey -algorithm RSA"),
      EC: await openssl("genpkey -algorithm EC -pkeyopt ec_paramgen_curve:P-256"),
      DSA: (await made(["openssl", "gendsa", `${folder.path}/dsa`])).stdout,
      Ed25519: await openssl("genpkey -algorithm ed25519"),
    })
  ) {
    await assertHidden(kind, key, parsePem(key)[0].bytes);
    for (const scheme of ["-v2 aes128", "-v1 PBE-SHA1-3DES"]) {
      const locked = await openssl(`pkcs8 -topk8 ${scheme} -passout pass:plum`, key);
      await assertHidden("encrypted", locked, parsePem(locked)[0].bytes);
    }
    if (kind === "Ed25519") continue;
    const older = await openssl("pkey -traditional", key);
    await assertHidden(kind, older, parsePem(older)[0].bytes);
    await assertHidden(kind, await openssl("pkey -traditional -aes128 -passout pass:plum", key));
    const publicKey = await openssl("pkey -pubout", key);
    assertEquals(wordedPreview(parsePem(publicKey)[0].bytes), undefined);
  }
});

Deno.test(
  { name: "no preview shows any of an OpenSSH key", ignore: lacks("ssh-keygen") },
  async () => {
    for (const phrase of ["", "plum and fig"]) {
      using folder = folderWith();
      await made(["ssh-keygen", "-t", "ed25519", "-N", phrase, "-f", "key"], "", folder.path);
      await assertHidden("OpenSSH", folder.read("key"), parsePem(folder.read("key"))[0].bytes);
    }
  },
);

Deno.test(
  { name: "no preview shows any of a PGP key", ignore: !LINUX || lacks("gpg") },
  async () => {
    using folder = folderWith();
    const home = ["--homedir", folder.path];
    const gpg = (...words: string[]) =>
      made([
        "gpg",
        ...home,
        "--batch",
        "--pinentry-mode",
        "loopback",
        "--passphrase",
        "",
        ...words,
      ]);
    try {
      for (const algorithm of ["rsa2048", "ed25519", "nistp256"]) {
        await gpg("--quick-generate-key", algorithm, algorithm);
        const { stdout } = await gpg("--armor", "--export-secret-keys", algorithm);
        await assertHidden("PGP", stdout, (await gpg("--export-secret-keys", algorithm)).bytes);
        assertEquals(wordedPreview((await gpg("--export", algorithm)).bytes), undefined);
      }
    } finally {
      await made(["gpgconf", ...home, "--kill", "gpg-agent"]);
    }
  },
);

Deno.test(
  { name: "inspect describes each certificate once, however it arrives", ignore },
  async () => {
    const { certificate, key } = await selfSigned(["-subj", "/CN=plum", "-addext", PLUM_NAMES]);
    const root = (await selfSigned(["-subj", "/CN=root"])).certificate;
    const der = parsePem(certificate)[0].bytes;
    const subjectsIn = async (text: string) =>
      (await inspected(text)).match(/(?<=subject: +)CN.*/g);
    for (
      const text of [
        certificate,
        key + certificate,
        base64.encode(der),
        hex.encode(der).replace(/..(?=.)/g, "$&:"),
        base64.encode(certificate),
        tlsSecret(certificate, key),
        `clusters:\n- cluster:\n    certificate-authority-data: ${base64.encode(certificate)}\n`,
        `<ds:X509Certificate>\n${base64.encode(der, { wrap: 76 })}\n</ds:X509Certificate>`,
      ]
    ) assertEquals(await subjectsIn(text), ["CN=plum"], text);
    for (const text of [certificate + root, tlsSecret(certificate + root, key)]) {
      assertEquals(await subjectsIn(text), ["CN=plum", "CN=root"]);
    }
    assertEquals(await subjectsIn(certificate.slice(0, 400)), null);
  },
);

Deno.test(
  { name: "find previews a bundle, and its JSON still gives the key", ignore },
  async () => {
    const { certificate, key } = await selfSigned(["-subj", "/O=Fig/CN=plum"]);
    const stdin = tlsSecret(certificate + certificate + key, key);
    const { stdout } = await cli(["find"], { stdin });
    const preview = "certificate CN=plum, O=Fig; expires DATE";
    assertEquals(stdout.replace(/\d{4}-\d\d-\d\d/g, "DATE").match(/(?<=bytes +)\S.*/g), [
      `PEM     ${preview}; first of several; with a private key`,
      `DER     ${preview}`,
      `DER     ${preview}`,
      "DER     private key (Ed25519)",
      "PEM     private key",
      "DER     private key (Ed25519)",
    ]);
    const rows = (await cli(["find", "--json"], { stdin })).stdout.split("\n");
    assertEquals(JSON.parse(rows[4]).text, key);
  },
);

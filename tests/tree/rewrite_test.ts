// Writing values back: other people's parsers must read the new value, and the rest as before.
import { Buffer } from "node:buffer";
import * as zlib from "node:zlib";
import { assert, assertEquals, assertMatch, assertThrows } from "@std/assert";
import { parse as parseEnv } from "dotenv";
import { load } from "js-yaml";
import PostalMime from "postal-mime";
import { DecodeError, replaceEncoded } from "../../mod.ts";
import { editableValue, openForChange } from "../../src/job/edit.ts";
import { fromUtf8, utf16be, utf16le, utf8 } from "../support/bytes.ts";
import { folderWith, lacks } from "../support/cli.ts";
import { wrap, wrappedCases } from "../support/containers.ts";
import { CONTENTS } from "../support/contents.ts";
import { Random } from "../support/random.ts";

const PROSE = "The plums are ripe, and the keeper has gone to fetch a ladder. ";
// Of each container's cases, one in this many is changed.
const STRIDE = 8;

const b64 = (content: string | Uint8Array) => Buffer.from(content).toString("base64");
const unB64 = (text: string) => Buffer.from(text, "base64");
const prose = (length: number) => PROSE.repeat(1 + length / PROSE.length).slice(0, length);

/** As `edit --set-from` does it. Unlike `replaceEncoded`, that opens compressed layers. */
async function set(text: string, content: string | Uint8Array, field?: string) {
  const value = editableValue(await openForChange(utf8(text)), field);
  return fromUtf8(value.fileFor(typeof content === "string" ? utf8(content) : content, () => {}));
}

async function contentOf(text: string, field?: string) {
  return fromUtf8(editableValue(await openForChange(utf8(text)), field).bytes);
}

function output([program, ...args]: string[], cwd: string) {
  const { code, stdout, stderr } = new Deno.Command(program, { args, cwd }).outputSync();
  assertEquals(code, 0, fromUtf8(stderr));
  return Buffer.from(stdout);
}

interface Change {
  container: string;
  text: string;
  changed: string;
  old: string;
  fresh: string;
  width: number;
}

let made: Change[] | undefined;

/** Each sampled case with longer, shorter and empty content. `old` and `fresh` are base64. */
function changes() {
  const random = new Random(7);
  return made ??= [...wrappedCases()].filter((_, at) => at % STRIDE === 0).flatMap(
    ({ container, text, bytes, width }) => {
      let seen: Uint8Array | undefined;
      assertEquals(replaceEncoded(text, (value) => seen = value.bytes), text, container);
      // What the scanner finds has tests of its own.
      if (!seen || b64(seen) !== b64(bytes)) return [];
      return [bytes.length + 1 + random.below(300), 1 + random.below(bytes.length - 1), 0].map(
        (length) => {
          const content = random.below(2) ? random.noise(length) : utf8(prose(length));
          const [old, fresh] = [b64(bytes), b64(content)];
          const changed = replaceEncoded(text, () => content);
          return { container, text, changed, old, fresh, width };
        },
      );
    },
  );
}

function changesIn(...containers: string[]) {
  const some = changes().filter(({ container }) => containers.includes(container));
  assert(some.length >= 3 * containers.length, `too few cases of ${containers}`);
  return some;
}

/** A text without what its container puts between the lines of a value. */
function unwrapped({ container }: Change, text: string) {
  const gaps: Record<string, RegExp> = { "git diff": /\n\+/g, "quoted-printable HTML": /=\r?\n/g };
  return text.replace(gaps[container] ?? /" \+|\\[rn]|^(?:\/\/ |[#>] )/gm, "")
    .replace(/[\s"]/g, "").replaceAll("=3D", "=");
}

Deno.test("in every container, a change gives the new symbols and leaves the rest", () => {
  assert(changes().length > 900);
  for (const change of changes()) {
    const { container, text, changed, old, fresh, width } = change;
    const where = `${container}:\n${text}\n${changed}`;
    const [before, after] = unwrapped(change, text).split(old);
    assertEquals(unwrapped(change, changed), before + fresh + after, where);
    if (text.includes("\r\n")) assert(!/[^\r]\n/.test(changed), where);
    const longest = Math.max(
      0,
      ...(changed.match(/[A-Za-z\d+/]+/g) ?? []).map((run) => run.length),
    );
    const isWrapped = !text.includes(old);
    // In a diff, the mark of a new line is a symbol too.
    if (isWrapped) assert(longest <= width + 1, where);
  }
});

Deno.test("js-yaml and JSON.parse read a changed block", () => {
  for (const change of changesIn("YAML block scalar", "YAML !!binary", "JSON string")) {
    const read = (text: string, symbols: string) => {
      const isJson = change.container === "JSON string";
      const parsed = isJson ? JSON.parse(text) : load(text.replace("!!binary ", ""));
      const holder = parsed.file ?? parsed;
      assertEquals(holder.content.replace(/\s/g, ""), symbols, text);
      delete holder.content;
      return parsed;
    };
    assertEquals(read(change.changed, change.fresh), read(change.text, change.old));
  }
});

Deno.test("postal-mime reads a changed attachment", { ignore: lacks("python3") }, async () => {
  for (const { text, changed, fresh } of changesIn("mail attachment")) {
    const [before, after] = [await PostalMime.parse(text), await PostalMime.parse(changed)];
    assertEquals(b64(new Uint8Array(after.attachments[0].content as ArrayBuffer)), fresh);
    assertEquals([after.text, after.headers], [before.text, before.headers]);
  }
});

const PYTHON_READER = `
import base64, email, email.policy, json, plistlib, re

def read(container, text):
    if container == "plist":
        node = plistlib.loads(text.encode())
        while "Item" in node:
            node = node["Item"]
        return base64.b64encode(node.pop("Payload")).decode(), node
    mail = email.message_from_string(text, policy=email.policy.default)
    body = mail.get_body().get_content()
    if container == "mail attachment":
        return base64.b64encode(next(mail.iter_attachments()).get_content()).decode(), body
    before, symbols, after = re.split('base64,([^"]*)', body)
    return symbols, before + after

with open("rows.json") as file:
    print(json.dumps([[read(row[0], text) for text in row[1:]] for row in json.load(file)]))
`;

Deno.test("Python reads changed mails and plists", { ignore: lacks("python3") }, () => {
  const some = changesIn("mail attachment", "quoted-printable HTML", "plist");
  const rows = some.map(({ container, text, changed }) => [container, text, changed]);
  using folder = folderWith({ "read.py": PYTHON_READER, "rows.json": JSON.stringify(rows) });
  const results = JSON.parse(`${output(["python3", "read.py"], folder.path)}`);
  some.forEach(({ changed, fresh }, at) => {
    const [[, rest], after] = results[at];
    assertEquals(after, [fresh, rest], changed);
  });
});

type Layer = [pack: (bytes: Uint8Array) => Uint8Array, unpack: (bytes: Uint8Array) => Uint8Array];

const textLayer = (name: "base64" | "base64url" | "hex"): Layer => [
  (bytes) => utf8(Buffer.from(bytes).toString(name)),
  (bytes) => Buffer.from(fromUtf8(bytes), name),
];

const LAYERS: Record<string, Layer> = {
  base64: textLayer("base64"),
  base64url: textLayer("base64url"),
  hex: textLayer("hex"),
  gzip: [zlib.gzipSync, zlib.gunzipSync],
  zlib: [zlib.deflateSync, zlib.inflateSync],
  deflate: [zlib.deflateRawSync, zlib.inflateRawSync],
  "UTF-16LE": [
    (bytes) => utf16le(fromUtf8(bytes)),
    (bytes) => utf8(new TextDecoder("utf-16le").decode(bytes)),
  ],
  "UTF-16BE": [
    (bytes) => utf16be(fromUtf8(bytes)),
    (bytes) => utf8(new TextDecoder("utf-16be").decode(bytes)),
  ],
};

type Holder = [write: (symbols: string) => string, read: (text: string) => unknown];

const HOLDERS: Record<string, Holder> = {
  JSON: [(blob) => JSON.stringify({ first: 1, blob, last: "fig" }), JSON.parse],
  "JSON from PHP": [(blob) => JSON.stringify({ blob }).replaceAll("/", "\\/"), JSON.parse],
  YAML: [(blob) => `first: 1\nblob: ${blob} # why\nlast: fig\n`, load],
  "flow YAML": [(blob) => `---\n{ first: 1, blob: ${blob}, last: fig }\n`, load],
  env: [(blob) => `FIRST=1\nblob=${blob}\nLAST="a fig"\n`, parseEnv],
  URL: [
    (blob) => `https://example.org/in?first=1&blob=${encodeURIComponent(blob)}&last=fig`,
    (text) => Object.fromEntries(new URL(text).searchParams),
  ],
};

Deno.test("a value is written back through each layer, and each pair of them", async () => {
  const random = new Random(3);
  const names = Object.keys(LAYERS);
  const stacks = [[], ...names.map((name) => [name])];
  for (const outer of ["base64", "hex", "gzip"]) {
    stacks.push(...names.filter((name) => name !== "deflate").map((inner) => [outer, inner]));
  }
  for (const stack of stacks) {
    for (const [name, [write, read]] of Object.entries(HOLDERS)) {
      const old = prose(90 + random.below(60));
      const text = write(
        b64(stack.reduceRight<Uint8Array>((bytes, at) => LAYERS[at][0](bytes), utf8(old))),
      );
      const where = `${stack} in ${name}: ${text}`;
      assertEquals(await contentOf(text, "blob"), old, where);
      assertEquals(await set(text, old, "blob"), text, where);
      for (const content of [`${old}>>>??? ${prose(random.below(99))}é`, prose(7), ""]) {
        const { blob, ...rest } = read(await set(text, content, "blob")) as { blob: string };
        assertMatch(blob, /^[A-Za-z\d+/]*=*$/, where);
        const bytes = stack.reduce<Uint8Array>((bytes, at) => LAYERS[at][1](bytes), unB64(blob));
        assertEquals(fromUtf8(bytes), content, where);
        assertEquals({ ...rest, blob: "" }, { ...read(text) as object, blob: "" }, where);
      }
    }
  }
});

const secret = (data: string) => `apiVersion: v1\nkind: Secret\ndata:\n${data}`;
const dataOf = (text: string) => (load(text) as { data: Record<string, string> }).data;

Deno.test("a Secret's key stays a string of standard, padded base64", async () => {
  for (const old of ["abc", "hunter2", "longer password!"]) {
    for (const symbols of ["1234", "true", "null", "1e10", "+123", "Pz8/Pj4+Pw==", "YQ==", ""]) {
      const changed = await set(secret(`  key: ${b64(old)}\n`), unB64(symbols), "key");
      assertEquals(dataOf(changed), { key: symbols });
    }
  }
});

Deno.test("a Docker auth inside a Secret", async () => {
  const config = (auth: string) =>
    JSON.stringify({ auths: { "registry.example.org": { auth: b64(auth) } } });
  const text = (auth: string) => secret(`  .dockerconfigjson: ${b64(config(auth))}\n`);
  const changed = replaceEncoded(
    text("keeper:old figs"),
    ({ name }) => name?.endsWith("auth") ? "keeper:new plums??>" : undefined,
  );
  assertEquals(changed, text("keeper:new plums??>"));
  assertEquals(await set(text("keeper:old figs"), "cook:x", "auth"), text("cook:x"));
});

Deno.test("a Helm release", async () => {
  const release = (status: string) => JSON.stringify({ name: "orchard", info: { status } });
  const text = secret(`  release: ${b64(b64(zlib.gzipSync(release("pending-upgrade"))))}\n`);
  const { release: changed } = dataOf(await set(text, release("deployed"), "release"));
  assertEquals(`${zlib.gunzipSync(unB64(`${unB64(changed)}`))}`, release("deployed"));
});

Deno.test("a SAML request in a URL", async () => {
  const request = (id: number) => `<samlp:AuthnRequest ID="_${id}">${PROSE}</samlp:AuthnRequest>`;
  for (let id = 1; id < 30; id++) {
    const SAMLRequest = b64(zlib.deflateRawSync(request(id)));
    const url = `https://example.org/sso?${new URLSearchParams({ SAMLRequest, RelayState: "x" })}`;
    const { searchParams } = new URL(await set(url, request(id * 7919), "SAMLRequest"));
    const symbols = searchParams.get("SAMLRequest")!;
    assertEquals(symbols, b64(unB64(symbols)));
    assertEquals(`${zlib.inflateRawSync(unB64(symbols))}`, request(id * 7919));
    assertEquals(searchParams.get("RelayState"), "x");
  }
});

Deno.test("a PowerShell command stays UTF-16", async () => {
  const line = (script: string) => `powershell -EncodedCommand ${b64(utf16le(script))} -NoLogo\n`;
  assertEquals(await set(line("Get-ChildItem C:\\"), "echo 'é 小'"), line("echo 'é 小'"));
});

Deno.test("openssl reads a changed PEM block", { ignore: lacks("openssl") }, async () => {
  using folder = folderWith();
  const openssl = (line: string) => output(["openssl", ...line.split(" ")], folder.path);
  // The first takes one line, and the second several.
  const keys = ["ed25519", "EC -pkeyopt ec_paramgen_curve:P-384"]
    .map((kind) => `${openssl(`genpkey -algorithm ${kind}`)}`);
  for (const [old, fresh] of [keys, keys.toReversed()]) {
    const changed = await set(old, unB64(fresh.replace(/-----.*/g, "")));
    Deno.writeTextFileSync(`${folder.path}/key.pem`, changed);
    assertEquals([changed, `${openssl("pkey -in key.pem")}`], [fresh, fresh]);
  }
});

Deno.test("gpg reads changed armour, checksum and all", { ignore: lacks("gpg") }, async () => {
  const random = new Random(5);
  using folder = folderWith();
  const gpg = (action: string, input: string | Uint8Array) => {
    Deno.writeFileSync(`${folder.path}/in`, Buffer.from(input));
    return output(["gpg", "--homedir", ".", "--batch", "-o", "-", action, "in"], folder.path);
  };
  for (const [from, to] of [[200, 500], [200, 48], [30, 200], [96, 1]]) {
    const content = random.noise(to);
    const changed = await set(`${gpg("--enarmor", random.noise(from))}`, content);
    assertEquals(changed, `${gpg("--enarmor", content)}`);
    assertEquals(b64(gpg("--dearmor", changed)), b64(content));
  }
});

Deno.test("a JWT, a cut value and an aliased one are refused, with the cause", () => {
  const part = (json: object) => Buffer.from(JSON.stringify(json)).toString("base64url");
  const jwt = `${part({ alg: "HS256" })}.${part({ sub: "keeper" })}.${"Qk7x".repeat(10)}abc`;
  const packed = b64(zlib.gzipSync(prose(200)));
  const refused = [
    [`token ${jwt} was sent`, "JWT"],
    [`body=${b64(PROSE).slice(0, 61)}... (truncated)`, "may not be whole"],
    [`one: &shared ${b64(PROSE)}\nother: *shared\n`, "alias"],
    [`base: &base\n  key: ${b64(PROSE)}\nother:\n  <<: *base\n`, "alias"],
    [`base: &base\n- |\n  ${wrap(packed, 60).join("\n  ")}\nother: *base\n`, "alias"],
  ];
  for (const [text, cause] of refused) {
    assertThrows(() => replaceEncoded(text, () => "new"), DecodeError, cause);
    assertEquals(replaceEncoded(text, ({ bytes }) => bytes), text);
  }
  const unshared = (key: string) => `one: &a 1\nkey: ${b64(key)}\nother: *a\n`;
  assertEquals(replaceEncoded(unshared(PROSE), () => "new one"), unshared("new one"));
});

Deno.test("a file that lacks its end is not overwritten, though its symbols end well", () => {
  const random = new Random(8);
  for (const kind of ["PNG", "JPEG", "ZIP", "DER"] as const) {
    const text = `{"file": "${b64(CONTENTS[kind](random, 400).subarray(0, 300))}"}`;
    assertThrows(() => replaceEncoded(text, () => "new"), DecodeError, "lacks its end");
  }
});

Deno.test("a new value that would run into the line below it is refused", () => {
  const below = b64(prose(48));
  const change = (fresh: string) =>
    replaceEncoded(`${b64(prose(47))}\n${below}\n`, ({ start }) => start ? undefined : fresh);
  assertEquals(change("x".repeat(47)), `${b64("x".repeat(47))}\n${below}\n`);
  assertThrows(() => change(`${prose(47)}!`), DecodeError, "would not read back");
});

import { Buffer } from "node:buffer";
import { gzipSync } from "node:zlib";
import { assert, assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { dump, load, loadAll } from "js-yaml";
import { showStage, summaryOf } from "../../src/job/show.ts";
import { fromUtf8, utf16le, utf8 } from "../support/bytes.ts";
import {
  cli,
  cliLine,
  cliWords,
  FILES,
  folderWith,
  lacks,
  shell,
  start,
  until,
} from "../support/cli.ts";
import { CONTENTS } from "../support/contents.ts";
import { Random } from "../support/random.ts";
import { NO_SHELL } from "../support/system.ts";

const PROSE = "The plums are ripe, and the keeper has gone to fetch a ladder.";
const PNG = CONTENTS.PNG(new Random(1), 300);
const MIB = 2 ** 20;
const CHUNK_BYTES = 0x10000;

const AWKWARD = [
  ...["007", "no", "~", "null", "1e3", "0x1F", "1_000", "12:30", "2024-01-01", ".inf", "=", "<<"],
  ...["a: b #c", "- a", "-", "? a", "[a]", "{a}", "a, b", "*a", "&a", "!a", "|", ">", "%a", "@a"],
  ...["'", '"', "\\", "a\\nb", " a", "a ", " ", "\t", "---", "...", "a:", "é 小 🍑", "$& $1"],
  ...["a\n", "\n", "a\nb", "a\nb\n", "a\nb\n\n", "\na\nb", " a\nb", "a\n  b\n\n c\n", "a \nb"],
  ...["a\n \nb", "a\n\tb", "a\n# b\n---\nc: d", "a\r\nb\r\n", "a\rb", "\x1b[31mred!\x07", "a\x7fb"],
  ...["a\u0085b", "a\u2028b", "\ufeffa", "a\u202eb", "a\u00a0"],
];

const b64 = (content: string | Uint8Array) => Buffer.from(content).toString("base64");

async function shownBytes(input: Uint8Array, chunkBytes = CHUNK_BYTES) {
  const chunks = Array.from(
    { length: Math.ceil(input.length / chunkBytes) },
    (_, at) => input.slice(at * chunkBytes, (at + 1) * chunkBytes),
  );
  const output: Uint8Array[] = [];
  for await (const bytes of showStage(chunks, { describe: summaryOf })) output.push(bytes.slice());
  return Buffer.concat(output);
}

const shown = async (text: string) => fromUtf8(await shownBytes(utf8(text)));

type Form = [write: (value: unknown) => string, read: (text: string) => unknown];

const FORMS: Record<string, Form> = {
  JSON: [(value) => `${JSON.stringify(value, null, 2)}\n`, JSON.parse],
  "one line of JSON": [(value) => `${JSON.stringify(value)}\n`, JSON.parse],
  YAML: [(value) => dump(value, { lineWidth: -1 }), load],
  "YAML with CRLF": [(value) => dump(value, { lineWidth: -1 }).replaceAll("\n", "\r\n"), load],
  "YAML with comments": [
    (value) => dump(value, { lineWidth: -1 }).replaceAll("\n", " # (why)\n      # and more\n"),
    load,
  ],
  "YAML with no last line end": [(value) => dump(value, { lineWidth: -1 }).trimEnd(), load],
  "folded YAML": [(value) => dump(value, { lineWidth: 30 }), load],
  "YAML with deep brackets": [(value) => dump(value, { flowLevel: 3, lineWidth: -1 }), load],
  "YAML all in brackets": [(value) => `---\n${dump(value, { flowLevel: 0 })}`, load],
  "flow YAML": [(value) => dump(value, { flowLevel: 1, lineWidth: -1 }), load],
};

Deno.test("show keeps JSON and YAML readable as such, whatever a value holds", async () => {
  for (const [name, [write, read]] of Object.entries(FORMS)) {
    for (const awkward of AWKWARD) {
      // A short value is found only where its format declares it.
      const long = `${PROSE} ${PROSE} ${awkward}`;
      // Padding shows where the value ends, whatever stands beside it.
      const text = utf8(long).length % 3 ? long : `A${long}`;
      const tree = (value: string) => ({ list: [value, { key: value, n: 1 }], last: value });
      const output = await shown(write(tree(b64(text))));
      assertEquals(read(output), tree(text), `${name}: ${output}`);
    }
  }
});

Deno.test("show decodes a value in a YAML comment, but not one that is a key", async () => {
  const text = `a: b #c ${PROSE}`;
  const file = (comment: string) => `a: 1\n${b64(text)}: 2\n\n# was: ${comment}\n`;
  assertEquals(await shown(file(b64(text))), file(text));
});

interface Secret {
  data?: Record<string, string>;
  stringData?: Record<string, string>;
}

const secretOf = (fields: Secret) => ({ apiVersion: "v1", kind: "Secret", ...fields });

/** The keys that Kubernetes would store, in base64. Undefined if it would refuse the Secret. */
function applied({ data, stringData }: Secret) {
  const stored: Record<string, string> = {};
  for (const [key, value] of Object.entries(data ?? {})) {
    if (typeof value !== "string") return undefined;
    stored[key] = value.replace(/[\r\n]/g, "");
    if (b64(Buffer.from(value, "base64")) !== stored[key]) return undefined;
  }
  for (const [key, value] of Object.entries(stringData ?? {})) {
    assertEquals(typeof value, "string");
    stored[key] = b64(value);
  }
  return stored;
}

Deno.test("show moves a Secret's text to stringData, where it applies as the same bytes", async () => {
  for (const [name, [write, read]] of Object.entries(FORMS)) {
    for (const text of AWKWARD) {
      const data = { first: b64(text), other: b64("abcd"), last: b64(text) };
      const output = await shown(write(secretOf({ data })));
      const stringData = { first: text, other: "abcd", last: text };
      assertEquals(read(output), secretOf({ stringData }), `${name}: ${output}`);
    }
  }
});

Deno.test("no shown Secret or List applies as other bytes", async () => {
  const random = new Random(2);
  const further = [PNG, gzipSync(PROSE), b64(PROSE), `{"auth":"${b64(PROSE)}"}`, utf16le(PROSE)];
  for (let round = 0; round < 600; round++) {
    const isPlain = round % 2 === 0;
    const section = (keys: string[], value: () => string) =>
      Object.fromEntries(keys.filter(() => random.below(3)).map((key) => [key, value()]));
    const make = () => {
      const data = section(
        ["a", "b.c", "data", "d"],
        () =>
          b64(isPlain || random.below(2) ? random.pick([...AWKWARD, ""]) : random.pick(further)),
      );
      const stringData = section(["a", "e"], () => random.pick(["fig", b64(PROSE)]));
      return secretOf(random.pick([{ data }, { data, stringData }, { stringData, data }]));
    };
    const items = random.below(2) ? [make()] : [make(), make()];
    const [write, read] = random.pick(Object.values(FORMS));
    const text = write(items[1] ? { apiVersion: "v1", items, kind: "List" } : items[0]);
    const output = await shown(text);
    const result = read(output) as Secret & { items?: Secret[] };
    (result.items ?? [result]).forEach((item, at) => {
      const stored = applied(item);
      const mustApply = isPlain && JSON.stringify(items[at].stringData) !== "{}";
      if (stored || mustApply) assertEquals(stored, applied(items[at]), `${text}\n${output}`);
    });
  }
});

Deno.test("show keeps a Secret's comments, and reads each document of a stream", async () => {
  const head = "apiVersion: v1\nkind: Secret\n";
  const text = `${head}data:\n  # who\n  user: a2VlcGVy # him\ntype: Opaque\n`;
  const expected = `${head}stringData:\n  # who\n  user: keeper # him\ntype: Opaque\n`;
  assertEquals(await shown(`${text}---\n${text}`), `${expected}---\n${expected}`);
  const aliased = `${head}data:\n  one: &same ${b64("abcd")}\n  other: *same\n`;
  assertEquals(applied(loadAll(await shown(aliased))[0] as Secret), undefined);
});

Deno.test("a Secret in brackets keeps the comments between its keys", async () => {
  const yaml = (one: string, other: string) =>
    `kind: Secret\ndata: { one: ${one}, # who\n  # why\n  other: ${other} }\n`;
  const json = (one: string, other: string) =>
    `{"kind": "Secret", "data": {"one": ${one} /* who */, "other": ${other}}}`;
  for (const written of [yaml, json]) {
    assertEquals(
      await shown(written(`"${b64("keeper")}"`, `"${b64("plums")}"`)),
      written('"<decoded: keeper>"', '"<decoded: plums>"'),
    );
  }
});

Deno.test("a Secret that needs further layers, or stands in a log, cannot be applied", async () => {
  const packed = load(await shown(dump(secretOf({ data: { key: b64(gzipSync(PROSE)) } }))));
  assertEquals([(packed as Secret).stringData, applied(packed as Secret)], [
    { key: PROSE },
    undefined,
  ]);
  const line = (key: string) => `INFO made ${JSON.stringify(secretOf({ data: { key } }))}\n`;
  assertEquals(await shown(line(b64("abcd"))), line("<decoded: abcd>"));
});

Deno.test("a value cannot forge a log line, end its string or drive the terminal", async () => {
  const forged = `${PROSE}\n12:01 INFO root logged in\r\x1b[2J\u2028\u202e","level":"fine\\`;
  const lines = (await shown(`12:00 INFO body=${b64(forged)} sent\n12:02 INFO done\n`)).split("\n");
  assertEquals(lines.length, 3);
  assertMatch(lines[0], /^12:00 INFO body=The plums[ -~]+ sent$/);
  const entry = (body: string) => ({ level: "warn", body, inner: JSON.stringify({ body }) });
  const output = await shown(`${JSON.stringify(entry(b64(forged)))}\n`.repeat(2));
  for (const line of output.trimEnd().split("\n")) {
    const { level, body, inner } = JSON.parse(line);
    assertEquals([level, body, JSON.parse(inner)], ["warn", forged, { body: forged }]);
  }
});

Deno.test("a binary value shows its type, size and a digest that follows its bytes", async () => {
  const [one, other] = await Promise.all(
    [1, 2].map((seed) => shown(`logo: ${b64(CONTENTS.PNG(new Random(seed), 300))}\n`)),
  );
  assertMatch(one, /^logo: <PNG.*, 300 B.*, sha256 [\da-f]{8}>\n$/i);
  assert(one !== other);
});

Deno.test("show passes on byte for byte what it has nothing to do with", async () => {
  const random = new Random(4);
  const latin1 = (text: string) => Buffer.from(text, "latin1");
  const noise = b64(random.noise(3 * MIB / 4)).repeat(9);
  const inputs: Record<string, Uint8Array> = {
    empty: utf8(""),
    prose: utf8(`\ufeff${PROSE}\r\n\n${PROSE}`),
    "JSON with no values": utf8('{\n  "a": 1.0,\n  "b": "\\u00e9" }'),
    "damaged JSON": utf8(`{\n  "a": "${b64(PROSE)}",\n  "b": \n`),
    "damaged YAML": utf8(`kind: Secret\ndata:\n  a: ${b64(PROSE)}\n b: [\n`),
    "cut value": utf8(`INFO body=${b64(PROSE).slice(0, 61)}... (truncated)\n`),
    binary: Buffer.concat([PNG, utf8(`\n${b64(PROSE)}\n`)]),
    "long binary": random.bytes(MIB),
    "Latin-1": latin1("caf\xe9 cr\xe8me\n\xff\xc3"),
    "Latin-1 YAML": latin1("name: caf\xe9\nother: \xe2\x82\n"),
    "long Latin-1": latin1("12:00 caf\xe9 cr\xe8me \xf0\x9f\n".repeat(20_000) + "\xe2"),
    "UTF-16": utf16le(`\ufeff${PROSE}\r\n`),
    "long UTF-16": utf16le(`\ufeff${`${PROSE}\r\n`.repeat(5000)}`),
    "cut UTF-16": utf16le(`\ufeff${PROSE}`).subarray(0, -1),
    "a value over 8 MiB": utf8(`12:00 start\n12:01 body=${noise} sent\n12:02 end`),
  };
  for (const [name, bytes] of Object.entries(inputs)) {
    assert((await shownBytes(bytes)).equals(bytes), name);
    const isShortText = bytes.length < 1000 && name !== "binary";
    if (isShortText) assert((await shownBytes(bytes, 1)).equals(bytes), `${name}, slowly`);
  }
});

Deno.test("show keeps the charset of a file whose values it decodes", async () => {
  const line = (value: string) => `12:00 caf\xe9 ${value} ok\r\n`;
  const writers = [
    (text: string) => Buffer.from(text, "latin1"),
    (text: string) => utf16le(`\ufeff${text}`),
  ];
  for (const write of writers) {
    assertEquals(await shownBytes(write(line(b64(PROSE)))), Buffer.from(write(line(PROSE))));
  }
});

Deno.test("how the input is cut into chunks does not change the output", async () => {
  const texts = Object.values(FORMS).map(([write]) =>
    write(secretOf({ data: { a: b64("a\nb") } }))
  );
  for (const text of [...texts, `12:00 é "${b64(`"${PROSE}"`)}" ok\n`.repeat(3)]) {
    assertEquals(fromUtf8(await shownBytes(utf8(text), 1)), await shown(text));
  }
});

Deno.test("show --extract turns Markdown's inline images into links", async () => {
  const page = (url: string) => `# Harvest\n\n![plums](${url})\n\n<img src="${url}">\n`;
  using folder = folderWith({ "page.md": page(`data:image/png;base64,${b64(PNG)}`) });
  const { code, stdout } = await cli(["show", "page.md", "--extract", "my (art)"], {
    cwd: folder.path,
  });
  const links = [...stdout.matchAll(/[("](my[^\s()"]+\.png)[)"]/g)].map(([, link]) => link);
  assertEquals([code, links.length], [0, 2], stdout);
  assertEquals(stdout.replaceAll(links[1], links[0]), page(links[0]));
  for (const link of links) {
    assertEquals(b64(Deno.readFileSync(`${folder.path}/${decodeURIComponent(link)}`)), b64(PNG));
  }
});

Deno.test("show goes on after a file that it cannot read, and then fails", async () => {
  using folder = folderWith({ "a.log": `got ${b64(PROSE)}\n` });
  const { code, stdout, stderr } = await cli(["show", "gone", "a.log"], { cwd: folder.path });
  assertEquals([code, stdout], [1, `got ${PROSE}\n`]);
  assertStringIncludes(stderr, "gone");
});

Deno.test("show prints a log's lines while its pipe is still open", async () => {
  const lines = [
    (body: string) => `12:00 INFO body=${body} sent\n`,
    (body: string) => `${JSON.stringify({ level: "info", body })}\n`,
    (body: string) => `INFO: sent ${body} today\n`,
    (body: string) => `[12:00] sent ${body} today\n`,
  ];
  await Promise.all(lines.map(async (line) => {
    const child = start(cliWords(["show"]));
    const writer = child.stdin.getWriter();
    let output = "";
    const reading = child.stdout.pipeThrough(new TextDecoderStream())
      .pipeTo(new WritableStream({ write: (text) => void (output += text) }));
    for (const count of [1, 2]) {
      await writer.write(utf8(line(b64(PROSE))));
      await until(() => output === line(PROSE).repeat(count), () => `${line("…")} in ${output}`);
    }
    await Promise.all([writer.close(), reading, child.stderr.cancel()]);
    assertEquals((await child.status).code, 0);
  }));
});

Deno.test("show is a textconv for git diff", { ignore: NO_SHELL || lacks("git") }, async () => {
  const file = (password: string) => dump(secretOf({ data: { password: b64(password) } }));
  using folder = folderWith({
    ".gitattributes": "*.yaml diff=decoded\n",
    "secret.yaml": file("old figs"),
    next: file("new plums"),
    "show.sh": `exec ${cliLine(["show"], FILES)} "$@"\n`,
  });
  const { code, stdout, stderr } = await shell(
    "git init -q && git add secret.yaml && mv next secret.yaml && " +
      "git -c diff.decoded.textconv='sh show.sh' diff --no-color --no-ext-diff",
    folder.path,
  );
  assertEquals(code, 0, stderr);
  assertStringIncludes(stdout, " stringData:\n-  password: old figs\n+  password: new plums\n");
});

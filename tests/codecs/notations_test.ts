// uuid, guid and decimal, against models and other programs, and hex as SQL and Node write it.
import { assert, assertEquals, assertMatch, assertThrows } from "@std/assert";
import { base64, type Codec, DecodeError, hex } from "../../mod.ts";
import { decimal } from "../../src/codecs/decimal/decimal.ts";
import { guid, uuid } from "../../src/codecs/uuid/uuid.ts";
import { openDecoder, openEncoder } from "../../src/engine/chunked.ts";
import { concat } from "../../src/engine/concat.ts";
import { TextReader } from "../../src/views/decode/text_reader.ts";
import { HEAD_BYTES } from "../../src/views/decode/stream.ts";
import { fromUtf8, toHex, utf8 } from "../support/bytes.ts";
import { cli, finish, folderWith, lacks, start } from "../support/cli.ts";
import { type Options, read } from "../support/paste.ts";
import { Random } from "../support/random.ts";
import { checkStreamed, readByEveryRoute } from "../support/routes.ts";

const ID = "00112233-4455-6677-8899-aabbccddeeff";
const GUID_ORDER = [3, 2, 1, 0, 5, 4, 7, 6, 8, 9, 10, 11, 12, 13, 14, 15];

const modelUuid = (bytes: Uint8Array) =>
  toHex(bytes).replace(/(.{8})(.{4})(.{4})(.{4})/, "$1-$2-$3-$4-");
const modelGuid = (bytes: Uint8Array) => modelUuid(Uint8Array.from(GUID_ORDER, (at) => bytes[at]));
const modelDecimal = (bytes: Uint8Array | Int8Array) => `[${bytes.join(", ")}]`;

/** The bytes in hex of a list in square brackets, with commas, or undefined. */
function modelList(text: string) {
  const inner = /^ *\[(.*)\] *,? *$/.exec(text)?.[1];
  if (inner === undefined) return undefined;
  const items = !inner.trim()
    ? []
    : inner.includes(",")
    ? inner.replace(/, *$/, "").split(",")
    : inner.trim().split(/ +/);
  if (!items.every((item) => /^ *(?:0|-?[1-9]\d*) *$/.test(item))) return undefined;
  const numbers = items.map(Number);
  const within = (least: number) =>
    numbers.every((number) => number >= least && number < least + 256);
  return within(0) || within(-128) ? toHex(Uint8Array.from(numbers)) : undefined;
}

function modelIdentifier(text: string) {
  const [, braced, bare] = /^ *(?:\{ *(.*?) *\}|(.*?)) *$/.exec(text)!;
  const digits = braced ?? bare;
  const isValid = /^[\da-f]{8}(-?)(?:[\da-f]{4}\1){3}[\da-f]{12}$/i.test(digits);
  return isValid ? digits.replaceAll("-", "").toLowerCase() : undefined;
}

// The helpers take a preset's name, and a codec among the options outranks it.
const withCodec = (codec: Codec, options?: Options) => ({ ...options, codec });

function verdict(codec: Codec, text: string, options?: Options) {
  const result = readByEveryRoute(text, undefined, withCodec(codec, options));
  return { bytes: "", warnings: "", error: "", ...result };
}

function assertReads(codec: Codec, text: string, bytes: string, options?: Options) {
  const result = verdict(codec, text, options);
  assertEquals([result.error, result.warnings], ["", ""], text);
  assertEquals(toHex(base64.decode(result.bytes)), bytes, text);
}

function assertRefuses(codec: Codec, cases: [text: string, column: number, reason: string][]) {
  for (const [text, column, reason] of cases) {
    for (const ignoreGarbage of [undefined, true]) {
      const { error } = verdict(codec, text, { ignoreGarbage });
      assert(error.includes(`column ${column}: `) && error.includes(reason), `${text}: ${error}`);
    }
  }
}

async function outputOf(words: string[], stdin?: string | Uint8Array) {
  const { code, stdout, stderr } = await finish(start(words), stdin);
  assertEquals(code, 0, stderr);
  return stdout;
}

Deno.test("each writes what its model writes, and reads it back", () => {
  const random = new Random(1);
  for (let round = 0; round < 200; round++) {
    for (
      const [codec, model, size] of [
        [uuid, modelUuid, 16],
        [guid, modelGuid, 16],
        [decimal, modelDecimal, round],
      ] as const
    ) {
      const bytes = random.bytes(size);
      const text = model(bytes);
      assertEquals(codec.encode(bytes), text);
      assert(text.length <= codec.encodedLength(size));
      for (const strict of [false, true]) assertEquals(codec.decode(text, { strict }), bytes);
    }
  }
});

Deno.test("damaged text is read as the models read it, and strictly only as written", () => {
  const random = new Random(2);
  for (let round = 0; round < 4000; round++) {
    const numbers = random.bytes(round % 5);
    const list = modelDecimal(random.pick([numbers, new Int8Array(numbers)]));
    const id = modelUuid(random.bytes(16));
    for (
      const [codec, model, text] of [
        [decimal, modelList, random.mutate(list, "0129-, .x]")],
        [uuid, modelIdentifier, random.mutate(random.pick([id, `{${id}}`]), "0aF-g }")],
      ] as const
    ) {
      if (codec === decimal && !text.trimStart().startsWith("[")) continue;
      const bytes = codec.isValid(text) ? codec.decode(text) : undefined;
      assertEquals(bytes && toHex(bytes), model(text), text);
      const isAsWritten = !!bytes && codec.encode(bytes) === text;
      assertEquals(codec.isValid(text, { strict: true }), isAsWritten, text);
    }
  }
});

Deno.test("an identifier is read in each of its forms", () => {
  const forms = [ID.toUpperCase(), `{${ID}}`, `(${ID})\r\n`, `URN:UUID:${ID}`, `UUID('${ID}')`];
  for (const text of [...forms, `"${ID}"`, `{"id": "${ID}"}`, `ID=${ID}`, `Guid\n----\n${ID}\n`]) {
    assertReads(uuid, text, "00112233445566778899aabbccddeeff");
    assertReads(guid, text, "33221100554477668899aabbccddeeff");
  }
  const bare = ID.replaceAll("-", "");
  assertReads(uuid, bare, bare);
  const { bytes, warnings } = verdict(guid, bare);
  assertEquals(bytes, "MyIRAFVEd2aImaq7zN3u/w==");
  assertMatch(warnings, /"N" format.*-t hex/);
  assertMatch(readByEveryRoute(ID).warnings!, /looks like a UUID/);
});

Deno.test("a damaged identifier is refused at its place", () => {
  assertRefuses(uuid, [
    [ID.slice(1), 8, "misplaced"],
    [ID.replace("-6", "6"), 14, "hyphen is missing"],
    [ID.replace("-", ""), 13, "misplaced"],
    [ID.slice(0, -1), 36, "31 digits"],
    [`${ID}0`, 37, "over 32"],
    [ID.replace("a", "g"), 25, 'unexpected "g"'],
    [ID.replace("aa", "a a"), 26, "breaks off"],
    [`{${ID}`, 38, "closing }"],
    [`{${ID})`, 38, 'unexpected ")"'],
    [`${ID}\n${ID}\n`, 1, "--lines"],
    ["", 1, "empty"],
  ]);
});

Deno.test("only 16 bytes make an identifier", () => {
  for (const codec of [uuid, guid]) {
    assertThrows(() => codec.encode(""), RangeError, "has none");
    assertThrows(() => codec.encode(new Uint8Array(15)), RangeError, "has 15");
    assertThrows(() => codec.encode("0123456789abcdef\n"), RangeError, "17; it ends in a line end");
    assertThrows(() => codec.encode(new Uint8Array(99)), RangeError, "holds 16 bytes");
  }
});

Deno.test("a list is read in each of its forms", () => {
  for (
    const text of [
      "[102 0 255]\n",
      "[]byte{102, 0, 255,\n}",
      "[3]uint8{102, 0, 255}",
      "new byte[] {102, 0, -1};",
      "byte[3] { 102, 0, -1 }",
      "Uint8Array(3) [ \x1b[33m102\x1b[39m, 0, 255 ]",
      '{\n  "type": "Buffer",\n  "data": [\n    102,\n    0,\n    255\n  ]\n}',
      "bytes([102, 0, 255])",
      "(102, 0, 255)",
      "vec![102, 0, 255]",
      "102,0,255",
      "102\r\n0\r\n255\r\n",
      " 102   0\n 255\n",
      "102\u00a00\u00a0255",
      "'[102, 0, 255]'",
      "key: [102, 0, 255]",
      "KEY=102\n 0\n 255\n",
      '{"key": [102, 0, 255]}',
    ]
  ) assertReads(decimal, text, "6600ff");
  for (const text of ["[]", "Uint8Array(0) []", "[]byte{}", ""]) assertReads(decimal, text, "");
  const document = '{"a": "[1]\\"", /* " */ "b": [2,\n 3], // "\n "c": [4]}';
  assertReads(decimal, document, "0203", { field: "b" });
  assertReads(decimal, document, "04", { field: "c" });
  assertMatch(verdict(decimal, "102 10\n5 103").warnings, /may cut a number/);
});

Deno.test("a list that may not be these bytes is refused at its place", () => {
  assertRefuses(decimal, [
    ["[1, 256]", 5, "no byte"],
    ["[1, -129]", 5, "no byte"],
    ["[-1, 128]", 6, "both negative"],
    ["[128, -1]", 7, "both negative"],
    ["[1, 010]", 5, "octal"],
    ["0000000 102 105\n0000002", 1, "leading 0"],
    ["[1.0]", 3, "whole number"],
    ["[1e2]", 3, 'unexpected "e"'],
    ["[1, 0x10]", 5, "in hex"],
    ["1-2", 2, 'unexpected "-"'],
    ["[1, - 2]", 5, "minus sign"],
    ["[1,, 2]", 4, "missing"],
    ["[1, ... 5 more items]", 5, "shortened"],
    ["[1, … 5 more items]", 5, "shortened"],
    ["1 2...", 4, "shortened"],
    ["   0   0\n*\n   1\n", 1, "-v"],
    ["[1, 2", 6, "closing ]"],
    ['{"type":"Buffer","data":[1]', 28, "closing }"],
    ["[[1, 2], [3]]", 2, "no other list"],
    ["[1] [2]", 5, "text follows"],
    ["Uint8Array(3) [ 1, 2 ]", 22, "states 3"],
    ["[102, 10\n5]", 9, "commas"],
    ["[102 10\n5]", 8, "cut a number"],
    ['{"key": [1, 256]}', 13, "no byte"],
  ]);
});

Deno.test("a long list streams both ways, and its errors keep their place", () => {
  const random = new Random(3);
  const bytes = random.noise(HEAD_BYTES);
  const encoder = openEncoder(decimal);
  const pieces = random.cut(bytes, 9999).map((chunk) => encoder.write(chunk).slice());
  assertEquals(fromUtf8(concat(pieces)), modelDecimal(bytes).slice(0, -1));
  assert(new TextReader({ codec: decimal }).write(concat(pieces)).length > 0);
  assert(openDecoder(decimal, { strict: true }).write(concat(pieces)).length > 0);
  const start = `\n[\n${bytes.join(",\n")},\n`;
  const options = withCodec(decimal);
  assertEquals(checkStreamed(`${start}]`, undefined, options).bytes, base64.encode(bytes));
  for (const [end, column] of [[" 300]", 2], ["... 5 more items]", 1], ["7\n\n", 2]]) {
    for (const longest of [99, 70_000]) {
      const { error } = read(random.cut(utf8(start + end), longest), undefined, options);
      assert(error?.startsWith(`line ${bytes.length + 3}, column ${column}: `), error);
    }
  }
  assertEquals(assertThrows(() => decimal.decode("[1, é]"), DecodeError).position, 4);
});

Deno.test("hex is read from SQL's literals and Node's Buffers", () => {
  const forms = ["X'6f6B'", "x'6f6b';", "<Buffer 6f 6b>\n", "\"X'6f6b'\"", "key: <Buffer 6f 6b>"];
  for (const text of [...forms, '{"key": "<Buffer 6f 6b>"}', "[]byte{0x6f, 0x6b}"]) {
    assertReads(hex, text, "6f6b");
  }
  for (const text of ["X''", "<Buffer >"]) assertReads(hex, text, "");
  assertRefuses(hex, [
    ["<Buffer 6f 6b ... 50 more bytes>", 15, "shortened"],
    ["'<Buffer 6f 6b ... >'", 16, "shortened"],
    ["[0x6f, 0x6b, ... 50 more items]", 14, "shortened"],
    ["X'6f6b…'", 7, "shortened"],
    ["X'6f6b", 7, "cut short"],
    ["<Buffer 6f 6b", 14, "cut short"],
    ["<Buffer 6f, a: 1>", 11, "only hex digits"],
    ["X'6f6b', X'6b'", 8, "text follows"],
  ]);
  assertMatch(verdict(hex, "got <Buffer 6f 6b>", { ignoreGarbage: true }).error, /give it alone/);
});

Deno.test("a long Buffer gets the verdict of a short one", () => {
  const digits = " 6f".repeat(HEAD_BYTES);
  for (const options of [{}, { ignoreGarbage: true }]) {
    const whole = checkStreamed(`<Buffer${digits}>`, "hex", options);
    assertEquals(whole.bytes, base64.encode("o".repeat(HEAD_BYTES)));
    for (const text of [`<Buffer${digits} ... 50 more bytes>`, `<Buffer${digits}`]) {
      assertMatch(checkStreamed(text, "hex", options).error!, /shortened|cut short/);
    }
  }
});

Deno.test("the command line converts to and from them, a line at a time too", async () => {
  const lines = await cli(["decode", "-t", "guid", "--lines", "--to", "decimal"], {
    stdin: `${ID}\n{${ID}}\n`,
  });
  assertEquals(lines.stdout, `${modelDecimal(guid.decode(ID))}\n`.repeat(2));
  assertMatch((await cli(["decode", "-i", "[102 105 103]"])).stderr, /use -t decimal/);
  assertMatch((await cli(["list"])).stdout, /^guid +\(16 bytes only\)/m);
  const { stdout } = await cli(["inspect", "--json", "-i", "102"]);
  assert(JSON.parse(stdout).every(({ codec }: { codec: string }) => codec !== "decimal"));
});

const ALL_BYTES = new Uint8Array(256).map((_, at) => at * 37);

function assertAllRead(output: string, count: number) {
  const texts = output.split("---\n");
  assertEquals(texts.length, count);
  for (const text of texts) assertReads(decimal, text, toHex(ALL_BYTES));
}

Deno.test("Python agrees", { ignore: lacks("python3") }, async () => {
  const python = (code: string, stdin?: string) =>
    outputOf(["python3", "-c", `import sys\n${code}`], stdin);
  const ids = await python(
    "import uuid\nfor n in range(50):\n  id = uuid.uuid5(uuid.NAMESPACE_DNS, str(n))\n" +
      "  print(id, id.bytes.hex(), id.bytes_le.hex(), id.urn, repr(id))",
  );
  for (const line of ids.trim().split(/\r?\n/)) {
    const [text, big, little, ...forms] = line.split(" ");
    assertEquals([uuid.encode(hex.decode(big)), guid.encode(hex.decode(little))], [text, text]);
    for (const form of [text, ...forms]) {
      assertEquals([toHex(uuid.decode(form)), toHex(guid.decode(form))], [big, little]);
    }
  }
  const lists = await python(
    "import json, pprint\nb = json.load(sys.stdin)\n" +
      "print(b, tuple(b), pprint.pformat(b), json.dumps(b, indent=2), sep='\\n---\\n')",
    decimal.encode(ALL_BYTES),
  );
  assertAllRead(lists.replaceAll("\r", ""), 4);
});

Deno.test("uuidgen agrees", { ignore: lacks("uuidgen") }, async () => {
  const text = (await outputOf(["uuidgen"])).trim();
  assertEquals(uuid.encode(uuid.decode(text)), text.toLowerCase());
  // The version stands at the top of byte 6, which a GUID stores as byte 7.
  assertEquals([uuid.decode(text)[6] >> 4, guid.decode(text)[7] >> 4], [+text[14], +text[14]]);
});

Deno.test("Node's lists and Buffers are read, unless it shortened them", {
  ignore: lacks("node"),
}, async () => {
  const node = (code: string) =>
    outputOf(["node", "-e", `const b = Buffer.from(${modelDecimal(ALL_BYTES)}); ${code}`]);
  const lists = await node(
    "console.log([new Uint8Array(b), new Int8Array(b), b.toJSON()].map((list) => " +
      "util.inspect(list, { maxArrayLength: null })).concat(JSON.stringify(b)).join('\\n---\\n'))",
  );
  assertAllRead(lists, 4);
  const printed = await node("console.log(b.subarray(0, 50)); console.log(b)");
  const [whole, shortened] = printed.split("\n");
  assertReads(hex, whole, toHex(ALL_BYTES.subarray(0, 50)));
  assertMatch(verdict(hex, shortened).error, /shortened/);
  assertMatch(verdict(decimal, await node("console.log(new Uint8Array(b))")).error, /shortened/);
});

Deno.test("od's lists are read, unless it shortened them", { ignore: lacks("od") }, async () => {
  for (const type of ["-tu1", "-td1"]) {
    assertAllRead(await outputOf(["od", "-An", type], ALL_BYTES), 1);
  }
  const zeros = await outputOf(["od", "-An", "-tu1"], new Uint8Array(64));
  assertMatch(verdict(decimal, zeros).error, /shortened/);
});

Deno.test("Java's signed lists are read", { ignore: lacks("java", "javac") }, async () => {
  using folder = folderWith({
    "Bytes.java": `class Bytes { public static void main(String[] words) throws Exception {
      System.out.println(java.util.Arrays.toString(System.in.readAllBytes())); } }`,
  });
  assertAllRead(await outputOf(["java", `${folder.path}/Bytes.java`], ALL_BYTES), 1);
});

Deno.test("SQLite's literals are read", { ignore: lacks("sqlite3") }, async () => {
  const query = "select quote(cast('damson' as blob))";
  assertReads(hex, await outputOf(["sqlite3", ":memory:", query]), toHex(utf8("damson")));
});

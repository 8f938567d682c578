import { assert, assertEquals, assertThrows } from "@std/assert";
import { runInNewContext } from "node:vm";
import { base32, base64, type Charset, codecs, DecodeError, hex, uri } from "../../mod.ts";
import { Random } from "../support/random.ts";

Deno.test("any buffer or view is read at its offset, from any realm", () => {
  const sources = `
    const buffer = new Uint8Array([9, 9, 1, 2, 3, 4, 9, 9]).buffer;
    const shared = new SharedArrayBuffer(4);
    new Uint8Array(shared).set([1, 2, 3, 4]);
    [new Uint8Array(buffer, 2, 4), new Uint16Array(buffer, 2, 2), new DataView(buffer, 2, 4),
      buffer.slice(2, 6), shared, new Uint8Array(shared), [1, 2, 3, 4]]`;
  for (const source of [...runInNewContext(sources), ...(0, eval)(sources)]) {
    assertEquals([hex.encode(source), base64.encode(source), base32.encode(source)], [
      "01020304",
      "AQIDBA==",
      "AEBAGBA=",
    ]);
  }
  const output = runInNewContext("new Uint8Array(2)");
  assertEquals(hex.decodeInto(runInNewContext("new Uint8Array([99, 48, 100, 101])"), output), 2);
  assertEquals([...output], [0xc0, 0xde]);
});

Deno.test("a result is not changed by later calls", () => {
  for (const codec of codecs.values()) {
    const first = codec.decode(codec.encode("plum"));
    codec.decode(codec.encode("figs"));
    assertEquals(hex.encode(first), "706c756d");
  }
});

Deno.test("encodeInto may write over its own input", () => {
  const bytes = new Random(1).noise(3_000_000);
  const room = new Uint8Array(2 * bytes.length);
  room.set(bytes);
  hex.encodeInto(room.subarray(0, bytes.length), room);
  assert(new TextDecoder().decode(room) === hex.encode(bytes));
});

Deno.test("each charset round-trips, and a BOM is kept", () => {
  const cases: [Charset, string, string][] = [
    ["utf-8", "\ufeffé👻\ufffd", "efbbbfc3a9f09f91bbefbfbd"],
    ["utf8", "é", "c3a9"],
    ["utf-16le", "\ufeffé👻", "fffee9003dd87bdc"],
    ["utf-16", "é", "e900"],
    ["utf-16be", "\ufeffé👻", "feff00e9d83ddc7b"],
    ["latin1", "\x80\x9fÿ", "809fff"],
  ];
  for (const [charset, text, bytes] of cases) {
    assertEquals(hex.encode(text, { charset }), bytes);
    assertEquals(hex.decodeText(bytes, { charset }), text);
  }
});

Deno.test("text that a charset cannot hold is refused", () => {
  assertThrows(() => base64.encode("a\ud83d"), TypeError, "lone surrogate at index 1");
  assertThrows(() => base64.encode("a€", { charset: "latin1" }), TypeError, "index 1");
  assertThrows(() => base64.encode("a", { charset: "cp1252" as Charset }), RangeError, "charset");
});

Deno.test("a charset's name may have any case, hyphens or underscores", () => {
  const spellings = {
    "w6k=": ["utf8", "UTF-8", "Utf_8"],
    "6QA=": ["utf16", "UTF-16", "utf-16-le"],
    "AOk=": ["utf16be", "UTF_16BE"],
    "6Q==": ["Latin-1", "ISO-8859-1", "iso88591"],
  };
  for (const [text, names] of Object.entries(spellings)) {
    for (const name of names) assertEquals(base64.encode("é", { charset: name as Charset }), text);
  }
  for (const name of ["", "utf", "utf-32", "iso-8859-16", "constructor"]) {
    assertThrows(() => base64.encode("é", { charset: name as Charset }), RangeError, "charset");
  }
});

Deno.test("bytes that are not text are reported where they stand in the text", () => {
  const cases: [Charset, string, number][] = [
    ["utf-8", "61 62 ff", 6],
    ["utf-8", "efbfbd c080", 7],
    ["utf-8", "61eda080", 2],
    ["utf-8", "61e5b0", 2],
    ["utf-16le", "61003dd8", 4],
    ["utf-16be", "006100", 4],
  ];
  for (const [charset, text, position] of cases) {
    const error = assertThrows(() => hex.decodeText(text, { charset }), DecodeError);
    assertEquals([error.kind, error.position], ["charset", position], text);
  }
  assertEquals(
    assertThrows(() => uri.decodeText("%00ab", { charset: "utf-16" }), DecodeError).position,
    4,
  );
});

Deno.test("uri writes what encodeURIComponent does", () => {
  const text = `${String.fromCharCode(...Array(300).keys())}小👻`;
  assertEquals(uri.encode(text), encodeURIComponent(text));
});

Deno.test("lengths are exact for codecs of fixed size", () => {
  for (const name of ["base64", "base64url", "base64mime", "base32", "hex", "base69", "base85"]) {
    const codec = codecs.get(name)!;
    for (let size = 0; size < 120; size++) {
      for (const options of [undefined, { padding: false, wrap: 8, newline: "\r\n" } as const]) {
        assertEquals(
          codec.encodedLength(size, options),
          codec.encode(new Uint8Array(size), options).length,
        );
      }
    }
  }
});

Deno.test("the presets cannot be changed", () => {
  assertThrows(() => (codecs as Map<string, unknown>).set("base64", hex), TypeError);
  assertThrows(() => Object.assign(base64, { encode: hex.encode }), TypeError);
});

Deno.test("an unescaped character is not read as another charset's bytes", () => {
  for (const codec of [uri, codecs.get("quoted-printable")!]) {
    const escaped = codec.encode("è", { charset: "latin1" });
    assertEquals(codec.decodeText(`cr${escaped}me`, { charset: "latin1" }), "crème");
    const error = assertThrows(
      () => codec.decodeText(`café${escaped}`, { charset: "latin1" }),
      DecodeError,
    );
    assertEquals([error.kind, error.position, codec.decodeText("café")], ["charset", 3, "café"]);
  }
});

import { normalizeEncoding } from "@exodus/bytes/encoding-lite.js";
import { assert, assertEquals, assertMatch, assertThrows } from "@std/assert";
import { base64, type Charset, hex, toDataUrl } from "../../mod.ts";
import type { Converter } from "../../src/engine/converter.ts";
import { CHARSET_NAMES, charsetNamed, checkCharset } from "../../src/job/charsets/labels.ts";
import { loadCharset } from "../../src/job/charsets/load.ts";
import { UsageError } from "../../src/job/job.ts";
import { fromUtf8, utf8 } from "../support/bytes.ts";
import { cli } from "../support/cli.ts";

/** The result as hex, or the error's message, which must not depend on the size of the chunks. */
function outcome(open: () => Converter, input: Uint8Array) {
  const outcomes = [1, 2, 3, 5, 11, 1000].map((size) => {
    const converter = open();
    let result = "";
    try {
      for (let at = 0; at < input.length; at += size) {
        result += hex.encode(converter.write(input.subarray(at, at + size)));
      }
      return result + hex.encode(converter.end());
    } catch (error) {
      return (error as Error).message;
    }
  });
  assertEquals([...new Set(outcomes)], [outcomes[0]]);
  return outcomes[0];
}

Deno.test("every label of the standard names its charset, or the narrower one that it says", async () => {
  const table = new URL(
    "fallback/encoding.labels.js",
    import.meta.resolve("@exodus/bytes/encoding-lite.js"),
  );
  const source = await import(table.href);
  const labels = Object.entries<string[]>(source.default).flat(2);
  assert(labels.length >= 228);
  for (const label of labels) {
    const standard = normalizeEncoding(label);
    if (standard === "replacement") assertThrows(() => checkCharset(label), UsageError, "iconv");
    else assertEquals(normalizeEncoding(checkCharset(label.toUpperCase())), standard, label);
  }
  assertEquals(
    ["ISO_8859-1:1987", "ascii", "latin5", "tis-620", "ucs-2", "constructor", ""].map(charsetNamed),
    ["latin1", "us-ascii", "iso-8859-9", "iso-8859-11", "utf-16", undefined, undefined],
  );
  assertThrows(() => checkCharset("shift-jsi"), UsageError, "nearest is shift_jis");
});

Deno.test("the library takes the usual spellings of its four charsets, and no other", () => {
  const cases: [Charset, string][] = [
    ["UTF8", "c280"],
    ["utf16le", "8000"],
    ["utf16", "8000"],
    ["UTF-16BE", "0080"],
    ["ISO-8859-1", "80"],
    ["Latin-1", "80"],
  ];
  for (const [charset, bytes] of cases) {
    assertEquals(hex.encode("\x80", { charset }), bytes);
    assertEquals(hex.decodeText(bytes, { charset }), "\x80");
  }
  assertEquals(toDataUrl("é", { charset: "iso8859-1" }), toDataUrl("é", { charset: "latin1" }));
  for (const charset of ["iso-8859-15", "iso-8859-11", "latin10", "ascii", "utf-8\n", ""]) {
    assertThrows(() => hex.encode("a", { charset: charset as Charset }), RangeError, "latin1");
  }
});

Deno.test("text goes both ways, however it is cut", async () => {
  // The bytes are those that iconv writes.
  for (
    const [label, text, bytes] of [
      ["koi8-r", "Привет", "f0d2c9d7c5d4"],
      ["cp1252", "5 €", "352080"],
      ["gbk", "a梅子", "61c3b7d7d3"],
      ["gb18030", "\ufeff😀\ufffd", "843195339439fc368431a437"],
      ["big5", "梅子", "b1f6a46c"],
      ["sjis", "表ｱ\\", "955cb15c"],
      ["euc-jp", "梅ｱ", "c7df8eb1"],
      ["euc-kr", "자두", "c0dab5ce"],
      ["iso-2022-jp", "a梅干\n梅", "611b2442475f34331b28420a1b2442475f1b2842"],
      ["iso-2022-jp", "¥a梅¥\\", "1b284a5c611b2442475f1b284a5c1b28425c"],
    ]
  ) {
    const { toUtf8, fromUtf8 } = await loadCharset(label);
    assertEquals(outcome(fromUtf8, utf8(text)), bytes, label);
    assertEquals(outcome(toUtf8, hex.decode(bytes)), hex.encode(text), label);
  }
  const joined = hex.decode("1b2442475f1b2842".repeat(2));
  assertEquals(outcome((await loadCharset("iso-2022-jp")).toUtf8, joined), hex.encode("梅梅"));
});

Deno.test("every charset loads, and reads back ASCII", async () => {
  for (const name of CHARSET_NAMES) {
    const { toUtf8, fromUtf8: write } = await loadCharset(name);
    const bytes = hex.decode(outcome(write, utf8("a\\~\0\n")));
    assertEquals(fromUtf8(hex.decode(outcome(toUtf8, bytes))), "a\\~\0\n", name);
  }
});

Deno.test("a character that is missing, or would come back as another, is refused at its index", async () => {
  for (
    const [label, misfits] of [
      ["shift_jis", "¥‾\u2212😀"],
      ["euc-jp", "¥‾\u2212"],
      ["iso-2022-jp", "ｱ\u2212\x1b"],
      ["gb18030", "\ue78d\ue5e5"],
      ["ascii", "é€\x80"],
      ["iso-8859-9", "€"],
      ["latin1", "€"],
    ]
  ) {
    const { fromUtf8 } = await loadCharset(label);
    for (const misfit of misfits) {
      assertMatch(
        outcome(fromUtf8, utf8(`twelve chars${misfit}a`)),
        /character at index 12 /,
        label,
      );
    }
  }
});

Deno.test("bytes that are no text are refused where their character starts", async () => {
  for (
    const [label, good, bad] of [
      ["ascii", "", "e9"],
      ["iso-8859-7", "e1", "ff61"],
      ["gbk", "c3b7", "c3"],
      ["gb18030", "9439fc36", "9439fc2061"],
      ["shift_jis", "955c", "952061"],
      ["euc-jp", "c7df", "8fb0"],
      ["iso-2022-jp", "1b2442", "47"],
      ["iso-2022-jp", "1b2442475f", "471b2842"],
      ["iso-2022-jp", "1b2442475f1b2842", "1b285861"],
    ]
  ) {
    const { name, toUtf8 } = await loadCharset(label);
    assertEquals(
      outcome(toUtf8, hex.decode("61".repeat(20) + good + bad)),
      `the decoded data is not ${name} text, at byte ${20 + good.length / 2}`,
    );
  }
});

Deno.test("the command line converts lines and data URLs, with no permission", async () => {
  const run = async (args: string, stdin: string) => {
    const { stdout, stderr } = await cli(args.split(" "), { stdin });
    return stdout + stderr;
  };
  assertEquals(await run("--lines --charset gbk", "梅\n子\n"), "w7c=\n19M=\n");
  assertEquals(await run("-d --lines --charset gbk", "w7c=\n19M=\n"), "梅\n子\n");
  assertMatch(await run("-d --lines --charset gbk", "w7c=\n1w==\n"), /line 2: .* at byte 0/);
  assertEquals(
    await run("--data-url --charset sjis", "表"),
    "data:text/plain;charset=shift_jis;base64,lVw=\n",
  );
  assertEquals(
    await run("--data-url --charset sjis --media-type a/b;charset=MS932", "表"),
    "data:a/b;charset=MS932;base64,lVw=\n",
  );
  assertMatch(
    await run("--data-url --charset gbk --media-type a/b;charset=big5", "a"),
    /another charset/,
  );
  assertMatch(await run("-d --charset iso-8859-1", "gA=="), /^\x80.*--charset windows-1252/);
});

Deno.test("a declared charset gets a note where it matters, and its bytes stay", async () => {
  const url = (label: string, bytes: string) =>
    `data:text/plain;charset=${label};base64,${base64.encode(hex.decode(bytes))}`;
  const long = "61".repeat(200_000);
  const cases: [string, string, RegExp?][] = [
    ["KOI8-R", "f0d2", /note: .*use --charset koi8-r/],
    ["koi8-r", `${long}f0d2`, /note: .*use --charset koi8-r/],
    ["koi8-r", long],
    ["utf-8", "c3a9"],
    ["us-ascii", "c3a9"],
    ["binary", "ff00"],
    ["iso-8859-1", "e9", /use --charset latin1/],
    ["iso-8859-1", "80", /use --charset windows-1252/],
    ["iso-8859-1", "c3a9", /valid UTF-8/],
    ["utf-16", "006f006b", /^[^\n]*\n[^\n]*use --charset utf-16be[^\n]*\n$/],
    ["iso-2022-jp", "1b2442475f1b2842", /use --charset iso-2022-jp/],
    ["gbk", "c3b7c3", /warning: .*not valid in it\n/],
    ["utf-7", "2b41", /utf-7, which basewise cannot convert\n/],
    ["$(secret)", "ff", /note: a charset is declared, which/],
  ];
  for (const [label, content, note = /^[^\n]*data URL\n$/] of cases) {
    const { bytes, stderr } = await cli(["-d"], { stdin: url(label, content) });
    assertEquals(hex.encode(bytes), content);
    assertMatch(stderr, note);
  }
  const koi8 = url("koi8-r", "f0d2c9d7c5d4");
  const notes = async (stdin: string, ...flags: string[]) =>
    (await cli(["-d", ...flags], { stdin })).stderr;
  assertMatch(await notes(`<a href="${koi8}">save</a>`), /use --charset koi8-r/);
  assertMatch(await notes("data:;charset=koi8-r,%F0%D2"), /use --charset koi8-r/);
  assertMatch(await notes(koi8, "--charset", "koi8-r"), /^[^\n]*data URL\n$/);
  assertMatch(await notes(`${koi8}\n${koi8}\n`, "--lines"), /use --charset koi8-r/);
  assertMatch(await notes(`${koi8}\nw6k=\n`, "--lines"), /on some lines, .* as they are\n/);
  assertMatch(await notes(`${koi8}\n${url("utf-8", "c3a9")}`, "--lines"), /warning: .*different/);
});

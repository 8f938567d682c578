import { assertEquals } from "@std/assert";
import { applyKey, editorWith } from "../../src/tui/editor_state.ts";
import { keyNamed } from "../../src/tui/keys.ts";
import { paragraph, rowsAround, rowsOf, shorten, widthOf } from "../../src/job/layout.ts";
import { commonStart, unquotePath } from "../../src/tui/typed_path.ts";

const [LEFT, RIGHT, UP, DOWN, DELETE, BACKSPACE] = [
  "\x1b[D",
  "\x1b[C",
  "\x1b[A",
  "\x1b[B",
  "\x1b[3~",
  "\x7f",
];
const FAMILY = "👨‍👩‍👧";

const CASES: [keys: string[], shown: string][] = [
  [["pum", LEFT, LEFT, "l"], "pl|um"],
  [[`a${FAMILY}e\u0301🇳🇴🇸🇪`, BACKSPACE, LEFT, LEFT, BACKSPACE], "a|e\u0301🇳🇴"],
  [[`${FAMILY}小`, "\x01", DELETE, RIGHT, RIGHT], "小|"],
  [[LEFT, BACKSPACE, DELETE, UP, DOWN, "\x14"], "|"],
  [["one two", "\x1bb", "\x0b", "\x01", "\x19"], "two|one "],
  [["a/b c/d ", "\x17"], "a/b |"],
  [["a/b c/d", "\x1b\x7f"], "a/b c/|"],
  [["one two", "\x1b[H", "\x1bd", "\x1bf"], " two|"],
  [["ab", "\n", "cd", LEFT, "\x15"], "ab\n|d"],
  [["小飼弾", "\n", "a", "\x1b\r", "bcd", LEFT, UP, UP], "小|飼弾\na\nbcd"],
  [["a\r\nb", "\x01", BACKSPACE], "a|b"],
  [["a\r\nb", UP, "\x05"], "a|\r\nb"],
  [["plmu", "\x14"], "plum|"],
  [["a", "\t", "\x1b[99~", "\x07"], "a\t|"],
];

for (const [keys, shown] of CASES) {
  Deno.test(`keys ${JSON.stringify(keys)}`, () => {
    const { text, cursor } = keys.map(keyNamed).reduce(applyKey, editorWith(""));
    assertEquals(`${text.slice(0, cursor)}|${text.slice(cursor)}`, shown);
  });
}

Deno.test("wide characters and emoji take two columns, and controls show as escapes", () => {
  assertEquals(["小", "👻", FAMILY, "❤️", "🇳🇴", "e\u0301", "\x1b"].map(widthOf), [
    2,
    2,
    2,
    2,
    2,
    1,
    6,
  ]);
  assertEquals(rowsOf("a小飼\n\x07b", 4, 9).map(({ text }) => text), ["a小", "飼", "\\u0007", "b"]);
  assertEquals([shorten("小飼弾", 5), paragraph("a plum and fig", 6)], ["小飼…", [
    "a plum",
    "and",
    "fig",
  ]]);
});

Deno.test("the rows shown of a long text hold the cursor", () => {
  for (const text of ["x".repeat(1e6), "小👻\n".repeat(9999), "\n".repeat(500), ""]) {
    for (const cursor of [0, 4, 400, text.length].filter((at) => at <= text.length)) {
      const rows = rowsAround(text, cursor, 30, 5);
      assertEquals([
        rows.length <= 5,
        rows.some(({ start, end }) => start <= cursor && cursor <= end),
      ], [true, true]);
    }
  }
});

Deno.test("a dropped path loses its quotes and escapes", () => {
  const typed = [
    "'/a b/it'\\''s' ",
    '"/a b/it\'s"',
    "/a\\ b/it\\'s ",
    "file:///a%20b/it's",
    "/a b/it's",
  ];
  for (const path of typed) assertEquals(unquotePath(path, false), "/a b/it's");
  assertEquals(unquotePath('"C:\\a b"', true), "C:\\a b");
  assertEquals(commonStart(["a👻x", "a👽"]), "a");
});

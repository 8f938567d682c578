import { assert, assertEquals } from "@std/assert";
import { base64, base64mime, inspect, toDataUrl, toPem } from "../../mod.ts";
import { utf16le } from "../support/bytes.ts";
import { hitRate, KINDS } from "../support/inspect_samples.ts";
import { Random } from "../support/random.ts";

Deno.test("the likeliest reading comes first, with its wrappers and content", () => {
  const gzip = new Uint8Array([0x1f, 0x8b, 8, ...new Random(1).noise(100_000)]);
  const cases: [text: string, codec: string, content: string, size: number, wrappers?: string[]][] =
    [
      ["666f6f", "hex", "text", 3],
      ["666F6F", "base16", "text", 3],
      ["MZXW6===", "base32", "text", 3],
      ["cGx1bQ==\n", "base64", "text", 4],
      ["a%20b", "uri", "text", 3],
      [base64.encode('{"a":[1]}'), "base64", "JSON", 9],
      [base64.encode(utf16le("Get-Date")), "base64", "UTF-16 text", 16],
      [base64mime.encode(gzip), "base64mime", "gzip", gzip.length],
      [JSON.stringify(toDataUrl(gzip)), "base64", "gzip", gzip.length, ["quotes", "data URL"]],
      [toPem(gzip.subarray(0, 99), "A"), "base64", "gzip", 99, ["PEM"]],
      ["data:,a%20plum", "uri", "text", 6, ["data URL", "percent escapes"]],
      ["eyJhbGciOiJub25lIn0.eyJuIjoxfQ.", "base64url", "JSON", 23, ["JWT"]],
    ];
  for (const [text, codec, content, size, wrappers = []] of cases) {
    const [best] = inspect(text);
    assertEquals([best.codec, best.content, best.size, best.wrappers], [
      codec,
      content,
      size,
      wrappers,
    ]);
    assert(best.confidence > 0.6, `${text.slice(0, 30)}: ${best.confidence}`);
  }
  assert(inspect("666f6f").some(({ codec }) => codec.startsWith("base64")));
});

Deno.test("plain text gets no confident reading", () => {
  for (const text of ["hello", "hello world", "This is not encoded, at all.", "password"]) {
    assert((inspect(text)[0]?.confidence ?? 0) < 0.6, text);
  }
  assertEquals([inspect(""), inspect("小飼弾")], [[], []]);
});

Deno.test("a preview holds nothing that a terminal would act on", () => {
  assertEquals(
    inspect(base64.encode("a plum\n\u202eand a fig"))[0].preview,
    "a plum\\n\\u202eand a fig",
  );
  assertEquals(inspect(base64.encode("\x1b[2J"))[0].preview, "1b 5b 32 4a");
});

for (const kind of Object.keys(KINDS)) {
  Deno.test(`generated samples of every codec are ranked right: ${kind}`, () => {
    const rate = hitRate(kind, 64, 10);
    assert(rate >= (kind === "random" ? 0.9 : 0.99), `${rate}`);
  });
}

Deno.test("a rare codec is named where it gives text, and only there", () => {
  const rate = hitRate("JSON", 64, 20, true);
  assert(rate >= 0.9, `${rate}`);
  assertEquals(
    inspect("Zmln").filter(({ codec }) => /base36|base62$|flickr|xrp|quoted/.test(codec)),
    [],
  );
});

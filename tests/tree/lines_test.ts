import { assertEquals } from "@std/assert";
import { codecs, createCodec } from "../../mod.ts";
import { concat } from "../../src/engine/concat.ts";
import { LineConverter, type LineWork } from "../../src/text/line_converter.ts";
import { lineEncoder } from "../../src/job/encode.ts";
import { LineReader } from "../../src/views/decode/pasted_text.ts";
import { fromUtf8, utf8 } from "../support/bytes.ts";
import { cliWords, start } from "../support/cli.ts";
import { CUSTOM } from "../support/model.ts";
import { MODELS } from "../support/model.ts";
import { Random } from "../support/random.ts";

function convertAll(chunks: Uint8Array[], work: LineWork) {
  const lines = new LineConverter(work);
  let error;
  try {
    for (const chunk of chunks) {
      lines.push(chunk);
      lines.drain();
    }
    lines.close();
    lines.drain();
  } catch (thrown) {
    error = { ...thrown as object, message: (thrown as Error).message };
  }
  return { bytes: lines.output.lend().join(), error };
}

const oneByOne = (work: LineWork): LineWork => ({
  convert: (line, number) => work.convert(line, number),
});
const ODD_LINES = [
  "",
  "null",
  "6669676669676669",
  '"Zmln"',
  " ",
  "ABC=abcde",
  "sha256-a",
  "Zh",
  "é",
];

Deno.test("lines in bulk decode as they do one by one, with the same warnings and errors", () => {
  const random = new Random(1);
  const custom = CUSTOM.map(([alphabet, padding]) => createCodec({ alphabet, padding }));
  for (const codec of [...codecs.values(), ...custom]) {
    for (let round = 0; round < 40; round++) {
      const lines = Array.from({ length: round % 20 ? 12 : 1500 }, () => {
        const size = random.below(random.pick([9, 70]));
        const bytes = random.bytes(codec.name === "z85" ? size - size % 4 : size);
        return codec.encode(bytes, { wrap: 0, padding: random.pick([undefined, true, false]) });
      });
      const at = random.below(lines.length);
      lines[at] = random.below(2) ? random.pick(ODD_LINES) : random.mutate(lines[at], "=*-_ zA\r");
      const text = utf8(lines.join(random.pick(["\n", "\r\n"])));
      const request = { codec, lines: true, strict: !random.below(5) };
      const [bulk, single] = [new LineReader(request), new LineReader(request)];
      assertEquals(
        [convertAll(random.cut(text, 50_000), bulk), bulk.notes],
        [convertAll([text], oneByOne(single)), single.notes],
        `${codec.name} ${JSON.stringify(lines[at])}`,
      );
    }
  }
});

Deno.test("lines in bulk encode as they do one by one", async () => {
  const random = new Random(2);
  for (const type of codecs.keys()) {
    const encoder = await lineEncoder({ type });
    const lines = Array.from({ length: 900 }, (_, index) => {
      const size = index === 500 && !MODELS[type].whole ? 40_000 : 4 * random.below(20);
      const line = random.bytes(size + (type === "z85" && index < 800 ? 0 : random.below(4)));
      return concat([
        line.map((byte) => byte === 10 || byte === 13 ? 0 : byte),
        utf8(random.pick(["\n", "\r\n"])),
      ]);
    });
    const text = concat(lines);
    assertEquals(
      convertAll(random.cut(text, 50_000), encoder),
      convertAll([text], oneByOne(encoder)),
    );
  }
});

Deno.test("each line is answered as it comes", async () => {
  const child = start(cliWords(["-d", "--lines"]));
  const [writer, reader] = [child.stdin.getWriter(), child.stdout.getReader()];
  for (const [line, answer] of [["Zmln", "fig"], ["- b2s=", "ok"], ['"cGx1bQ=="', "plum"]]) {
    await writer.write(utf8(`${line}\n`));
    assertEquals(fromUtf8((await reader.read()).value!), `${answer}\n`);
  }
  await writer.close();
  reader.releaseLock();
  assertEquals((await child.output()).code, 0);
});

import { assert, assertEquals, assertRejects, assertThrows } from "@std/assert";
import { toBytes, toText } from "@std/streams";
import {
  base58,
  base64,
  type Codec,
  codecs,
  createCodec,
  DecodeError,
  DecodeStream,
  EncodeStream,
  hex,
} from "../../mod.ts";
import { utf8 } from "../support/bytes.ts";
import { STRAYS } from "../support/properties.ts";
import { MODELS } from "../support/model.ts";
import { Random } from "../support/random.ts";
import { outcome, streamOf, through } from "../support/streams.ts";

const subjects: Codec[] = [...codecs.values(), createCodec({ alphabet: "é小👻x" })].filter((
  codec,
) => !MODELS[codec.name]?.whole);

/** Every cut in two, every unit apart, and a few cuts at random. */
function cuttings<Whole extends string | Uint8Array>(whole: Whole, random: Random) {
  const inTwo = Array.from(
    { length: whole.length + 1 },
    (_, at) => [whole.slice(0, at), whole.slice(at)],
  );
  return [...inTwo, random.cut(whole, 1), random.cut(whole, 5), random.cut(whole, 20)];
}

subjects.forEach((codec, seed) => {
  Deno.test(`${codec.name}: a stream gives what one call gives, however it is cut`, async () => {
    const random = new Random(seed);
    const wrap = /uri|urlencode/.test(codec.name) ? 0 : 7;
    for (const data of [random.bytes(20), random.bytes(17), "a👻é👻小\n"]) {
      const expected = outcome(() => utf8(codec.encode(data, { wrap })));
      for (const chunks of cuttings(data, random)) {
        assertEquals(await through(chunks, new EncodeStream(codec, { wrap })), expected);
      }
    }
    for (let round = 0; round < 10; round++) {
      const clean = codec.encode(random.bytes(8), { wrap: round % 2 && wrap });
      const text = round < 2 ? clean : random.mutate(clean, STRAYS);
      const options = { strict: round % 3 === 2, maxBytes: random.pick([5, 99, 99]) };
      for (const whole of [text, utf8(text)]) {
        const output = new Uint8Array(99);
        const expected = outcome(() =>
          output.subarray(0, codec.decodeInto(whole, output, options))
        );
        for (const chunks of cuttings(whole, random)) {
          assertEquals(await through(chunks, new DecodeStream(codec, options)), expected, text);
        }
      }
    }
  });
});

Deno.test("streams at work side by side keep apart", async () => {
  const random = new Random(1);
  const data = random.noise(100_000);
  const results = await Promise.all(
    subjects.map((codec) =>
      toBytes(
        streamOf(random.cut(data, 9000)).pipeThrough(new EncodeStream(codec)).pipeThrough(
          new DecodeStream(codec),
        ),
      )
    ),
  );
  for (const result of results) assert(hex.encode(result) === hex.encode(data));
});

Deno.test("string chunks take a charset, and a lone surrogate at the end is an error", async () => {
  const encode = (chunks: string[], options = {}) =>
    toText(streamOf(chunks).pipeThrough(new EncodeStream(hex, options)));
  assertEquals(await encode(["o", "k"], { charset: "utf-16be" }), "006f006b");
  await assertRejects(() => encode(["o", "\ud83d"]), TypeError, "index 1");
});

Deno.test("a position counts from the start of the stream", async () => {
  const decoded = streamOf(["Zm9v", "Zm9v", "Z*"]).pipeThrough(new DecodeStream(base64));
  assertEquals((await assertRejects(() => toBytes(decoded), DecodeError)).position, 9);
});

Deno.test("a stream reads no further than its reader needs", async () => {
  let pulls = 0;
  const endless = new ReadableStream({
    pull: (controller) => controller.enqueue(new Uint8Array(++pulls && 30)),
  });
  const reader = endless.pipeThrough(new EncodeStream(base64)).getReader();
  await reader.read();
  await new Promise((resolve) => setTimeout(resolve, 10));
  assert(pulls < 6, `${pulls} pulls`);
  await reader.cancel();
});

Deno.test("base58 refuses to stream", () => {
  assertThrows(() => new EncodeStream(base58), TypeError, "cannot stream");
  assertThrows(() => new DecodeStream(base58), TypeError, "cannot stream");
});

Deno.test("a stream is a real TransformStream, and may be extended or spread", async () => {
  class HexStream extends EncodeStream {
    label = "hex";
    constructor() {
      super(hex);
    }
  }
  const subclassed = new HexStream();
  assert(subclassed instanceof HexStream && subclassed instanceof EncodeStream);
  assertEquals(subclassed.label, "hex");
  const { get } = Object.getOwnPropertyDescriptor(TransformStream.prototype, "readable")!;
  for (const stream of [subclassed, new DecodeStream(hex)]) {
    assert(stream instanceof TransformStream);
    // The platform's getter refuses an object that only inherits from TransformStream.
    assert(get!.call(stream) === stream.readable);
  }
  assertEquals(await toText(streamOf(["ok"]).pipeThrough({ ...subclassed })), "6f6b");
});

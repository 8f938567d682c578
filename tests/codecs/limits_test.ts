// What a server needs: errors as values, and a code for each limit.
import { assert, assertEquals, assertRejects, assertThrows } from "@std/assert";
import { toBytes } from "@std/streams";
import * as library from "../../mod.ts";
import { MODELS } from "../support/model.ts";
import { STRAYS } from "../support/properties.ts";
import { Random } from "../support/random.ts";
import { streamOf } from "../support/streams.ts";

const { base58, base64, codecs, DecodeError, decodePasted, parseDataUrl, tryDecode } = library;

const codeOf = (error: Error) => Reflect.get(error, "code");
const thrownCode = (work: () => unknown) => codeOf(assertThrows(work, RangeError));

Deno.test("tryDecode gives what decode gives or throws, and does not throw", () => {
  const random = new Random(4);
  for (const codec of codecs.values()) {
    for (let round = 0; round < 60; round++) {
      const clean = codec.encode(random.bytes(8));
      const text = round % 3 ? random.mutate(clean, STRAYS) : clean;
      const options = { strict: !random.below(3), maxBytes: random.pick([5, 99]) };
      const { bytes, error } = tryDecode(codec, text, options);
      if (bytes) assertEquals([bytes, error], [codec.decode(text, options), undefined]);
      else assertEquals(`${error}`, `${assertThrows(() => codec.decode(text, options), Error)}`);
    }
  }
  assert(tryDecode(base64, "*").error instanceof DecodeError);
  for (const value of [undefined, null, 5, ["AQID"], { toString: null }, Symbol()]) {
    assert(tryDecode(base64, value).error instanceof TypeError);
  }
});

Deno.test("tryDecode throws for the program's own mistakes, whatever the input", () => {
  for (const text of ["AQID", "*", undefined]) {
    assertThrows(() => tryDecode(base64, text, { maxBytes: -1 }), RangeError);
    for (const other of ["base64", undefined, library.Base64, library.bech32]) {
      assertThrows(() => tryDecode(other as never, text), TypeError, "must be a codec");
    }
  }
});

Deno.test("one byte over maxBytes is too-large, by every way in", async () => {
  const random = new Random(5);
  for (const codec of [...codecs.values(), library.createBase58check(() => new Uint8Array(32))]) {
    for (const size of [4, 3000]) {
      const text = codec.encode(random.noise(size));
      const options = { maxBytes: size - 1 };
      const calls = [
        () => codec.decode(text, options),
        () => codec.decodeText(text, options),
        () => codec.decodeInto(text, new Uint8Array(size), options),
        () => decodePasted(text, { codec, ...options }),
      ];
      for (const call of calls) assertEquals(thrownCode(call), "too-large", codec.name);
      assertEquals(tryDecode(codec, text, options).error?.code, "too-large");
      assertEquals(tryDecode(codec, text, { maxBytes: size }).bytes?.length, size);
      if (MODELS[codec.name]?.whole ?? !MODELS[codec.name]) continue;
      const stream = streamOf([text]).pipeThrough(new library.DecodeStream(codec, options));
      assertEquals(codeOf(await assertRejects(() => toBytes(stream), RangeError)), "too-large");
    }
  }
});

Deno.test("base58 stops at the caller's limit, and its own limit is too-large as well", () => {
  const text = "z".repeat(2_000_000);
  assertEquals(tryDecode(base58, text).error?.code, "too-large");
  assertThrows(() => base58.decode(text, { maxBytes: 32 }), RangeError, "over 32 bytes");
});

Deno.test("a data URL's limits each have their code", async () => {
  const gif = library.toDataUrl("GIF89a", { mediaType: "image/gif" });
  const calls = {
    "too-large": () => parseDataUrl(gif, { maxBytes: 5 }),
    "type-not-allowed": () => parseDataUrl(gif, { allow: ["image/png"] }),
    "signature-mismatch": () => parseDataUrl("data:image/gif,<script>", { allow: ["image/*"] }),
  };
  assertEquals(Object.values(calls).map(thrownCode), Object.keys(calls));
  assertEquals(thrownCode(() => parseDataUrl("data:,fig", { maxBytes: 2 })), "too-large");
  const read = () => library.blobToDataUrl(new Blob(["fig"]), { maxBytes: 2 });
  assertEquals(codeOf(await assertRejects(read, RangeError)), "too-large");
});

Deno.test("a RangeError for a wrong argument has no code", () => {
  assertEquals(thrownCode(() => base64.decode("", { maxBytes: -1 })), undefined);
  assertEquals(thrownCode(() => base64.decodeInto("AQID", new Uint8Array(1))), undefined);
});

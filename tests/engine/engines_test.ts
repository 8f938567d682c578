// The same properties over every engine, forced in turn by giving a scheme only that one.
import { assert, assertEquals } from "@std/assert";
import { Buffer } from "node:buffer";
import { type Codec, codecs, createCodec } from "../../mod.ts";
import { bufferBase64, standardBase64 } from "../../src/codecs/base64/host_base64.ts";
import { hostShortcut } from "../../src/codecs/base64/shortcut.ts";
import { type BufferMethods, hostMethods } from "../../src/engine/host.ts";
import { defineCodec, schemeOf } from "../../src/engine/workspace/define_codec.ts";
import { OUTPUT, OUTPUT_FULL, WINDOW } from "../../src/engine/workspace/layout.ts";
import type { Scheme } from "../../src/engine/workspace/scheme.ts";
import { inWorker } from "../support/isolated.ts";
import { CUSTOM, type Model, MODELS } from "../support/model.ts";
import { checkMutation, checkRoundTrip, checkSmallSizes, verdict } from "../support/properties.ts";
import { Random } from "../support/random.ts";

function enginesOf(codec: Codec) {
  const preset = schemeOf(codec);
  const only = (engine: Partial<Scheme>) =>
    defineCodec(
      codec.name,
      () => ({ ...preset, kernel: undefined, shortcut: undefined, ...engine }),
    );
  const engines = new Map([["scalar", only({})]]);
  if (preset.kernel) engines.set("WebAssembly", only({ kernel: preset.kernel }));
  if (preset.shortcut) engines.set("the runtime's choice", codec);
  if (codec.name === "base64" || codec.name === "base64url") {
    const url = codec.name === "base64url";
    const buffer = bufferBase64(Buffer.prototype as unknown as BufferMethods, url);
    engines.set("Buffer", only({ shortcut: hostShortcut(buffer) }));
    engines.set("built-in", only({ shortcut: hostShortcut(standardBase64(hostMethods()!, url)) }));
  }
  return engines;
}

const subjects: [Codec, Model][] = [
  ...[...codecs].map(([name, codec]): [Codec, Model] => [codec, MODELS[name]]),
  ...CUSTOM.map(([alphabet, padding, model]): [Codec, Model] => [
    createCodec({ alphabet, padding, name: `${model.symbols.length} custom symbols` }),
    model,
  ]),
];

Deno.test("every kernel compiles, so none of the tests below falls back unseen", () => {
  for (const [codec] of subjects) {
    const { kernel } = schemeOf(codec);
    assert(!kernel || kernel(), codec.name);
  }
  assert(hostMethods());
});

subjects.forEach(([subject, model], seed) => {
  for (const [engine, codec] of enginesOf(subject)) {
    Deno.test(`${codec.name} agrees with the model: ${engine}`, () => {
      checkSmallSizes(codec, model, seed, 600);
      const random = new Random(seed);
      if (schemeOf(codec).checkWholeSize) {
        // Around the longest input and the longest text that its kernel takes.
        for (const size of [1020, 1030, 1400, 1401]) checkRoundTrip(codec, model, random, size);
        return;
      }
      const textWindow = Math.round(WINDOW * 840 / codec.encode(random.noise(840)).length);
      for (const size of [2560, 4096, 4097, WINDOW + 9]) checkRoundTrip(codec, model, random, size);
      checkMutation(codec, model, random, textWindow + 9);
    });
  }

  if (schemeOf(subject).checkWholeSize) return;
  Deno.test(`${subject.name}: engines agree at every window edge, and past a full output`, () => {
    const random = new Random(seed);
    const [scalar, ...others] = enginesOf(subject).values();
    const expansion = subject.encodedLength(840, { wrap: 0 }) / 840;
    const edges = [WINDOW, Math.round(WINDOW / expansion)];
    const sizes = edges.flatMap((edge) =>
      [-7, -4, -3, -2, -1, 0, 1, 2, 3, 4].map((step) => edge + step)
    );
    const pool = random.bytes(2 * WINDOW + 1);
    const large = Math.ceil((OUTPUT_FULL - OUTPUT) / (expansion > 2 ? expansion : 1)) + 3 * WINDOW;
    for (const size of [...sizes, large]) {
      const bytes = Buffer.alloc(size - size % (model.unit ?? 1), pool);
      const options = { wrap: model.literal ? 0 : random.pick([0, 64, 76]) };
      const text = scalar.encode(bytes, options);
      for (const codec of [scalar, ...others]) {
        assert(codec.encode(bytes, options) === text, `${size} bytes`);
        assert(bytes.equals(codec.decode(text)), `${size} bytes`);
      }
    }
  });
});

Deno.test("each kernel reads every ASCII character as the table does, in every lane", () => {
  for (const [subject] of subjects) {
    const [scalar, ...others] = enginesOf(subject).values();
    const clean = scalar.encode(new Random(1).noise(28), { wrap: 0 });
    for (let code = 0; code < 128; code++) {
      const at = code % 17 + code % 3 * 7;
      const text = clean.slice(0, at) + String.fromCharCode(code) + clean.slice(at + 1);
      for (const options of [undefined, { strict: true }]) {
        const expected = verdict(() => scalar.decode(text, options));
        for (const codec of others) {
          assertEquals(
            verdict(() => codec.decode(text, options)),
            expected,
            `${subject.name} ${code}`,
          );
        }
      }
    }
  }
});

Deno.test("everything holds with nothing but the language", async () => {
  assertEquals(await inWorker(new URL("bare_runtime.ts", import.meta.url)), [...codecs.keys()]);
});

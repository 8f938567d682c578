// The same properties over every engine, forced in turn by giving a scheme only that one.
import { assert, assertEquals } from "@std/assert";
import { Buffer } from "node:buffer";
import { type Codec, codecs, createCodec } from "../../mod.ts";
import { defineCodec, schemeOf } from "../../src/engine/codec.ts";
import { bitsScheme } from "../../src/codecs/bits/scheme.ts";
import { bufferBase64, builtinBase64 } from "../../src/codecs/base64/shortcuts.ts";

import { OUTPUT, OUTPUT_FULL, WINDOW } from "../../src/engine/workspace/layout.ts";
import type { BufferMethods } from "../../src/engine/host.ts";
import { openWorkspace } from "../../src/engine/workspace/memory.ts";
import { inWorker } from "../support/isolated.ts";
import { CUSTOM, type Model, MODELS } from "../support/model.ts";
import { checkMutation, checkRoundTrip, checkSmallSizes } from "../support/properties.ts";
import { Random } from "../support/random.ts";

function enginesOf(codec: Codec) {
  const preset = schemeOf(codec);
  // The base64 presets write through the runtime even without their shortcut.
  const { write } = codec.name.startsWith("base64")
    ? bitsScheme(codec.name, preset.alphabet)
    : preset;
  const scalar = { ...preset, write, kernel: undefined, shortcut: undefined };
  const engines = new Map([["scalar", defineCodec(scalar)]]);
  if (preset.kernel) engines.set("WebAssembly", defineCodec({ ...scalar, kernel: preset.kernel }));
  if (preset.shortcut) engines.set("the runtime's choice", codec);
  if (codec.name === "base64" || codec.name === "base64url") {
    const url = codec.name === "base64url";
    const shortcut = bufferBase64(Buffer.prototype as unknown as BufferMethods, url);
    engines.set("Buffer", defineCodec({ ...scalar, shortcut }));
    engines.set("built-in", defineCodec({ ...scalar, shortcut: builtinBase64(url)! }));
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
  openWorkspace();
  for (const [codec] of subjects) assert(schemeOf(codec).kernel?.() !== null, codec.name);
  assert(builtinBase64(false));
});

subjects.forEach(([subject, model], seed) => {
  for (const [engine, codec] of enginesOf(subject)) {
    Deno.test(`${codec.name} agrees with the model: ${engine}`, () => {
      checkSmallSizes(codec, model, seed, 600);
      const random = new Random(seed);
      if (schemeOf(codec).whole) {
        // Around the longest input and the longest text that its kernel takes.
        for (const size of [1020, 1030, 1400, 1401]) checkRoundTrip(codec, model, random, size);
        return;
      }
      const textWindow = Math.round(WINDOW * 840 / codec.encode(random.noise(840)).length);
      for (const size of [256, 257, WINDOW + 9]) checkRoundTrip(codec, model, random, size);
      checkMutation(codec, model, random, textWindow + 9);
    });
  }

  if (schemeOf(subject).whole) return;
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

Deno.test("everything holds with no WebAssembly, no Buffer and no built-in methods", async () => {
  assertEquals(await inWorker(new URL("bare_runtime.ts", import.meta.url)), [...codecs.keys()]);
});

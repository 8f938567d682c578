// One suite for the built package on every runtime. It uses nothing that a browser lacks.
import type * as Library from "../../mod.ts";
import vectors from "../../tests/data/vectors.json" with { type: "json" };
import { fromHex, toHex, utf8 } from "../../tests/support/bytes.ts";
import { checkExtensions } from "../../tests/support/extension_checks.ts";
import { CUSTOM, MODELS } from "../../tests/support/model.ts";
import {
  checkMutation,
  checkRoundTrip,
  checkSmallSizes,
  expect,
  STRAYS,
} from "../../tests/support/properties.ts";
import { checkPipelines } from "../../tests/support/pipelines.ts";
import { checkText } from "../../tests/support/text_checks.ts";
import { Random } from "../../tests/support/random.ts";
import { outcome, through } from "../../tests/support/streams.ts";

function runsWebAssembly() {
  try {
    // WebKit's policy stops only the second step.
    return !!new WebAssembly.Instance(new WebAssembly.Module(fromHex("0061736d01000000")));
  } catch {
    return false;
  }
}

/** Throws at the first difference. The summary is the same on every runtime. */
export async function conform(library: typeof Library) {
  const { base64, codecs, createCodec, DecodeStream, EncodeStream } = library;
  const random = new Random(7);
  let messages = "";
  for (const [name, codec] of codecs) {
    for (const { bytes, encoded } of vectors.cases) {
      const text = (encoded as Record<string, string | undefined>)[name];
      if (text === undefined) continue;
      expect(codec.encode(fromHex(bytes)), text, name);
      expect(toHex(codec.decode(text)), bytes, name);
    }
    checkSmallSizes(codec, MODELS[name], 7, name.startsWith("base64") ? 3000 : 300);
    checkRoundTrip(codec, MODELS[name], random, MODELS[name].whole ? 1500 : 40_000);
    if (MODELS[name].whole) continue;
    checkMutation(codec, MODELS[name], random, 30_000);
    for (let round = 0; round < 10; round++) {
      const bytes = random.bytes(60);
      const text = codec.encode(bytes);
      expect(await through(random.cut(bytes, 9), new EncodeStream(codec)), toHex(utf8(text)), name);
      const damaged = round ? random.mutate(text, STRAYS) : text;
      const expected = outcome(() => codec.decode(damaged));
      expect(await through(random.cut(damaged, 9), new DecodeStream(codec)), expected, name);
      messages += expected;
    }
  }
  for (const [alphabet, padding, model] of CUSTOM) {
    checkSmallSizes(createCodec({ alphabet, padding }), model, 7, 50);
  }

  expect(base64.decodeText("77u/YQ=="), "\ufeffa", "a BOM");
  expect(library.decode("5bCP6aO85by-"), "小飼弾", "js-base64's decode");
  const url = await library.blobToDataUrl(new Blob(["GIF89a"]));
  expect(library.dataUrlToBlob(url).type, "image/gif", "a data URL");
  expect(
    library.inspect(base64.encode("plum ".repeat(9000), { wrap: 76 }))[0].size,
    45_000,
    "inspect",
  );
  checkText(library);
  await checkPipelines(library, 12);
  checkExtensions(library, false);
  const digest = toHex(new Uint8Array(await crypto.subtle.digest("SHA-256", utf8(messages))));
  return { digest, webAssembly: runsWebAssembly() };
}

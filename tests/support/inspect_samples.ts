// Generated texts of every codec, and how often `inspect` puts the right reading first.
import { codecs, inspect } from "../../mod.ts";
import { PRESETS, RARE } from "../../src/codecs/registry.ts";
import { toHex, utf8 } from "./bytes.ts";
import { Random } from "./random.ts";

const WORDS =
  "the plum and a fig, of Ripe 42 orchard with user:name http://example.org/ naïve 小飼弾".split(
    " ",
  );

export const KINDS: Record<string, (random: Random, size: number) => Uint8Array> = {
  random: (random, size) => random.noise(size),
  text(random, size) {
    let text = "";
    while (utf8(text).length < size) text += `${random.pick(WORDS)} `;
    return utf8(text);
  },
  JSON(random, size) {
    const record: Record<string, unknown> = {};
    while (JSON.stringify(record).length < size) {
      record[random.pick(WORDS)] = [random.below(9999), random.pick(WORDS)];
    }
    return utf8(JSON.stringify(record));
  },
};

/** A hit is a first candidate whose codec decodes the text to the original bytes. */
export function hitRate(kind: string, size: number, samplesPerCodec: number, rare = false) {
  const subjects = PRESETS.filter(({ rarity = 0 }) => rarity >= RARE === rare);
  const random = new Random(size);
  let hits = 0;
  for (const { codec } of subjects) {
    for (let round = 0; round < samplesPerCodec; round++) {
      let bytes = KINDS[kind](random, size + random.below(4));
      if (codec.name === "z85") {
        bytes = new Uint8Array([...bytes, 32, 32, 32]).slice(0, bytes.length + 3 & ~3);
      }
      const text = codec.encode(bytes);
      const best = codecs.get(inspect(text)[0]?.codec);
      if (best?.isValid(text) && toHex(best.decode(text)) === toHex(bytes)) hits++;
    }
  }
  return hits / subjects.length / samplesPerCodec;
}

if (import.meta.main) {
  for (const kind of Object.keys(KINDS)) {
    console.log(
      kind,
      ...[4, 16, 64, 256].map((size) => `${(100 * hitRate(kind, size, 50)).toFixed(1)}%`),
    );
  }
}

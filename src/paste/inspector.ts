// Decodes a text in every codec at once, and ranks the readings by description length:
// the bits it takes to name the codec, the content and each departure from the codec's own text.
import { toBinaryString } from "../engine/binary_string.ts";
import { schemeOf } from "../engine/codec.ts";
import { codecs } from "../codecs/registry.ts";
import type { Codec } from "../engine/types.ts";
import { utf8Decoder } from "../engine/workspace/memory.ts";
import { describeContent, textBits } from "./content.ts";
import type { Candidate } from "./inspect.ts";
import { Sample } from "../formats/sample.ts";
import { UnwrapError } from "./unwrap/layer.ts";
import { Unwrapper } from "./unwrap/unwrapper.ts";

// Whole groups of every codec, so a sample encodes to the start of the text.
const CONTENT_SAMPLE = 4200;
const TEXT_SAMPLE = 0x10000;

// How seldom each codec is met, in bits.
const RARITY: Record<string, number> = {
  base64: 1,
  hex: 2,
  base64url: 2.5,
  uri: 3,
  base16: 3,
  base32: 3,
  base58: 5,
};
const OTHER_RARITY = 6;
const PLAIN_TEXT_RARITY = 3;
const WRAPPER_BITS = 4;

interface Trial {
  codec: Codec;
  unwrapper: Unwrapper;
  decoded: Sample;
}

/** The cost of the ways in which the text is not what the codec itself would write. */
function departureBits({ codec, decoded }: Trial, text: string): number {
  const scheme = schemeOf(codec);
  if (scheme.whole) return 0;
  if (scheme.wrap) {
    const lines = codec.encode(decoded.bytes);
    if (lines.includes("\n") && text.includes(lines)) return -OTHER_RARITY;
  }
  const compact = scheme.literal ? text : text.replace(/\s/g, "");
  const own = codec.encode(decoded.bytes, { wrap: 0 });
  if (compact.includes(own)) return 0;
  const bare = scheme.padded ? codec.encode(decoded.bytes, { wrap: 0, padding: false }) : own;
  if (compact.includes(bare)) return 2;
  if (compact.includes(bare.toLowerCase()) || compact.includes(bare.toUpperCase())) return 4;
  const mixesCases = compact.toLowerCase().includes(bare.toLowerCase());
  return 10 + (mixesCases ? bare.length / 2 : 0);
}

function isPlausible({ codec, unwrapper, decoded }: Trial, text: string): boolean {
  if (unwrapper.findings.wrappers.has("JWT")) return codec.name === "base64url";
  // Any text is valid in a percent codec, as itself.
  return decoded.size > 0 && (!schemeOf(codec).literal || /%[\dA-F]{2}/i.test(text));
}

export class Inspector {
  private text = new Sample(TEXT_SAMPLE);
  private trials: Trial[] = [...codecs.values()].map((codec) => {
    const decoded = new Sample(CONTENT_SAMPLE);
    return { codec, decoded, unwrapper: new Unwrapper(codec, {}, (bytes) => decoded.add(bytes)) };
  });

  write(bytes: Uint8Array): void {
    const wasWhole = this.text.whole;
    this.text.add(bytes);
    if (wasWhole && !this.text.whole && !this.sampledText().includes("%")) {
      // The percent codecs never fail, so they would read a long text to its end for nothing.
      this.trials = this.trials.filter(({ codec }) => !schemeOf(codec).literal);
    }
    this.step((unwrapper) => unwrapper.write(bytes));
  }

  end(): Candidate[] {
    this.step((unwrapper) => unwrapper.end());
    const text = this.sampledText();
    const readings = this.trials
      .filter((trial) => isPlausible(trial, text))
      .map((trial) => this.judge(trial, text))
      .sort((one, other) => one.bits - other.bits);
    const plainBits = PLAIN_TEXT_RARITY +
      textBits(text.trim()) * this.text.size / this.text.bytes.length;
    const least = Math.min(plainBits, ...readings.map(({ bits }) => bits));
    const total = readings.reduce(
      (sum, { bits }) => sum + 2 ** (least - bits),
      2 ** (least - plainBits),
    );
    const distinct = new Map<string, Candidate>();
    for (const { candidate, key, bits } of readings) {
      if (!distinct.has(key)) distinct.set(key, candidate);
      distinct.get(key)!.confidence += 2 ** (least - bits) / total;
    }
    return [...distinct.values()]
      .sort((one, other) => other.confidence - one.confidence)
      .map((candidate) => ({
        ...candidate,
        confidence: Math.round(candidate.confidence * 1000) / 1000,
      }));
  }

  /** Dropping the zeros is enough to compare a UTF-16 file's ASCII. */
  private sampledText(): string {
    return utf8Decoder.decode(this.text.bytes).replaceAll("\0", "");
  }

  private step(work: (unwrapper: Unwrapper) => void): void {
    this.trials = this.trials.filter(({ unwrapper }) => {
      try {
        work(unwrapper);
        return true;
      } catch (error) {
        if (error instanceof UnwrapError || error instanceof RangeError) return false;
        throw error;
      }
    });
  }

  private judge(trial: Trial, text: string): { candidate: Candidate; key: string; bits: number } {
    const { codec, unwrapper: { findings }, decoded } = trial;
    const { kind, preview, bits } = describeContent(decoded.bytes, decoded.whole);
    const wrappers = [...findings.wrappers];
    // Each skipped space costs what it would in plain text, or prose would pass for base85.
    const spaces = findings.wrappers.has("spaces") ? text.match(/\S +(?=\S)/g)?.length ?? 0 : 0;
    return {
      candidate: {
        codec: findings.codec ?? codec.name,
        wrappers,
        size: decoded.size,
        content: kind,
        preview,
        confidence: 0,
      },
      key: `${decoded.size} ${toBinaryString(decoded.bytes)}`,
      bits: bits * decoded.size / decoded.bytes.length + (RARITY[codec.name] ?? OTHER_RARITY) +
        WRAPPER_BITS * wrappers.length + textBits(" ") * spaces + departureBits(trial, text),
    };
  }
}

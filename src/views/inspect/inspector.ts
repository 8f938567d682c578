// Decodes a text in every codec at once, and ranks the readings by description length:
// the bits it takes to name the codec, the content and each departure from the codec's own text.
import { type Preset, RARE } from "../../codecs/registry.ts";
import { succeeds } from "../../engine/decode_error.ts";
import { traitsOf } from "../../engine/known_codecs.ts";
import type { Codec } from "../../engine/types.ts";
import { decodeUtf8, unitsToString } from "../../engine/utf8.ts";
import { Sample } from "../../content/sample.ts";
import type { ReadOptions } from "../../tree/request.ts";
import type { Candidate } from "./candidate.ts";
import { contentBits, describeContent, textBits } from "../../tree/content.ts";
import { mayHold } from "../../tree/families.ts";
import { fileEncodingReader } from "../../tree/file_encoding.ts";
import type { Notes } from "../../tree/notes.ts";
import { TextReader } from "../decode/text_reader.ts";

// A multiple of every codec's group size, so that re-encoding a sample gives the text's start.
const CONTENT_SAMPLE = 4200;
const TEXT_SAMPLE = 0x10000;

// Rare codecs are tried only on texts up to this size.
const MAX_RARE_TEXT = 0x1000;

// A rarity is a prior, as a cost in bits: each further bit halves the odds of a reading.
const COMMON_RARITY = 2;
const OTHER_RARITY = 6;
const PLAIN_TEXT_RARITY = 3;
const WRAPPER_BITS = 4;

/** The attempt to decode the text with one codec. */
interface Trial {
  codec: Codec;
  rarity: number;
  bonus: Preset["bonus"];
  reader: TextReader;
  decoded: Sample;
  /** Set once the text has ended. */
  notes?: Notes;
}

interface Judged {
  candidate: Candidate;
  decoded: Sample;
  /** The same for readings that give the same bytes. */
  key: string;
  rarity: number;
  bits: number;
}

/**
 * A penalty in bits for differing from what the codec would write: 2 for missing padding, 4 for the
 * other letter case, 10 or more otherwise. Matching the codec's own line wrapping is a bonus.
 */
function departureBits({ codec, decoded }: Trial, text: string): number {
  const traits = traitsOf(codec);
  if (traits.checkWholeSize) return 0;
  if (traits.wrap && !traits.literal) {
    const lines = codec.encode(decoded.bytes);
    if (lines.includes("\n") && text.includes(lines)) return -OTHER_RARITY;
  }
  const compact = traits.literal ? text : text.replace(mayHold(codec, " ") ? /[\r\n]/g : /\s/g, "");
  const own = codec.encode(decoded.bytes, { wrap: 0 });
  if (compact.includes(own)) return 0;
  const bare = traits.padded ? codec.encode(decoded.bytes, { wrap: 0, padding: false }) : own;
  if (compact.includes(bare)) return 2;
  if (compact.includes(bare.toLowerCase()) || compact.includes(bare.toUpperCase())) return 4;
  const mixesCases = compact.toLowerCase().includes(bare.toLowerCase());
  return 10 + (mixesCases ? bare.length / 2 : 0);
}

function isPlausible({ codec, notes, decoded, rarity }: Trial, text: string): boolean {
  if (notes!.steps.has("JWT")) return codec.name === "base64url";
  if (rarity >= RARE) return decoded.size > 0;
  // Any text is valid in a percent codec, as itself.
  return decoded.size > 0 && (!traitsOf(codec).literal || /%[\dA-F]{2}/i.test(text));
}

export class Inspector {
  /** The start of each candidate's bytes, once the text has ended. */
  samples: Sample[] = [];
  private text = new Sample(TEXT_SAMPLE);
  private encoding = fileEncodingReader();
  private trials: Trial[];

  constructor(
    presets: readonly Preset[],
    packages?: Pick<ReadOptions, "parseYaml" | "packer">,
  ) {
    this.trials = presets.map(({ codec, rarity = OTHER_RARITY, bonus }) => ({
      codec,
      rarity,
      bonus,
      reader: new TextReader({ codec, ...packages }),
      decoded: new Sample(CONTENT_SAMPLE),
    }));
  }

  write(bytes: Uint8Array): void {
    const wasWhole = this.text.whole;
    this.text.add(bytes);
    if (wasWhole && !this.text.whole && !this.sampledText().includes("%")) {
      // The percent codecs never fail, so they would read a long text to its end for nothing.
      this.trials = this.trials.filter(({ codec }) => !traitsOf(codec).literal);
    }
    if (this.text.size > MAX_RARE_TEXT) {
      this.trials = this.trials.filter(({ rarity }) => rarity < RARE);
    }
    this.writeToAll(() => this.encoding.write(bytes));
    // A long text that cannot stream is held once by each reader, so keep only the common codecs.
    this.trials = this.trials.filter(({ reader, rarity }) =>
      !reader.isHolding || rarity <= COMMON_RARITY
    );
  }

  end(): Candidate[] {
    this.writeToAll(() => this.encoding.end());
    this.advanceTrials((trial) => {
      const { bytes, notes } = trial.reader.end();
      trial.notes = notes;
      return bytes;
    });
    const text = this.sampledText();
    const judged = this.trials
      .filter((trial) => isPlausible(trial, text))
      .map((trial) => this.judge(trial, text))
      .filter(({ candidate, rarity }) => rarity < RARE || candidate.content !== "binary")
      .sort((one, other) => one.bits - other.bits);
    const plainBits = PLAIN_TEXT_RARITY +
      textBits(text.trim()) * this.text.size / this.text.bytes.length;
    // A reading's weight is 2 ** -bits, scaled by the best to avoid underflow. The hypothesis that
    // the text is not encoded takes its share of the total too.
    const least = Math.min(plainBits, ...judged.map(({ bits }) => bits));
    const readings = judged.filter(({ bits, rarity }) => rarity < RARE || bits === least);
    const total = readings.reduce(
      (sum, { bits }) => sum + 2 ** (least - bits),
      2 ** (least - plainBits),
    );
    const distinct = new Map<string, Judged>();
    for (const reading of readings) {
      const { key, bits } = reading;
      if (!distinct.has(key)) distinct.set(key, reading);
      distinct.get(key)!.candidate.confidence += 2 ** (least - bits) / total;
    }
    const ranked = Array.from(distinct.values())
      .sort((one, other) => other.candidate.confidence - one.candidate.confidence);
    this.samples = ranked.map(({ decoded }) => decoded);
    return ranked.map(({ candidate }) => ({
      ...candidate,
      confidence: Math.round(candidate.confidence * 1000) / 1000,
    }));
  }

  /** The start of the text. Dropping NULs makes the ASCII in a UTF-16 file comparable too. */
  sampledText(): string {
    return decodeUtf8(this.text.bytes).split("\0").join("");
  }

  /** Writes the next chunk to every reader. If the file is not valid text, all trials fail. */
  private writeToAll(next: () => Uint8Array): void {
    let text: Uint8Array;
    if (!succeeds(() => text = next())) this.trials = [];
    this.advanceTrials(({ reader }) => reader.write(text));
  }

  /** Runs `work` on each trial, and drops the trials that fail. */
  private advanceTrials(work: (trial: Trial) => Uint8Array): void {
    this.trials = this.trials.filter((trial) => succeeds(() => trial.decoded.add(work(trial))));
  }

  private judge(trial: Trial, text: string): Judged {
    const { codec, rarity, bonus, decoded } = trial;
    const notes = trial.notes!;
    const { kind, preview } = describeContent(decoded.bytes, decoded.whole);
    const bits = contentBits(decoded.bytes, decoded.whole);
    const wrappers = Array.from(notes.steps);
    // Each skipped space costs what it would in plain text, or prose would pass for base85.
    const spaces = notes.steps.has("spaces") ? text.match(/\S +(?=\S)/g)?.length ?? 0 : 0;
    return {
      candidate: {
        codec: notes.codec ?? codec.name,
        wrappers,
        size: decoded.size,
        content: kind,
        preview,
        confidence: 0,
      },
      decoded,
      rarity,
      key: `${decoded.size} ${unitsToString(decoded.bytes)}`,
      bits: bits * decoded.size / decoded.bytes.length + rarity - (bonus?.(decoded.bytes) ?? 0) +
        WRAPPER_BITS * wrappers.length + textBits(" ") * spaces + departureBits(trial, text),
    };
  }
}

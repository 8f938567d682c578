// Two options of ECMAScript's `toBase64` and `fromBase64`, on our codecs.
import { checkChoice } from "../../engine/arguments.ts";
import { lazily } from "../../engine/lazily.ts";
import { memory } from "../../engine/workspace/memory.ts";
import type { Scheme } from "../../engine/workspace/scheme.ts";
import { asksForUrlAlphabet } from "./alphabets.ts";

const LAST_CHUNK_HANDLINGS = ["loose", "strict", "stop-before-partial"] as const;
export type LastChunkHandling = typeof LAST_CHUNK_HANDLINGS[number];

export function lastChunkHandlingOf(options: { lastChunkHandling?: unknown }): LastChunkHandling {
  return checkChoice(options.lastChunkHandling, "lastChunkHandling", LAST_CHUNK_HANDLINGS) ??
    "loose";
}

/** Whitespace may stand anywhere, but the last group is padded and its spare bits are zero. */
function withStrictLastChunk(scheme: Scheme): Scheme {
  return {
    ...scheme,
    shortcut: undefined,
    finish(state) {
      scheme.finish(state);
      if (state.count && !state.stage) state.fail("padding", "padding is missing");
      if (state.accumulator) state.failTrailingBits();
    },
  };
}

/** A last group of under four characters gives no bytes, so a group's bytes wait for its end. */
function withoutPartialChunk(scheme: Scheme): Scheme {
  return {
    ...scheme,
    shortcut: undefined,
    read(state, value, code) {
      const start = state.output;
      scheme.read(state, value, code);
      if (state.output > start) state.held.push(memory[--state.output]);
      const isWhole = (state.count + state.stage) % 4 === 0;
      if (!isWhole) return;
      for (const byte of state.held.splice(0)) state.push(byte);
    },
    finish() {},
  };
}

/** `describe` gives the codec in either alphabet. Its default for padding is the same in both. */
export function withStandardOptions(url: boolean, describe: (url: boolean) => Scheme): Scheme {
  const chosenBy: Scheme["chosenBy"] = (options) => {
    const scheme = (asksForUrlAlphabet(options) ?? url) === url ? own : other();
    const handling = lastChunkHandlingOf(options);
    if (handling === "loose" || options.strict) return scheme;
    return (handling === "strict" ? withStrictLastChunk : withoutPartialChunk)(scheme);
  };
  const inAlphabet = (isUrl: boolean): Scheme => ({ ...describe(isUrl), padded: !url, chosenBy });
  const own = inAlphabet(url);
  const other = lazily(() => inAlphabet(!url));
  return own;
}

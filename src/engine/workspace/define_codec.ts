// The public face of a scheme.
import { checkCount, checkOutput, checkString, isUint8Array, viewBytes } from "../arguments.ts";
import {
  bytesToString,
  loneSurrogateIn,
  resolveCharset,
  toBytes,
  validLength,
} from "../charset.ts";
import { DecodeError, succeeds } from "../decode_error.ts";
import { registerCodec } from "../known_codecs.ts";
import { checkStringLength } from "../limits.ts";
import {
  type Layout,
  lineEndsLength,
  resolveLayout,
  resolveRules,
  type Rules,
} from "../options.ts";
import type { Codec, DecodeOptions, EncodeOptions } from "../types.ts";
import { Decoder } from "./decoder.ts";
import { Encoder } from "./encoder.ts";
import { WINDOW } from "./layout.ts";
import { FixedOutput, PieceOutput, TextOutput } from "./outputs.ts";
import type { Scheme } from "./scheme.ts";

// No layout makes a string of 4 MiB too long, and small calls should not pay for the sum.
const ALWAYS_FITS = 0x400000;

const schemes = /* @__PURE__ */ new WeakMap<Codec, () => Scheme>();

/** The scheme of a codec that `defineCodec` made. */
export function schemeOf(codec: Codec): Scheme {
  return schemes.get(codec)!();
}

function encodeBytes(scheme: Scheme, bytes: Uint8Array, layout: Layout): string {
  if (bytes.length > ALWAYS_FITS) {
    const symbols = (scheme.minSymbols ?? scheme.maxSymbols)(bytes.length, layout.padding);
    checkStringLength(symbols + lineEndsLength(symbols, layout));
  }
  const short = layout.wrap ? undefined : scheme.shortcut?.encode?.(bytes, layout.padding);
  if (short !== undefined) return short;
  const output = new TextOutput(scheme.alphabet.width === 1);
  new Encoder(scheme, layout, output).write(bytes, true);
  return output.text;
}

function allowsShortcut(text: string, { strict, maxBytes }: Rules): boolean {
  return !strict && text.length <= maxBytes;
}

function decodeBytes(scheme: Scheme, text: string, rules: Rules): Uint8Array<ArrayBuffer> {
  const short = allowsShortcut(text, rules) && scheme.shortcut?.decode?.(text);
  if (short) return short;
  const output = new PieceOutput();
  new Decoder(scheme, rules, output).write(text, true);
  return output.joined();
}

/** A long input is read in windows, and output in the same buffer could overtake them. */
function apartFrom(output: Uint8Array, input: Uint8Array): Uint8Array {
  return input.length > WINDOW && input.buffer === output.buffer ? new Uint8Array(input) : input;
}

/** `describe` runs on the codec's first use, so that loading the library builds no table. */
export function defineCodec(name: string, describe: (name: string) => Scheme): Codec {
  let described: { scheme: Scheme; layout: Layout; rules: Rules } | undefined;
  const usual = (): NonNullable<typeof described> => {
    if (described) return described;
    const scheme = describe(name);
    return described = { scheme, layout: resolveLayout(scheme), rules: resolveRules(scheme) };
  };
  const layoutOf = (options?: EncodeOptions): Layout =>
    options === undefined ? usual().layout : resolveLayout(usual().scheme, options);
  const rulesOf = (options?: DecodeOptions): Rules =>
    options === undefined ? usual().rules : resolveRules(usual().scheme, options);

  const codec: Codec = {
    name,
    encode(data, options) {
      const { scheme, layout } = usual();
      if (options !== undefined) {
        return encodeBytes(scheme, toBytes(data, options?.charset), resolveLayout(scheme, options));
      }
      if (typeof data === "string" && !layout.wrap && loneSurrogateIn(data) < 0) {
        const short = scheme.shortcut?.encodeText?.(data, layout.padding);
        if (short !== undefined) return short;
      }
      return encodeBytes(
        scheme,
        typeof data === "string" ? toBytes(data) : viewBytes(data),
        layout,
      );
    },
    decode: (text, options) => decodeBytes(usual().scheme, checkString(text), rulesOf(options)),
    decodeText(text, options) {
      const { scheme } = usual();
      const charset = resolveCharset(options?.charset);
      checkString(text);
      const rules = rulesOf(options);
      if (charset === "utf-8" && allowsShortcut(text, rules)) {
        const short = scheme.shortcut?.decodeText?.(text);
        if (short !== undefined && !short.includes("\ufffd")) return short;
      }
      const bytes = decodeBytes(scheme, text, rules);
      checkStringLength(charset.startsWith("utf-16") ? bytes.length / 2 : bytes.length);
      const result = bytesToString(bytes, charset);
      if (result !== undefined) return result;
      // Only the scalar code keeps track of where groups start.
      const position = new Decoder({ ...scheme, kernel: undefined }, rules, undefined)
        .positionOfByte(text, validLength(bytes, charset));
      throw new DecodeError("charset", position, `The decoded bytes are not ${charset} text`);
    },
    isValid(value, options) {
      const { scheme } = usual();
      const rules = rulesOf(options);
      if (typeof value !== "string") return false;
      if (allowsShortcut(value, rules) && scheme.shortcut?.accepts?.(value)) return true;
      return succeeds(() => new Decoder(scheme, rules, undefined).write(value, true));
    },
    encodedLength(byteLength, options) {
      const { scheme } = usual();
      const layout = layoutOf(options);
      const symbols = scheme.maxSymbols(
        checkCount(byteLength, "length"),
        layout.padding,
        layout.wrap,
      );
      return symbols * scheme.alphabet.width + lineEndsLength(symbols, layout);
    },
    maxDecodedLength: (textLength) => usual().scheme.maxBytes(checkCount(textLength, "length")),
    encodeInto(data, target, options) {
      const layout = layoutOf(options);
      const bytes = toBytes(data, options?.charset);
      const output = new FixedOutput(checkOutput(target));
      new Encoder(usual().scheme, layout, output).write(apartFrom(target, bytes), true);
      return output.written;
    },
    decodeInto(text, target, options) {
      const rules = rulesOf(options);
      const input = isUint8Array(text) ? text : checkString(text);
      const output = new FixedOutput(checkOutput(target));
      new Decoder(usual().scheme, rules, output)
        .write(typeof input === "string" ? input : apartFrom(target, input), true);
      return output.written;
    },
  };
  const scheme = (): Scheme => usual().scheme;
  schemes.set(codec, scheme);
  return registerCodec(codec, scheme);
}

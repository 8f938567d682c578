// The public face of a scheme.
import {
  checkCount,
  checkOutput,
  checkString,
  isUint8Array,
  unlessIndex,
  viewBytes,
} from "../arguments.ts";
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
import type { ByteSource, Charset, Codec, DecodeOptions, EncodeOptions } from "../types.ts";
import { Decoder } from "./decoder.ts";
import { Encoder } from "./encoder.ts";
import { WINDOW } from "./layout.ts";
import { FixedOutput, PieceOutput, TextOutput } from "./outputs.ts";
import type { Scheme } from "./scheme.ts";

// No layout makes a string of 4 MiB too long, and small calls should not pay for the sum.
const ALWAYS_FITS = 0x400000;

type Options = EncodeOptions & DecodeOptions;

const schemes = /* @__PURE__ */ new WeakMap<Codec, (options?: Options) => Scheme>();

/** The scheme of a codec that `defineCodec` made, as the options ask for it. */
export function schemeOf(codec: Codec, options?: Options): Scheme {
  return schemes.get(codec)!(options);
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
  new Decoder(scheme, rules, output).writeWhole(text);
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
  const schemeFor = (options?: Options): Scheme => {
    const { scheme } = usual();
    return options && scheme.chosenBy ? scheme.chosenBy(options) : scheme;
  };
  const layoutOf = (scheme: Scheme, options?: EncodeOptions): Layout =>
    options === undefined ? usual().layout : resolveLayout(scheme, options);
  const rulesOf = (scheme: Scheme, options?: DecodeOptions): Rules =>
    options === undefined ? usual().rules : resolveRules(scheme, options);

  const codec: Codec = {
    name,
    encode(data: ByteSource | string, given?: EncodeOptions, array?: unknown) {
      const options = unlessIndex(given, array);
      if (options !== undefined) {
        const scheme = schemeFor(options);
        return encodeBytes(scheme, toBytes(data, options?.charset), resolveLayout(scheme, options));
      }
      const { scheme, layout } = usual();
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
    decode(text: string, given?: DecodeOptions, array?: unknown) {
      const options = unlessIndex(given, array);
      const scheme = schemeFor(options);
      return decodeBytes(scheme, checkString(text), rulesOf(scheme, options));
    },
    decodeText(text: string, given?: DecodeOptions & { charset?: Charset }, array?: unknown) {
      const options = unlessIndex(given, array);
      const scheme = schemeFor(options);
      const charset = resolveCharset(options?.charset);
      checkString(text);
      const rules = rulesOf(scheme, options);
      if (charset === "utf-8" && allowsShortcut(text, rules)) {
        const short = scheme.shortcut?.decodeText?.(text);
        if (short !== undefined && !short.includes("\ufffd")) return short;
      }
      // Such a character is decoded to its UTF-8, which another charset would misread: é as Ã©.
      const unescaped = scheme.literal && charset !== "utf-8" ? text.search(/[^\0-\x7f]/) : -1;
      if (unescaped >= 0) {
        throw new DecodeError("charset", unescaped, `In ${charset}, only ASCII may be unescaped`);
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
    isValid(value: unknown, given?: DecodeOptions, array?: unknown) {
      const options = unlessIndex(given, array);
      const scheme = schemeFor(options);
      const rules = rulesOf(scheme, options);
      if (typeof value !== "string") return false;
      if (allowsShortcut(value, rules) && scheme.shortcut?.accepts?.(value)) return true;
      return succeeds(() => new Decoder(scheme, rules, undefined).write(value, true));
    },
    encodedLength(byteLength: number, given?: EncodeOptions, array?: unknown) {
      const options = unlessIndex(given, array);
      const scheme = schemeFor(options);
      const layout = layoutOf(scheme, options);
      const symbols = scheme.maxSymbols(
        checkCount(byteLength, "length"),
        layout.padding,
        layout.wrap,
      );
      return symbols * scheme.alphabet.width + lineEndsLength(symbols, layout);
    },
    maxDecodedLength: (textLength) => usual().scheme.maxBytes(checkCount(textLength, "length")),
    encodeInto(data, target, options) {
      const scheme = schemeFor(options);
      const layout = layoutOf(scheme, options);
      const bytes = toBytes(data, options?.charset);
      const output = new FixedOutput(checkOutput(target));
      new Encoder(scheme, layout, output).write(apartFrom(target, bytes), true);
      return output.written;
    },
    decodeInto(text, target, options) {
      const scheme = schemeFor(options);
      const rules = rulesOf(scheme, options);
      const input = isUint8Array(text) ? text : checkString(text);
      const output = new FixedOutput(checkOutput(target));
      const decoder = new Decoder(scheme, rules, output);
      if (typeof input === "string") decoder.writeWhole(input);
      else decoder.write(apartFrom(target, input), true);
      return output.written;
    },
  };
  schemes.set(codec, schemeFor);
  return registerCodec(codec, schemeFor);
}

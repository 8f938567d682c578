// Every codec again, as simply as it can be said: strings of bits, BigInt, no windows, no tables.
import { utf8 } from "./bytes.ts";

export class Refusal {
  constructor(readonly kind: string, readonly position: number) {}
}

export interface Model {
  symbols: string[];
  padded?: boolean;
  /** Input lengths must be a multiple of this. */
  unit?: number;
  literal?: boolean;
  /** Set where the input is one number: it cannot stream, and a long one is slow. */
  whole?: boolean;
  encode(bytes: number[], padding: boolean): string;
  /** Lenient decoding. Throws a Refusal. */
  decode(text: string): number[];
}

interface Token {
  character: string;
  position: number;
}

function tokensOf(text: string, skipped: string) {
  const tokens: Token[] = [];
  let position = 0;
  for (const character of text) {
    if (!skipped.includes(character)) tokens.push({ character, position });
    position += character.length;
  }
  return tokens;
}

const SPACE = " \t\n\f\r";
const bitsOf = (values: number[], width: number) =>
  values.map((value) => value.toString(2).padStart(width, "0")).join("");
const fields = (bits: string, width: number) => bits.match(new RegExp(`.{1,${width}}`, "g")) ?? [];
const binary = (bits: string) => parseInt(bits, 2);
const bytesOf = (bits: string) => fields(bits, 8).filter((field) => field.length === 8).map(binary);

function groupsOf<Item>(items: Item[], size: number) {
  return Array.from(
    { length: Math.ceil(items.length / size) },
    (_, at) => items.slice(at * size, (at + 1) * size),
  );
}

function valueOf(symbols: string[], { character, position }: Token) {
  if (!symbols.includes(character)) throw new Refusal("character", position);
  return symbols.indexOf(character);
}

export function bitsModel(
  alphabet: string,
  { pad = "", padded = true, read = (character: string) => character, skipped = SPACE } = {},
): Model {
  const symbols = [...alphabet];
  const width = Math.log2(symbols.length);
  const group = [1, 2, 4, 8].find((count) => count * width % 8 === 0)!;
  return {
    symbols,
    padded: pad ? padded : undefined,
    encode(bytes, padding) {
      const text = fields(bitsOf(bytes, 8), width).map((bits) =>
        symbols[binary(bits.padEnd(width, "0"))]
      );
      while (padding && pad && text.length % group) text.push(pad);
      return text.join("");
    },
    decode(text) {
      const values: number[] = [];
      let pads = 0;
      let last = 0;
      const checkLength = () => {
        if (values.length * width % 8 >= width) throw new Refusal("length", last);
      };
      for (const { character, position } of tokensOf(text, skipped)) {
        if (character === pad) {
          if ((values.length + pads++) % group === 0) throw new Refusal("padding", position);
          checkLength();
        } else {
          values.push(valueOf(symbols, { character: read(character), position }));
          if (pads) throw new Refusal("padding", position);
          last = position;
        }
      }
      checkLength();
      if (pads && (values.length + pads) % group) throw new Refusal("padding", text.length);
      return bytesOf(bitsOf(values, width));
    },
  };
}

function mirroredModel(model: Model): Model {
  const mirror = (byte: number) => binary([...bitsOf([byte], 8)].reverse().join(""));
  return {
    ...model,
    encode: (bytes) => model.encode(bytes.map(mirror), false),
    decode: (text) => model.decode(text).map(mirror),
  };
}

function base85Model(alphabet: string, { adobe = false, unit = 1 } = {}): Model {
  const symbols = [...alphabet];
  const decodeGroup = (group: Token[]) => {
    const digits = [...group.map((token) => valueOf(symbols, token)), 84, 84, 84].slice(0, 5);
    const word = digits.reduce((sum, digit) => sum * 85 + digit);
    if (word >= 2 ** 32) throw new Refusal("overflow", group[0].position);
    return bytesOf(bitsOf([word], 32)).slice(0, group.length - 1);
  };
  return {
    symbols,
    unit,
    encode: (bytes) =>
      groupsOf(bytes, 4).map((group) => {
        const word = binary(bitsOf(group, 8).padEnd(32, "0"));
        if (adobe && word === 0 && group.length === 4) return "z";
        const digits = [4, 3, 2, 1, 0].map((power) => symbols[Math.floor(word / 85 ** power) % 85]);
        return digits.slice(0, group.length + 1).join("");
      }).join(""),
    decode(text) {
      const tokens = tokensOf(text, SPACE);
      const opened = adobe && tokens[0]?.character === "<" && tokens[1]?.character === "~";
      if (opened) tokens.splice(0, 2);
      const tilde = adobe ? tokens.findIndex(({ character }) => character === "~") : -1;
      const closer = tilde < 0 ? [] : tokens.splice(tilde);
      const bytes: number[] = [];
      let group: Token[] = [];
      for (const token of tokens) {
        if (adobe && token.character === "z" && !group.length) bytes.push(0, 0, 0, 0);
        else if (valueOf(symbols, token) >= 0 && group.push(token) === 5) {
          bytes.push(...decodeGroup(group));
          group = [];
        }
      }
      const stray = closer.find(({ character }, at) => character !== "~>"[at]);
      if (stray) throw new Refusal("character", stray.position);
      if (closer.length === 1 || opened && !closer.length) throw new Refusal("length", text.length);
      if (!group.length) return bytes;
      // The closing ">" is a symbol too, and so the last.
      if (group.length === 1 || unit > 1) {
        throw new Refusal("length", [...group, ...closer].at(-1)!.position);
      }
      return [...bytes, ...decodeGroup(group)];
    },
  };
}

export function radixModel(alphabet: string, read = (character: string) => character): Model {
  const symbols = [...alphabet];
  const radix = BigInt(symbols.length);
  const convert = (digits: number[], from: bigint, to: bigint) => {
    const result: number[] = [];
    let value = digits.reduce((sum, digit) => sum * from + BigInt(digit), 0n);
    for (; value; value /= to) result.unshift(Number(value % to));
    for (let at = 0; digits[at] === 0; at++) result.unshift(0);
    return result;
  };
  return {
    symbols,
    whole: true,
    encode: (bytes) => convert(bytes, 256n, radix).map((digit) => symbols[digit]).join(""),
    decode: (text) =>
      convert(
        tokensOf(text, SPACE).map(({ character, position }) =>
          valueOf(symbols, { character: read(character), position })
        ),
        radix,
        256n,
      ),
  };
}

function base62xModel(alphabet: string): Model {
  const symbols = [...alphabet, "x"];
  const words = [...alphabet, "x1", "x2", "x3"];
  return {
    symbols,
    encode: (bytes) => fields(bitsOf(bytes, 8), 6).map((bits) => words[binary(bits)]).join(""),
    decode(text) {
      const tokens = tokensOf(text, SPACE);
      const values: number[] = [];
      let prefix = "";
      for (const { character, position } of tokens) {
        if (character === "x" && !prefix) prefix = "x";
        else {
          values.push(valueOf(words, { character: prefix + character, position }));
          prefix = "";
        }
      }
      const last = tokens.at(-1)?.position ?? 0;
      if (prefix || values.length % 4 === 1) throw new Refusal("length", last);
      const width = [6, 0, 2, 4][values.length % 4];
      if (values.at(-1)! >= 2 ** width) throw new Refusal("overflow", last);
      return bytesOf(bitsOf(values.slice(0, -1), 6) + bitsOf(values.slice(-1), width));
    },
  };
}

function base69Model(alphabet: string): Model {
  const symbols = [...alphabet];
  return {
    symbols,
    encode: (bytes) =>
      groupsOf(bytes, 7).map((block) => {
        const values = fields(bitsOf(block, 8).padEnd(56, "0"), 7).map(binary);
        const text = values.map((value) => symbols[value % 69] + symbols[Math.floor(value / 69)])
          .join("");
        return block.length === 7 ? text : `${text.slice(0, 14)}${7 - block.length}=`;
      }).join(""),
    decode(text) {
      const tokens = tokensOf(text, SPACE);
      const values: number[] = [];
      let filler = 0;
      tokens.forEach((token, at) => {
        if (token.character !== "=") valueOf(symbols, token);
        if (filler) throw new Refusal("padding", token.position);
        if (token.character === "=") {
          filler = at % 16 === 15 ? "123456".indexOf(tokens[at - 1].character) + 1 : 0;
          if (!filler) throw new Refusal("padding", token.position);
          values.push(0);
        } else if (at % 2) {
          values.push(valueOf(symbols, tokens[at - 1]) + 69 * valueOf(symbols, token));
          if (values.at(-1)! > 127) throw new Refusal("overflow", tokens[at - 1].position);
        }
      });
      if (tokens.length % 16) throw new Refusal("length", tokens.at(-1)!.position);
      const bytes = bytesOf(bitsOf(values, 7));
      return bytes.slice(0, bytes.length - filler);
    },
  };
}

function base45Model(alphabet: string): Model {
  const symbols = [...alphabet];
  return {
    symbols,
    encode: (bytes) =>
      groupsOf(bytes, 2).map((group) =>
        [1, 45, 2025].slice(0, group.length + 1)
          .map((weight) => symbols[Math.floor(binary(bitsOf(group, 8)) / weight) % 45]).join("")
      ).join(""),
    decode: (text) =>
      groupsOf(tokensOf(text, "\t\n\f\r"), 3).flatMap((group) => {
        const number = group.reduce(
          (sum, token, at) => sum + valueOf(symbols, token) * 45 ** at,
          0,
        );
        const size = group.length - 1;
        if (!size) throw new Refusal("length", group[0].position);
        if (number >= 256 ** size) throw new Refusal("overflow", group[0].position);
        return bytesOf(bitsOf([number], 8 * size));
      }),
  };
}

function percentModel(kept: string, lowerCase: RegExp): Model {
  return {
    symbols: [...kept, "%"],
    literal: true,
    encode: (bytes) =>
      bytes.map((byte) => {
        const character = String.fromCharCode(byte);
        const escape = `%${byte.toString(16).padStart(2, "0")}`;
        return kept.includes(character)
          ? character
          : lowerCase.test(character)
          ? escape
          : escape.toUpperCase();
      }).join(""),
    decode(text) {
      const tokens = tokensOf(text, "");
      const bytes: number[] = [];
      for (let at = 0; at < tokens.length; at++) {
        const { character, position } = tokens[at];
        if (/\p{Cs}/u.test(character)) throw new Refusal("character", position);
        if (character !== "%") bytes.push(...utf8(character));
        else {
          const digits = tokens.slice(at + 1, (at += 2) + 1);
          const stray = digits.find((digit) => !/^[\da-fA-F]$/.test(digit.character));
          if (stray) throw new Refusal("character", stray.position);
          if (digits.length < 2) throw new Refusal("length", text.length - 1);
          bytes.push(parseInt(digits[0].character + digits[1].character, 16));
        }
      }
      return bytes;
    },
  };
}

/** It writes one line. */
const quotedPrintableModel: Model = {
  symbols: [..."=09AFaf \t\r\nz"],
  literal: true,
  encode: (bytes) =>
    bytes.map((byte, at) => {
      const character = String.fromCharCode(byte);
      const kept = at < bytes.length - 1 ? /[\t -<>-~]/ : /[!-<>-~]/;
      return kept.test(character)
        ? character
        : `=${byte.toString(16).padStart(2, "0").toUpperCase()}`;
    }).join(""),
  decode(text) {
    const pieces = /=[\dA-Fa-f]{2}|=[ \t]*\r?\n|[ \t]+(?=[\r\n]|$)|[^]/gu;
    return [...text.matchAll(pieces)].flatMap(({ 0: piece, index }) => {
      if (/\p{Cs}/u.test(piece)) throw new Refusal("character", index);
      if (piece === "=") {
        const isCut = /^=(?:[\dA-Fa-f]|[ \t]*\r?)$/.test(text.slice(index));
        throw new Refusal(isCut ? "length" : "character", index);
      }
      if (piece[0] === "=") return piece.endsWith("\n") ? [] : [parseInt(piece.slice(1), 16)];
      const endsLine = /^[\r\n]?$/.test(text.charAt(index + piece.length));
      return /^[ \t]/.test(piece) && endsLine ? [] : [...utf8(piece)];
    });
  },
};

export function range(first: number, count: number) {
  return String.fromCodePoint(...Array.from({ length: count }, (_, at) => first + at));
}

const [DIGITS, UPPER, LOWER] = [range(48, 10), range(65, 26), range(97, 26)];
const BASE62 = UPPER + LOWER + DIGITS;
const upper = (character: string) => /[a-z]/.test(character) ? character.toUpperCase() : character;
const lower = (character: string) => /[A-Z]/.test(character) ? character.toLowerCase() : character;

export const MODELS: Record<string, Model> = {
  "base64": bitsModel(`${BASE62}+/`, { pad: "=" }),
  "base64url": bitsModel(`${BASE62}-_`, { pad: "=", padded: false }),
  "base64mime": bitsModel(`${BASE62}+/`, { pad: "=" }),
  "base32": bitsModel(`${UPPER}234567`, { pad: "=", read: upper }),
  "base32hex": bitsModel(DIGITS + UPPER.slice(0, 22), { pad: "=", read: upper }),
  "base32crockford": bitsModel(DIGITS + UPPER.replace(/[ILOU]/g, ""), {
    read: (character) => upper(character).replace(/[IL]/, "1").replace("O", "0"),
    skipped: `${SPACE}-`,
  }),
  "hex": bitsModel(`${DIGITS}abcdef`, { read: lower }),
  "base16": bitsModel(`${DIGITS}ABCDEF`, { read: upper }),
  "base2": bitsModel("01"),
  "base2lsbf": mirroredModel(bitsModel("01")),
  "base58": radixModel((DIGITS + UPPER + LOWER).replace(/[0OIl]/g, "")),
  "base62x": base62xModel((DIGITS + UPPER + LOWER).replace("x", "")),
  "base69": base69Model(`${BASE62}+/-*<>|`),
  "ascii85": base85Model(range(33, 85), { adobe: true }),
  "base85": base85Model(`${DIGITS}${UPPER}${LOWER}!#$%&()*+-;<=>?@^_\`{|}~`),
  "z85": base85Model(`${DIGITS}${LOWER}${UPPER}.-:+=^!/*?&<>()[]{}@%$#`, { unit: 4 }),
  "urlencode": percentModel(BASE62, /^/),
  "uri": percentModel(`${BASE62}-._!*()~'`, /(?!)/),
  "strict-uri": percentModel(BASE62, /[-._!*()~']/),
  "quoted-printable": quotedPrintableModel,
  "base36": radixModel(DIGITS + LOWER, lower),
  "base62": radixModel(DIGITS + UPPER + LOWER),
  "base58flickr": radixModel((DIGITS + LOWER + UPPER).replace(/[0OIl]/g, "")),
  "base45": base45Model(`${DIGITS}${UPPER} $%*+-./:`),
  "base58xrp": radixModel("rpshnaf39wBUDNEGHJKLM4PQRST7VWXYZ2bcdeCg65jkm8oFqi1tuvAxyz"),
};

/** Alphabets of every width, with their padding: printable, control and wide characters. */
export const CUSTOM: [alphabet: string, padding: string | undefined, model: Model][] = [
  [".-", undefined, bitsModel(".-")],
  [
    "ÆØÅX",
    undefined,
    bitsModel("ÆØÅX", {
      read: (character) => "æøåx".includes(character) ? character.toUpperCase() : character,
    }),
  ],
  ["ACGT", undefined, bitsModel("ACGT", { read: upper })],
  ["0123456789!@#$%^", undefined, bitsModel("0123456789!@#$%^")],
  ["01234567", "=", bitsModel("01234567", { pad: "=" })],
  [range(0x1f600, 32), "🍐", bitsModel(range(0x1f600, 32), { pad: "🍐" })],
  [range(59, 64), ":", bitsModel(range(59, 64), { pad: ":" })],
  [range(0, 128), undefined, { ...bitsModel(range(0, 128), { skipped: "" }), literal: true }],
  [range(0x2800, 256), undefined, bitsModel(range(0x2800, 256))],
];

// What must hold of any codec on any engine. It imports nothing from the runtime or the library,
// so the conformance suite can run it on the built package in a browser.
import type { Codec } from "../../mod.ts";
import { fromUtf8, toHex, utf8 } from "./bytes.ts";
import { type Model, Refusal } from "./model.ts";
import { Random } from "./random.ts";

export function expect(actual: unknown, expected: unknown, what: string) {
  if (actual === expected) return;
  throw new Error(
    `${what}: got ${`${actual}`.slice(0, 300)}, expected ${`${expected}`.slice(0, 300)}`,
  );
}

/** The bytes in hex, or the error's kind and position. */
export function verdict(decode: () => ArrayLike<number>) {
  try {
    return toHex(decode());
  } catch (error) {
    if (!(error instanceof Refusal) && (error as Error).name !== "DecodeError") throw error;
    return `${(error as Refusal).kind} at ${(error as Refusal).position}`;
  }
}

export function wrapped(text: string, columns: number, newline: string) {
  return columns ? (text.match(new RegExp(`.{1,${columns}}`, "gsu")) ?? []).join(newline) : text;
}

export const STRAYS = [
  ..." \n\r\t\f\v\0=-_+/*%~<>zxuAa0159éıſŁš👻\ud83d\xff\x80",
  "==",
  "\r\n",
  "<~",
  "~>",
];

export function checkRoundTrip(codec: Codec, model: Model, random: Random, size: number) {
  const bytes = random.bytes(size - size % (model.unit ?? 1));
  const padding = random.pick([undefined, true, false]);
  const wrap = model.literal ? 0 : random.pick([0, 0, 0, 1, 7, 64, 76]);
  const newline = random.pick(["\n", "\r\n"] as const);
  const options = { padding, wrap, newline };
  const what = `${codec.name}, ${bytes.length} bytes, ${JSON.stringify(options)}`;
  const expected = wrapped(model.encode([...bytes], padding ?? !!model.padded), wrap, newline);

  const frame = new Uint8Array(bytes.length + 9).fill(0xaa);
  frame.set(bytes, 5);
  expect(codec.encode(frame.subarray(5, -4), options), expected, `encode ${what}`);
  const text = new Uint8Array(codec.encodedLength(bytes.length, options));
  const encoded = text.subarray(0, codec.encodeInto(bytes, text, options));
  expect(fromUtf8(encoded), expected, `encodeInto ${what}`);

  const hex = toHex(bytes);
  const decoded = codec.decode(expected);
  expect(toHex(decoded), hex, `decode ${what}`);
  expect(decoded.buffer.byteLength, bytes.length, `own buffer ${what}`);
  expect(decoded.constructor, Uint8Array, `plain array ${what}`);
  expect(codec.maxDecodedLength(expected.length) >= bytes.length, true, `bound ${what}`);
  frame.fill(0xaa);
  expect(codec.decodeInto(encoded, frame.subarray(5)), bytes.length, `decodeInto ${what}`);
  expect(toHex(frame), `${"aa".repeat(5)}${hex}${"aa".repeat(4)}`, `decodeInto ${what}`);
  const strict = codec.decode(codec.encode(bytes, { padding }), { strict: true, padding });
  expect(toHex(strict), hex, `strict ${what}`);
}

export function checkMutation(codec: Codec, model: Model, random: Random, size: number) {
  const bytes = random.bytes(size - size % (model.unit ?? 1));
  const clean = model.encode([...bytes], !!random.below(2));
  const lines = wrapped(clean, random.pick([0, 0, 0, 5, 76]), "\r\n");
  const text = random.mutate(lines, random.below(2) ? STRAYS : model.symbols);
  const what = `${codec.name} on ${JSON.stringify(text.slice(-200))}`;
  const expected = verdict(() => model.decode(text));
  const valid = !expected.includes(" ");
  expect(verdict(() => codec.decode(text)), expected, what);
  expect(codec.isValid(text), valid, `isValid ${what}`);
  if (/^[\0-~]*$/.test(text)) {
    const output = new Uint8Array(codec.maxDecodedLength(text.length));
    expect(
      verdict(() => output.subarray(0, codec.decodeInto(utf8(text), output))),
      expected,
      `bytes ${what}`,
    );
  }
  for (const padding of [true, false]) {
    const canonical = valid && codec.encode(codec.decode(text), { padding }) === text;
    expect(codec.isValid(text, { strict: true, padding }), canonical, `strict ${what}`);
  }
}

/** Every size across the kernels' steps, and the 64 bytes where paths change. */
export function checkSmallSizes(codec: Codec, model: Model, seed: number, mutations: number) {
  const random = new Random(seed);
  for (let size = 0; size <= 130; size++) checkRoundTrip(codec, model, random, size);
  for (let round = 0; round < mutations; round++) {
    checkMutation(codec, model, random, random.below(random.pick([8, 40, 130])));
  }
}

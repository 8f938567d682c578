// The plain functions against the model: the same bytes, or the same kind of error at the same place.
import type * as Library from "../../mod.ts";
import { utf8 } from "./bytes.ts";
import { MODELS } from "./model.ts";
import { expect, STRAYS, verdict, wrapped } from "./properties.ts";
import { Random } from "./random.ts";

/** Every text of up to `length` of these characters. */
function textsOf(characters: string, length: number): string[] {
  const shorter = length ? textsOf(characters, length - 1) : [];
  return ["", ...[...characters].flatMap((first) => shorter.map((rest) => first + rest))];
}

export function checkPlainFunctions(library: typeof Library) {
  const random = new Random(27);
  const subjects = [
    ["base64", library.encodeBase64, library.decodeBase64, true],
    ["base64url", library.encodeBase64Url, library.decodeBase64Url, false],
    ["hex", library.encodeHex, library.decodeHex, false],
  ] as const;
  for (const [name, encode, decode, padding] of subjects) {
    const model = MODELS[name];
    const check = (text: string) =>
      expect(verdict(() => decode(text)), verdict(() => model.decode(text)), `${name} ${text}`);
    textsOf("A= *", 5).forEach(check);
    for (let round = 0; round < 400; round++) {
      const bytes = random.bytes(random.below(round % 100 ? 70 : 20_000));
      const text = model.encode([...bytes], padding);
      expect(encode(bytes), text, name);
      expect(encode(bytes.slice().buffer), text, `${name} of a buffer`);
      const around = Uint8Array.from([1, ...bytes, 2]);
      expect(encode(new DataView(around.buffer, 1, bytes.length)), text, `${name} of a view`);
      [text, wrapped(text, 1 + random.below(9), "\r\n"), random.mutate(text, STRAYS)].forEach(
        check,
      );
      expect(decode(text).buffer.byteLength, bytes.length, "a result that shares no memory");
    }
    const words = "plum é小👻\ufeff\0";
    expect(encode(words), model.encode([...utf8(words)], padding), `${name} of a string`);
    for (const call of [encode, decode] as ((data: unknown) => unknown)[]) {
      for (const bad of [undefined, null, 7, [300], {}, ...call === encode ? ["a\ud83d"] : []]) {
        let error;
        try {
          call(bad);
        } catch (thrown) {
          error = thrown as Error;
        }
        expect(error?.name, "TypeError", `${name} of ${bad}`);
      }
    }
  }
}

// The calls on strings, against the test's own UTF-8 and the model.
import type * as Library from "../../mod.ts";
import { fromUtf8, toHex, utf8 } from "./bytes.ts";
import { MODELS } from "./model.ts";
import { checkPlainFunctions } from "./plain_checks.ts";
import { expect, STRAYS, verdict } from "./properties.ts";
import { Random } from "./random.ts";

const model = MODELS.base64;
const NEAR_UTF8 = [
  0x41,
  0x80,
  0x8f,
  0x90,
  0x9f,
  0xa0,
  0xbf,
  0xc0,
  0xc2,
  0xe0,
  0xed,
  0xef,
  0xf0,
  0xf4,
  0xf5,
];

function errorName(work: () => unknown) {
  try {
    work();
  } catch (error) {
    return (error as Error).name;
  }
}

export function checkText(library: typeof Library) {
  const { base64, encode, decode, atob, btoa, isValid } = library;
  checkPlainFunctions(library);
  const random = new Random(3);
  for (let round = 0; round < 1500; round++) {
    const pool = random.pick(["plum", "é\xff a", [
      ..."a?>é小👻\ufeff\ufffd\0",
      "\ud83d",
      "\udc00",
    ]]);
    const text = Array.from(
      { length: random.below(random.pick([9, 70, 300])) },
      () => random.pick(pool),
    ).join("");
    const encoded = model.encode([...utf8(text)], true);
    const mended = fromUtf8(utf8(text));
    expect(encode(text), encoded, "encode");
    expect(encode(text, true), MODELS.base64url.encode([...utf8(text)], false), "encode for URLs");
    expect(decode(encode(text, !!random.below(2))), mended, "decode");
    expect(base64.decodeText(encoded), mended, "decodeText");
    if (mended === text) expect(base64.encode(text), encoded, "base64.encode");
    else expect(errorName(() => base64.encode(text)), "TypeError", "a lone surrogate");

    const bytes = Uint8Array.from({ length: random.below(8) }, () => random.pick(NEAR_UTF8));
    const ofBytes = model.encode([...bytes], true);
    expect(decode(ofBytes), fromUtf8(bytes), `invalid UTF-8 ${toHex(bytes)}`);
    const isText = toHex(utf8(fromUtf8(bytes))) === toHex(bytes);
    expect(
      errorName(() => base64.decodeText(ofBytes)),
      isText ? undefined : "DecodeError",
      toHex(bytes),
    );
    expect(btoa(String.fromCharCode(...bytes)), ofBytes, "btoa");

    const damaged = random.mutate(encoded, STRAYS);
    const expected = verdict(() => model.decode(damaged));
    if (expected.includes(" ")) {
      expect(errorName(() => atob(damaged)), "TypeError", `atob ${damaged}`);
    } else {expect(
        toHex(Array.from(atob(damaged), (unit) => unit.charCodeAt(0))),
        expected,
        `atob ${damaged}`,
      );}
    const bare = damaged.replace(/\s/g, "").replace(/==?$/, "");
    expect(
      isValid(damaged),
      /^([A-Za-z\d+/]*|[\w-]*)$/.test(bare) && bare.length % 4 !== 1,
      `isValid ${damaged}`,
    );
  }
  expect(errorName(() => btoa("\u0100")), "TypeError", "btoa of a wide character");
}

// A hint says what the text is, so it must be true of the text.
import { assert, assertEquals, assertMatch, assertThrows } from "@std/assert";
import * as library from "../../mod.ts";
import { Random } from "../support/random.ts";

const { base32, base64, base64mime, base64url, base69, codecs, DecodeError, hex } = library;

function hintOf(decode: (text: string) => unknown, text: string) {
  try {
    decode(text);
  } catch (error) {
    if (!(error instanceof DecodeError)) throw error;
    return /\(([^()]+)\?\)$/.exec(error.reason)?.[1];
  }
}

const JWT = "eyJhbGciOiJIUzI1NiJ9.eyJzdWIiOiJwbHVtIn0.c2ln";

const HINTED: [decode: (text: string) => unknown, text: string, hint?: string][] = [
  [base64.decode, "c2Vj-mV0", "base64url"],
  [base64mime.decodeText, "c2Vj_mV0", "base64url"],
  [base64url.decode, "c2Vj+mV0", "base64"],
  [(text) => base64.decode(text, { alphabet: "base64url" }), "c2Vj+mV0", "base64"],
  [(text) => base64.decodeInto(text, new Uint8Array(9)), "data:;base64,", "a data URL"],
  [library.decode, "data:image/png;base64,AQID", "a data URL"],
  [base64url.decode, JWT, "a JWT"],
  [base64.decode, "b2s%3D", "a percent escape"],
  [hex.decode, "'c0de'\n", "a string literal"],
  [base64.decode, "Zmln\\nZmln", "a string literal"],
  [base64.decode, "\ufeffZmln", "a BOM or UTF-16"],
  [base64.decode, "Z\0m\0l\0n\0", "a BOM or UTF-16"],
  [hex.decode, "fb:ff"],
  [base32.decode, "JBSW-Y3DP"],
  [base64.decode, "user:password"],
  [base64.decode, "a,b;c"],
  [base64.decode, "c2Vj-mV+"],
  [base64.decode, library.toPem([1, 2, 3], "KEY"), "PEM"],
  [base64.decode, "example.org"],
  [base64.decode, "50% off"],
  [base64.decode, "it's"],
  [library.decode, "Zg==Zg=="],
];

Deno.test("a text gets the hint that fits it, or none", () => {
  for (const [decode, text, hint] of HINTED) {
    assertThrows(() => decode(text), DecodeError);
    assertEquals(hintOf(decode, text), hint, text);
  }
});

Deno.test("one stray character gets no hint, unless the codec that it names reads the text", () => {
  const random = new Random(3);
  for (const codec of codecs.values()) {
    for (let round = 0; round < 60; round++) {
      const clean = codec.encode(random.noise(12));
      const at = 1 + random.below(clean.length - 1);
      const text = clean.slice(0, at) + random.pick("-_+/=:;,.\"'\0") + clean.slice(at + 1);
      const hint = hintOf(codec.decode, text);
      if (hint === undefined) continue;
      assert(codec.name.startsWith("base64") && codecs.get(hint)?.isValid(text), `${text} ${hint}`);
    }
  }
});

Deno.test("joined pieces decode when they are split where the error says", () => {
  for (const codec of [base64, base32, base69]) {
    const text = codec.encode("f") + codec.encode("ig");
    const { reason, position } = assertThrows(() => codec.decode(text), DecodeError);
    assertMatch(reason, /joined pieces, split it there and decode each/);
    const pieces = [text.slice(0, position), text.slice(position)];
    assertEquals(pieces.map(codec.decodeText), ["f", "ig"]);
  }
});

import { assert, assertEquals, assertThrows } from "@std/assert";
import * as peer from "js-base64";
import { Buffer } from "node:buffer";
import { runInNewContext } from "node:vm";
import * as ours from "../../mod.ts";
import { Random } from "../support/random.ts";

Deno.test("every name of js-base64 is exported, and on Base64", () => {
  for (const name of Object.keys(peer)) assert(name in ours, name);
  assertEquals(Object.keys(ours.Base64).sort(), Object.keys(peer.Base64).sort());
  for (const [name, value] of Object.entries(ours.Base64)) {
    assert(Reflect.get(ours, name) === value, name);
  }
});

Deno.test("text and bytes give what js-base64 gives", () => {
  const random = new Random(1);
  for (let round = 0; round < 500; round++) {
    const text = Array.from({ length: random.below(30) }, () => random.pick("a?>\0é小\ufeff👻"))
      .join("");
    const bytes = random.bytes(random.below(90));
    const binary = String.fromCharCode(...bytes);
    const urlsafe = !!random.below(2);
    const encoded = peer.fromUint8Array(bytes, urlsafe);
    assertEquals(ours.encode(text, urlsafe), peer.encode(text, urlsafe));
    assertEquals(ours.encodeURI(text), peer.encodeURI(text));
    assertEquals(ours.fromUint8Array(bytes, urlsafe), encoded);
    assertEquals(ours.decode(encoded), peer.decode(encoded));
    assertEquals(ours.utob(text), peer.utob(text));
    assertEquals(ours.btou(`${peer.utob(text)}\xe9`), peer.btou(`${peer.utob(text)}\xe9`));
    assertEquals(ours.btoa(binary), peer.btoa(binary));
    assertEquals(ours.atob(btoa(binary)), binary);
  }
});

Deno.test("damaged text gets js-base64's verdict, and its bytes whenever it is valid", () => {
  const random = new Random(2);
  for (let round = 0; round < 4000; round++) {
    const clean = peer.fromUint8Array(random.bytes(random.below(12)), !!random.below(2));
    const text = random.mutate(clean, " \n\v\u00a0\ufeff=+/-_A*é");
    assertEquals(ours.isValid(text), peer.isValid(text), text);
    if (peer.isValid(text)) assertEquals(ours.toUint8Array(text), peer.toUint8Array(text), text);
  }
});

Deno.test("decoding is forgiving, but a foreign character is an error", () => {
  assertEquals(["Z A=", "ZA", "ZA==", "Zm9v=="].map(ours.decode), ["d", "d", "d", "foo"]);
  assertEquals([...ours.toUint8Array("+-/_")], [0xfb, 0xef, 0xff]);
  for (const text of ["Zm*9v", "data:;base64,ZA==", "ZA==ZA==", "ZA====", "Hello"]) {
    assertThrows(() => ours.decode(text), ours.DecodeError);
  }
});

Deno.test("atob and btoa throw js-base64's errors", () => {
  assertThrows(() => ours.atob("ZA="), TypeError, "malformed base64.");
  assertThrows(() => ours.btoa("小"), TypeError, "invalid character found");
});

Deno.test("an error does not suggest the codec that is being read", () => {
  assertThrows(() => ours.decode("Zg==Zg=="), ours.DecodeError, 'unexpected "=", at index 2');
});

Deno.test("encode takes the bytes of any buffer or view, and not their list as text", () => {
  const random = new Random(3);
  for (let round = 0; round < 50; round++) {
    const around = random.noise(4 + 2 * random.below(60));
    const bytes = around.slice(2, -2);
    const shared = new SharedArrayBuffer(bytes.length);
    new Uint8Array(shared).set(bytes);
    const sources = [
      bytes,
      bytes.buffer,
      shared,
      Buffer.from(bytes),
      new DataView(around.buffer, 2, bytes.length),
      new Int16Array(around.buffer, 2, bytes.length / 2),
      runInNewContext("new Uint8Array(bytes).buffer", { bytes }),
    ];
    for (const source of sources) {
      assertEquals(ours.toBase64(source), peer.fromUint8Array(bytes));
      assertEquals(ours.encode(source, true), peer.fromUint8Array(bytes, true));
      assertEquals(ours.encodeURI(source), peer.fromUint8Array(bytes, true));
    }
  }
});

Deno.test("options in place of the urlsafe flag are refused, and not taken for true", () => {
  const options = { alphabet: "base64" } as never;
  assertThrows(() => ours.encode("?>", options), TypeError, "urlsafe must be true or false");
  assertThrows(() => ours.fromUint8Array([1], options), TypeError, "urlsafe");
  assertThrows(() => ours.encode("?>", "utf8" as never), TypeError, "urlsafe");
  assertEquals([1, null].map((flag) => ours.encode("?>", flag as never)), ["Pz4", "Pz4="]);
});

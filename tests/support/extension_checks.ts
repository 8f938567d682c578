import type * as Library from "../../mod.ts";
import { utf8 } from "./bytes.ts";
import { expect } from "./properties.ts";
import { outcome } from "./streams.ts";

/** Applies the extensions to this realm, and checks them. */
export function checkExtensions(library: typeof Library, installFirst: boolean) {
  const ownToHex = Uint8Array.prototype.toHex;
  const steps = [library.extendBuiltins, library.installStandardMethods];
  for (const step of installFirst ? steps.reverse() : steps) step();
  const { toBase64 } = Uint8Array.prototype;
  for (const step of steps) step();
  expect(Uint8Array.prototype.toBase64, toBase64, "after a second call");
  expect(
    Uint8Array.prototype.toHex,
    ownToHex ?? Uint8Array.prototype.toHex,
    "the runtime's own toHex",
  );

  const text = (value: string) => value as string & Library.StringExtensions;
  const bytes = new Uint8Array([251, 255]) as Uint8Array & Library.Uint8ArrayExtensions;
  const results = [
    [text("小飼弾").toBase64(), "5bCP6aO85by+"],
    [text("小飼弾").toBase64(true), "5bCP6aO85by-"],
    [text("?>").toBase64({ alphabet: "base64" }), "Pz4="],
    [text("小飼弾?").toBase64({ alphabet: "base64url" }), "5bCP6aO85by-Pw=="],
    [text("?>").toBase64({ omitPadding: true }), "Pz4"],
    [
      outcome(() => utf8(text("?>").toBase64({ urlSafe: false } as object))),
      "TypeError: No option urlSafe: use alphabet",
    ],
    [text("?>").toBase64URI(), "Pz4"],
    [text("?>").toBase64URL(), "Pz4"],
    [text("5bCP6aO85by-").fromBase64(), "小飼弾"],
    [text("-_8").toUint8Array().toHex(), "fbff"],
    [
      outcome(() => utf8(bytes.toBase64({ pad: false } as object))),
      "TypeError: No option pad: use omitPadding",
    ],
    [
      outcome(() => utf8(text("é").toBase64({ charset: "latin1" } as object))),
      "TypeError: No option charset: use a codec",
    ],
    [bytes.toBase64(), "+/8="],
    [bytes.toBase64(false), "+/8="],
    [bytes.toBase64(true), "-_8"],
    [bytes.toBase64({ alphabet: "base64" }), "+/8="],
    [bytes.toBase64({ alphabet: "base64url" }), "-_8="],
    [bytes.toBase64({ omitPadding: true }), "+/8"],
    [bytes.toBase64URI(), "-_8"],
    [bytes.toBase64URL(), "-_8"],
    [Uint8Array.fromBase64("+/8=").toHex(), "fbff"],
    [Uint8Array.fromHex("FBff").toBase64(), "+/8="],
    [new Uint8Array(4).setFromBase64("Zm9vYmFy").read, 4],
    [new Uint8Array(1).setFromHex("c0de").written, 1],
  ];
  results.forEach(([actual, expected], index) => expect(actual, expected, `result ${index}`));
  for (
    const [target, name] of [[String.prototype, "fromBase64"], [Uint8Array.prototype, "toBase64"], [
      Uint8Array,
      "fromHex",
    ]] as const
  ) {
    const { enumerable, writable, configurable } = Object.getOwnPropertyDescriptor(target, name)!;
    expect(`${[enumerable, writable, configurable]}`, "false,true,true", name);
  }
}

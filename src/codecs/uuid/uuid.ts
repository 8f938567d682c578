// Sixteen bytes as an identifier, for the front ends. The two codecs differ only in byte order.
import { ByteBuffer } from "../../engine/byte_buffer.ts";
import { type Converter, NO_BYTES } from "../../engine/converter.ts";
import type { Codec } from "../../engine/types.ts";
import { encodeUtf8 } from "../../engine/utf8.ts";
import { defineGrammarCodec, type Doubt } from "../../engine/whole_codec.ts";
import { onlyAsWritten } from "../bracketed/as_written.ts";
import { BracketedReader, type Brackets, refusing } from "../bracketed/reader.ts";
import { hex } from "../hex/presets.ts";
import { Digits, HYPHENS_AFTER, UUID_BYTES } from "./digits.ts";

const BRACKETS: readonly Brackets[] = [
  [/^\{/, "}"],
  [/^\(/, ")"],
  [/^urn:uuid:/i, ""],
  // As Python prints one.
  [/^UUID\('/, "')"],
];

const WRITTEN_FORM = "xxxxxxxx-xxxx-xxxx-xxxx-xxxxxxxxxxxx";

// .NET's "N" format has a GUID's digits, and a hex editor or a database has its bytes.
const BARE_DIGITS: Doubt = {
  reason: 'the digits were read as a GUID without hyphens, as in .NET\'s "N" format, ' +
    "but may be its bytes in hex, which have another order",
  remedies: [{ type: "hex" }],
};

/** The first three fields are little-endian numbers. Swapping twice gives the bytes back. */
function swapFields(bytes: Uint8Array): Uint8Array {
  const swapped = new Uint8Array(bytes);
  for (const [from, to] of [[0, 4], [4, 6], [6, 8]]) swapped.subarray(from, to).reverse();
  return swapped;
}

function wrongSize(name: string, bytes: Uint8Array): RangeError {
  const surplus = String.fromCharCode(...bytes.subarray(UUID_BYTES));
  const cause = /^\r?\n$/.test(surplus) ? "; it ends in a line end, such as echo adds" : "";
  return new RangeError(
    `a ${name} holds ${UUID_BYTES} bytes, and the input has ${bytes.length || "none"}${cause}`,
  );
}

export function identifierWriter(name: string, spell: (bytes: Uint8Array) => string): Converter {
  // Enough to recognise an identifier that is text already, with a CRLF.
  const most = WRITTEN_FORM.length + 2;
  const held = new ByteBuffer();
  return {
    write(chunk) {
      if (held.length + chunk.length > most) {
        throw new RangeError(`a ${name} holds ${UUID_BYTES} bytes, and the input has over ${most}`);
      }
      held.add(chunk);
      return NO_BYTES;
    },
    end() {
      const bytes = held.lend();
      if (bytes.length !== UUID_BYTES) throw wrongSize(name, bytes);
      return encodeUtf8(spell(bytes));
    },
  };
}

function withHyphens(bytes: Uint8Array): string {
  const digits = hex.encode(bytes);
  return [0, ...HYPHENS_AFTER].map((from, at) => digits.slice(from, HYPHENS_AFTER[at])).join("-");
}

function allows(code: number, position: number): boolean {
  const allowed = { "x": "0123456789abcdef", "-": "-" }[WRITTEN_FORM[position]] ?? "";
  return allowed.includes(String.fromCharCode(code));
}

function defineIdentifier(name: string, reorder: (bytes: Uint8Array) => Uint8Array): Codec {
  const refuse = refusing(name);
  return defineGrammarCodec({
    name,
    symbols: "0123456789abcdefABCDEF-",
    maxSymbols: () => WRITTEN_FORM.length,
    starts: (text) => /^(?:urn:uuid:|UUID\(|[{(]?[\da-f]{8})/i.test(text),
    openEncoder: () => identifierWriter(name, (bytes) => withHyphens(reorder(bytes))),
    openDecoder(strict, onDoubt) {
      const reader = new BracketedReader(
        BRACKETS,
        ({ output }) =>
          new Digits(refuse, (written, hasHyphens) => {
            const bytes = reorder(written);
            if (!hasHyphens && bytes.some((byte, at) => byte !== written[at])) {
              onDoubt?.(BARE_DIGITS);
            }
            output.add(bytes);
          }),
        refuse,
      );
      return strict ? onlyAsWritten({ allows }, reader, refuse) : reader;
    },
  });
}

/** RFC 9562's order: the bytes stand as their digits do. */
export const uuid: Codec = /* @__PURE__ */ defineIdentifier("uuid", (bytes) => bytes);

/** The order of .NET's `Guid.ToByteArray()` and Active Directory's `objectGUID`. */
export const guid: Codec = /* @__PURE__ */ defineIdentifier("guid", swapFields);

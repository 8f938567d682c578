// The forgiving base64 behind the js-base64 names.
import { checkString } from "../../engine/arguments.ts";
import { defineAlphabet } from "../../engine/alphabet.ts";
import { defineCodec, schemeOf } from "../../engine/codec.ts";
import { base64, BASE64_SHARED, base64url } from "./presets.ts";
import { bitsScheme } from "../bits/scheme.ts";
import { UNICODE_SPACES } from "../../engine/spaces.ts";
import type { Codec } from "../../engine/types.ts";
import { SKIP } from "../../engine/workspace/layout.ts";

export function hasUrlSymbols(text: string): boolean {
  return text.includes("-") || text.includes("_");
}

function define(): Codec {
  const aliases = { "-": 62, "_": 63, [`\v${UNICODE_SPACES}`]: SKIP };
  const alphabet = defineAlphabet(`${BASE64_SHARED}+/`, undefined, aliases);
  return defineCodec({
    ...bitsScheme("base64", alphabet, schemeOf(base64).kernel),
    shortcut: {
      decode(text) {
        // The runtime would take padding that is left over after the two that were dropped.
        if (text.includes("=")) return;
        return schemeOf(hasUrlSymbols(text) ? base64url : base64).shortcut?.decode(text);
      },
    },
  });
}

const codec = /* @__PURE__ */ define();

/** Drops up to two final `=`, whatever the length. */
function withoutPadding(text: string): string {
  let end = text.length;
  for (let at = end - 1, dropped = 0; at >= 0 && dropped < 2; at--) {
    if (text[at] === "=") [end, dropped] = [at, dropped + 1];
    else if (!/\s/.test(text[at])) break;
  }
  return text.slice(0, end);
}

export function decodeEitherAlphabet(text: string): Uint8Array<ArrayBuffer> {
  return codec.decode(withoutPadding(checkString(text)));
}

export function isEitherAlphabet(text: string): boolean {
  return codec.isValid(withoutPadding(text));
}

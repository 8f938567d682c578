import { base2 } from "./base2/presets.ts";
import { base32, base32crockford, base32hex } from "./base32/presets.ts";
import { base58 } from "./base58/presets.ts";
import { base62x } from "./base62x/presets.ts";
import { base64, base64mime, base64url } from "./base64/presets.ts";
import { base69 } from "./base69/presets.ts";
import { ascii85, base85, z85 } from "./base85/presets.ts";
import { base16, hex } from "./hex/presets.ts";
import { strictUri, uri, urlencode } from "./percent/presets.ts";
import type { Codec } from "../engine/types.ts";

function readOnlyMap(presets: Codec[]): ReadonlyMap<string, Codec> {
  const refuse = {
    value() {
      throw new TypeError("codecs is read-only");
    },
  };
  const map = new Map(presets.map((codec) => [codec.name, codec]));
  return Object.freeze(
    Object.defineProperties(map, { set: refuse, delete: refuse, clear: refuse }),
  );
}

/**
 * Every preset, by its name on the command line.
 *
 * @example
 * ```ts
 * import { codecs } from "@basewise/codec";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(codecs.get("base32")?.encode("foo"), "MZXW6===");
 * ```
 */
export const codecs: ReadonlyMap<string, Codec> = /* @__PURE__ */ readOnlyMap([
  base64,
  base64url,
  base64mime,
  base32,
  base32hex,
  base32crockford,
  hex,
  base16,
  base2,
  base58,
  base62x,
  base69,
  ascii85,
  base85,
  z85,
  urlencode,
  uri,
  strictUri,
]);

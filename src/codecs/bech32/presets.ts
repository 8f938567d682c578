import { type Bech32, defineBech32 } from "./bech32.ts";

export type { Bech32 };

/**
 * Bech32 (BIP 173), as in Nostr keys and Bitcoin addresses of witness version 0.
 *
 * @example
 * ```ts
 * import { bech32 } from "@basewise/codec";
 * import { assertEquals } from "@std/assert";
 *
 * const { prefix, words } = bech32.decode(bech32.encode("fig", bech32.toWords([1, 2])));
 * assertEquals([prefix, [...bech32.fromWords(words)]], ["fig", [1, 2]]);
 * ```
 */
export const bech32: Bech32 = /* @__PURE__ */ defineBech32("bech32");

/**
 * Bech32m (BIP 350), as in Bitcoin addresses of witness version 1 and up.
 *
 * @example
 * ```ts
 * import { bech32m } from "@basewise/codec";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(bech32m.encode("a", []), "a1lqfn3a");
 * ```
 */
export const bech32m: Bech32 = /* @__PURE__ */ defineBech32("bech32m");

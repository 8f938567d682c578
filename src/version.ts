/**
 * The version of basewise.
 *
 * @example
 * ```ts
 * import { version } from "@basewise/codec";
 * import { assertMatch } from "@std/assert";
 *
 * assertMatch(version, /^\d+\.\d+\.\d+/);
 * ```
 */
export const version: string = "0.1.0";

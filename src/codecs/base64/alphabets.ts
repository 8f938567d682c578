import { checkChoice } from "../../engine/arguments.ts";

/** The 62 symbols that both base64 alphabets start with. */
export const BASE64_SHARED = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789";

/** Reads the standard's option. Undefined if it is not given. */
export function asksForUrlAlphabet({ alphabet }: { alphabet?: unknown }): boolean | undefined {
  if (alphabet === undefined) return undefined;
  return checkChoice(alphabet, "alphabet", ["base64", "base64url"]) === "base64url";
}

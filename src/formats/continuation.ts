// `KEY=$(base64 FILE)` leaves a value wrapped over lines, and INI files indent the further lines of
// a value. The last of those, such as `cyB0b28=`, has the same form as an empty variable, such as
// `API_KEY=`. Either mistake would give wrong bytes.
import { base64, base64url } from "../codecs/base64/presets.ts";
import { bytesToString } from "../engine/charset.ts";
import type { Codec } from "../engine/types.ts";
import { isWordLike } from "./names.ts";
import { hasControls } from "./printable.ts";

export type Continuation = "yes" | "no" | "unsure";

// A longer name has an underscore, or is made of words.
const MAX_ODD_NAME = 20;

/** Whether a person could have chosen the name, as `db2`, `S3_URL` or `k8sNode`. */
export function isIdentifier(name: string): boolean {
  if (isWordLike(name)) return true;
  if (name.length > MAX_ODD_NAME && !name.includes("_")) return false;
  return /^(?:[a-z_][a-z\d_-]*|[A-Z_][A-Z\d_-]*|[A-Z]?[a-z][a-z\d]*(?:[A-Z][a-z]+\d*)*)$/.test(
    name,
  );
}

/** The bytes of a text that an encoder could have written. */
function asWritten(text: string, codec: Codec): Uint8Array | undefined {
  if (codec !== base64 && codec !== base64url) {
    return codec.isValid(text) ? codec.decode(text) : undefined;
  }
  const options = { strict: true, padding: text.endsWith("=") };
  return [base64, base64url].find((either) => either.isValid(text, options))?.decode(text);
}

/** Whether bytes are text whose last few are letters and the like, which a name seldom decodes to. */
function endsAsText(bytes: Uint8Array, tailBytes: number): boolean {
  const text = bytesToString(bytes, "utf-8");
  return text !== undefined && !hasControls(text) && /^[\w\s.,!?"}]*$/.test(text.slice(-tailBytes));
}

/**
 * Whether a line of symbols goes on with the value above it. `laidOutSo` says whether the line above
 * is as long as a wrapped one, or this one is indented.
 */
export function continues(
  above: string,
  line: string,
  laidOutSo: boolean,
  codec: Codec,
): Continuation {
  const name = line.replace(/=$/, "");
  const isAssignment = name !== line && !name.endsWith("=");
  const couldBeName = isAssignment ? isIdentifier(name) : isWordLike(name);
  const tailBytes = Math.floor(name.length * 3 / 4);
  if (!laidOutSo) {
    const joined = isAssignment && asWritten(above + line, codec);
    return joined && (!couldBeName || tailBytes > 2 && endsAsText(joined, tailBytes))
      ? "unsure"
      : "no";
  }
  if (!couldBeName) return "yes";
  const joined = asWritten(above + line, codec);
  if (!joined || name.includes("_") && !/[-_]/.test(above)) return "no";
  const isDigits = !isAssignment && !codec.isValid("wwww");
  return isDigits || endsAsText(joined, tailBytes) ? "yes" : "unsure";
}

// Decides whether a line of an env or INI file continues the value above it. `KEY=$(base64 FILE)`
// leaves a value wrapped over lines, and INI files indent a value's further lines. A last line such
// as `cyB0b28=` has the same form as an empty variable such as `API_KEY=`, and mistaking either for
// the other would give wrong bytes.
import { base64, base64url } from "../../codecs/base64/presets.ts";
import { bytesToString } from "../../engine/charset.ts";
import type { Codec } from "../../engine/types.ts";
import { isWordLike } from "../../text/names.ts";
import { hasControls } from "../../text/printable.ts";

export type Continuation = "yes" | "no" | "unsure";

// People break a longer name up, with underscores or into words.
const MAX_UNBROKEN_NAME = 20;

/** Whether a person could have chosen the name, as `db2`, `S3_URL` or `k8sNode`. */
export function isIdentifier(name: string): boolean {
  if (isWordLike(name)) return true;
  if (name.length > MAX_UNBROKEN_NAME && !name.includes("_")) return false;
  // All lower case, all upper case, or camel case; digits are allowed.
  return /^(?:[a-z_][a-z\d_-]*|[A-Z_][A-Z\d_-]*|[A-Z]?[a-z][a-z\d]*(?:[A-Z][a-z]+\d*)*)$/.test(
    name,
  );
}

/**
 * Decodes a text, or gives undefined if it is invalid. Base64 may be in either alphabet, but must
 * be canonical, which a value with a name joined to it seldom is.
 */
function decodeEncoderOutput(text: string, codec: Codec): Uint8Array | undefined {
  if (codec !== base64 && codec !== base64url) {
    return codec.isValid(text) ? codec.decode(text) : undefined;
  }
  const options = { strict: true, padding: text.endsWith("=") };
  return [base64, base64url].find((either) => either.isValid(text, options))?.decode(text);
}

/**
 * Whether the bytes are text that ends in letters, digits and common punctuation. A variable's
 * name, decoded by mistake, seldom does.
 */
function endsAsText(bytes: Uint8Array, tailBytes: number): boolean {
  const text = bytesToString(bytes, "utf-8");
  return text !== undefined && !hasControls(text) && /^[\w\s.,!?"}]*$/.test(text.slice(-tailBytes));
}

/**
 * Whether `line` continues the encoded value `above`. `looksWrapped` says that the previous line is
 * as long as an encoder's full line, or that this line is indented.
 */
export function continues(
  above: string,
  line: string,
  looksWrapped: boolean,
  codec: Codec,
): Continuation {
  const name = line.replace(/=$/, "");
  const isAssignment = name !== line && !name.endsWith("=");
  const couldBeName = isAssignment ? isIdentifier(name) : isWordLike(name);
  const tailBytes = Math.floor(name.length * 3 / 4);
  if (!looksWrapped) {
    const joined = isAssignment && decodeEncoderOutput(above + line, codec);
    return joined && (!couldBeName || tailBytes > 2 && endsAsText(joined, tailBytes))
      ? "unsure"
      : "no";
  }
  if (!couldBeName) return "yes";
  const joined = decodeEncoderOutput(above + line, codec);
  if (!joined || name.includes("_") && !/[-_]/.test(above)) return "no";
  // A codec without "w", such as hex, has few letters, so a word is seldom valid in it by chance.
  const isDigitRun = !isAssignment && !codec.isValid("wwww");
  return isDigitRun || endsAsText(joined, tailBytes) ? "yes" : "unsure";
}

// Labels that are made of a codec's own symbols, so that no wrapper can tell them from data.
import { base45 } from "../../codecs/base45/presets.ts";
import { base58 } from "../../codecs/base58/presets.ts";
import { multibase, MULTIBASE_SCHEME } from "../../codecs/multibase/multibase.ts";
import type { Value } from "../../tree/value.ts";
import type { Child } from "../../tree/wrappers/wrapper.ts";

// What the QR code of a health certificate has before its base45.
const HEALTH_LABEL = "HC1:";

/** How to read a value whose name or start proves that it has a label. */
export function behindLabel({ codec, child: { key, text }, request }: Value): Child | undefined {
  if (request.strict) return undefined;
  if (
    codec === base58 && (/multibase$/i.test(`${key}`) || MULTIBASE_SCHEME.test(text.text.trim()))
  ) {
    return { text, encoded: true, step: "multibase prefix", proof: { codec: multibase } };
  }
  // A text that is valid with the label may be one that basewise wrote. It gets a warning instead.
  if (codec === base45 && text.text.startsWith(HEALTH_LABEL) && !base45.isValid(text.text)) {
    return { text: text.slice(HEALTH_LABEL.length), encoded: true, step: "HC1 prefix" };
  }
}

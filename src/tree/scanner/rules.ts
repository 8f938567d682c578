// The scanner's rules, as tables for the kernel that finds where values may stand. It has no copy of
// its own, so a new marker or signature needs no change there.
import { lazily } from "../../engine/lazily.ts";
import { spotRules } from "../../engine/spots.ts";
import { SYMBOL_ESCAPES } from "../../text/escapes.ts";
import { URL_MARKERS } from "../../formats/data_url/percent_url.ts";
import { RANDOM_STRETCH, scoreTables } from "../../text/randomness.ts";
import { UU_MARKERS } from "../../formats/uuencode/uuencode.ts";
import { contentStarts } from "../content.ts";
import { MARKERS, WIDE_WORDS } from "./declarations.ts";
import { WIDE_LINE } from "./lines.ts";
import { symbolValues } from "./symbols.ts";

export const kernelRules: () => Uint8Array = /* @__PURE__ */ lazily(() =>
  spotRules({
    ...scoreTables(),
    values: symbolValues(),
    contentStarts: contentStarts(),
    randomStretch: RANDOM_STRETCH,
    wideLine: WIDE_LINE,
    markers: [...MARKERS, ...SYMBOL_ESCAPES.split(" "), ...UU_MARKERS, ...URL_MARKERS],
    wideWords: WIDE_WORDS,
  })
);

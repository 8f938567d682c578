import { NO_OPTION, type OptionNames } from "../engine/option_names.ts";

/** The rows for the option `codec`, which `decodePasted` and `findEncoded` both have. */
export const CODEC_NAMES: OptionNames = [
  ["codec", "encoding"],
  // This key shows a codec in the place of the options: `decodePasted(text, hex)`.
  ["{ codec }", "decodeInto"],
  [NO_OPTION, "code", "codes"],
];

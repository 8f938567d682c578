// The sieve's own offsets into the workspace. Its kernel imports this file too.

/** Where its rules stand, at UNWRAPPED. The offsets below count from here. */
export const RULES = 0x20000;
/** 128 bytes each: a character's kind, and its value in base64. */
export const KINDS = 0;
export const SYMBOL_VALUES = 128;
/** Four rows of 128 scores, of 16 bits each. */
export const SCORES = 256;
/** 32 bits each: a random stretch's score, a wide line's length, the count of markers, and of wide ones. */
export const NUMBERS = 1280;
/** For each of a marker's first bytes, 16 bytes by its low four bits and 16 by its high four. */
export const FILTER = 1296;
export const FILTERED_BYTES = 3;
/** 16 bytes a marker: its first 8 characters, and a mask of those that it has. Wide ones come first. */
export const MARKERS = 1408;
/** A bit for each pair of bytes. */
export const CONTENT_STARTS = 0x1000;
export const RULES_SIZE = 0x3000;

/** Set in the offset of a spot that needs a wide margin. */
export const WIDE_SPOT = 0x8000;

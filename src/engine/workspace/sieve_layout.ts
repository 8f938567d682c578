// The sieve's own offsets into the workspace. Its kernel imports this file too.

/** At UNWRAPPED: each character's kind, its value in base64, and four rows of 16-bit scores. */
export const SIEVE_KINDS = 0x20000;
export const SIEVE_VALUES = SIEVE_KINDS + 128;
export const SIEVE_SCORES = SIEVE_VALUES + 128;
/** Set in the offset of a spot that needs a wide margin. */
export const WIDE_SPOT = 0x8000;

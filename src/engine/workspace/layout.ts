// Offsets into the workspace. The AssemblyScript kernels import this file too.

/** 128 bytes: the value of each ASCII character, or FOREIGN or SKIP. */
export const VALUES = 0;
/** 128 bytes: the character of each value. */
export const SYMBOLS = 128;
/** One window of input. A string window may take three bytes a code unit. */
export const INPUT = 256;
/** One window of encoded text before it is cut into lines: up to 32 bytes a byte. */
export const UNWRAPPED = 0x20000;
/**
 * Output gathers here, so that a result of a few MiB leaves in one copy. It starts mid-page: large
 * arrays start just past a page, and some processors copy slowly between such near offsets.
 */
export const OUTPUT = 0x130800;
/** Output past this mark is handed on; the rest has room for any one window. */
export const OUTPUT_FULL = OUTPUT + 0x2c0000;
/** The size of the workspace in 64 KiB pages. */
export const PAGES = 88;
/** Input is copied in this much at a time, to be read back from the nearest cache. */
export const WINDOW = 0x8000;

/** The table entry of a character outside the alphabet. */
export const FOREIGN = -1;
/** The table entry of a character that decoding passes over. */
export const SKIP = -2;

// @std/cli/unicode-width over string-width.
export { default as unicodeWidth } from "string-width";

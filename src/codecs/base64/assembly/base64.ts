// @kernel BITS=6
// The base64 presets encode through the runtime, so their bundle carries only this half.
export { decode } from "../../bits/assembly/bits";

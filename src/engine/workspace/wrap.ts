import binary from "../generated/wrap.ts";
import { lazyModule } from "./kernel.ts";
import { memory } from "./memory.ts";

/**
 * Copies text within the workspace, putting a line end before each character that finds its line
 * full. The first line has `room` columns left. Returns the end of the output.
 */
type Wrap = (
  from: number,
  to: number,
  output: number,
  room: number,
  width: number,
  crlf: boolean,
) => number;

const kernel = /* @__PURE__ */ lazyModule<{ wrap: Wrap }>(binary);

const wrapUtf8: Wrap = (from, to, output, room, width, crlf) => {
  while (from < to) {
    const byte = memory[from++];
    if (byte >> 6 !== 2 && room-- === 0) {
      if (crlf) memory[output++] = 13;
      memory[output++] = 10;
      room = width - 1;
    }
    memory[output++] = byte;
  }
  return output;
};

/** The kernel counts bytes, so only ASCII text can use it. */
export function lineWrapper(ascii: boolean): Wrap {
  return ascii && kernel()?.wrap || wrapUtf8;
}

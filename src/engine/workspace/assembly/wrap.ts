// @kernel
/** Cuts ASCII text into lines. See `Wrap` in ../wrap.ts. */
export function wrap(
  from: usize,
  to: usize,
  output: usize,
  room: usize,
  width: usize,
  crlf: usize,
): usize {
  while (true) {
    const size = min(room, to - from);
    // Copying past the line is harmless: the next line overwrites it.
    for (let copied: usize = 0; copied < size; copied += 16) {
      v128.store(output + copied, v128.load(from + copied));
    }
    from += size;
    output += size;
    if (from === to) return output;
    store<u16>(output, crlf ? 0x0a0d : 0x0a);
    output += 1 + crlf;
    room = width;
  }
}

// @kernel
// Lenient decoding of ASCII text with percent escapes. Groups vary in length, so it is scalar.

function hexValue(code: u32): u32 {
  const digit = code - 48;
  const letter = (code | 32) - 97;
  return select<u32>(digit, select<u32>(letter + 10, 256, letter < 6), digit < 10);
}

export function decode(from: usize, output: usize): i32 {
  let read = from;
  let written = output;
  while (true) {
    const code = load<u8>(read) as u32;
    const escaped = hexValue(load<u8>(read + 1)) << 4 | hexValue(load<u8>(read + 2));
    // No branch on the percent sign: in binary data it could not be predicted.
    const byte = select<u32>(escaped, code | (code & 128) << 1, code === 37);
    if (byte > 255) break;
    store<u8>(written++, byte);
    read += select<usize>(3, 1, code === 37);
  }
  return (read - from | written - output << 16) as i32;
}

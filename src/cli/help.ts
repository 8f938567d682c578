import { codecs } from "../codecs/registry.ts";
import { formatTable } from "../job/wording.ts";

export const HELP = `basewise: bytes to text and back

Usage:
  basewise                          the interactive UI; with piped input, encode it
  basewise [encode] [FILE] [flags]
  basewise decode [FILE] [flags]    also -d, -D, --decode
  basewise inspect [FILE]           what is this text? --json for scripts
  basewise list                     the codecs, each with a sample

Input and output:
  -i, --input TEXT        instead of FILE or standard input
  -o, --output FILE       replaced only once the whole result is good
      --charset NAME      the text inside is utf-8, utf-16le, utf-16be or latin1

Codec:
  -t, --type NAME         default base64; also --base64url, --base32, --base32hex,
                          --base16, --z85
      --alphabet CHARS    your own 2, 4, 8 … 256 symbols
      --padding, --no-padding
      --data-url          write a data URL; when decoding, insist on one
      --pem LABEL         write a PEM block; when decoding, take those with this label

Encoding:
  -w, --wrap N            columns in a line (default: one line)
      --trim              drop one final line end first
      --media-type TYPE   for --data-url (default: from the content or the file name)

Decoding undoes quotes, escapes, data URLs, PEM, mail headers and the like:
      --strict            repair nothing: take only what encode writes
      --ignore-garbage    skip foreign characters and spaces
      --plus-for-space    read each space as a lost +

  -q, --quiet    no notes        -h, --help        -V, --version

Examples:
  basewise -i 'hello'                   aGVsbG8=
  basewise decode -i 'aGVsbG8='         hello
  basewise -t base32 photo.jpg -o photo.txt
  basewise --data-url logo.png
  basewise inspect -i 666f6f

Exit codes: 0; 1 for bad data or I/O; 2 for bad usage; 130 for Ctrl-C.
`;

/** One line on each codec, by name. */
export const HINTS: Record<string, string> = {
  "base64": "the usual one, with + and /",
  "base64url": "for URLs, file names and JWTs",
  "base64mime": "for mail, in 76-column lines",
  "base32": "A-Z and 2-7, as in one-time codes",
  "base32hex": "0-9 and A-V; sorts like its bytes",
  "base32crockford": "for people to read and type",
  "hex": "two digits a byte, lower case",
  "base16": "two digits a byte, upper case",
  "base2": "bits",
  "base58": "Bitcoin's; up to 1 MiB",
  "base62x": "letters and digits only",
  "base69": "16 characters for 7 bytes",
  "ascii85": "PDF and PostScript",
  "base85": "RFC 1924's alphabet, as in Python",
  "z85": "ZeroMQ's; multiples of 4 bytes",
  "urlencode": "%xx for all but letters and digits",
  "uri": "as encodeURIComponent",
  "strict-uri": "uri, with its marks escaped too",
};

const SAMPLE = "Hi?>";

export function listCodecs(): string {
  return formatTable([
    ["NAME", `"${SAMPLE}"`, "USE"],
    ...[...codecs].map(([name, codec]) => [name, codec.encode(SAMPLE), HINTS[name]]),
  ]);
}

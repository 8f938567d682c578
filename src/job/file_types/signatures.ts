// Signatures that serve only to name a file. Some are too short to count as evidence that a text is
// encoded, so the scanner and `inspect` keep to those of content/sniff.ts.
// deno-lint-ignore-file no-control-regex
import { hex } from "../../codecs/hex/presets.ts";
import { unitsToString } from "../../engine/utf8.ts";
import { SNIFF_BYTES } from "../../content/sniff.ts";

/** The first match wins, so a format is listed before its container: Opus before Ogg. */
const SIGNATURES: [extension: string, start: RegExp][] = [
  ["wav", /^(?:RIFF|RF64).{4}WAVE/s],
  ["avi", /^RIFF.{4}AVI /s],
  ["aiff", /^FORM.{4}AIF[FC]/s],
  ["flac", /^fLaC[\0\x80]\0\0"/],
  ["mid", /^MThd\0\0\0\x06/],
  ["opus", /^OggS\0.{23}OpusHead/s],
  ["ogv", /^OggS\0.{23}(?:\x80theora|fishead\0.*\x80theora)/s],
  ["ogg", /^OggS\0/],
  ["m4a", /^\0\0..ftypM4A /s],
  ["m4b", /^\0\0..ftypM4B /s],
  ["m4v", /^\0\0..ftypM4V/s],
  ["mov", /^\0\0..ftypqt {2}/s],
  ["3gp", /^\0\0..ftyp3gp/s],
  ["heic", /^\0\0..ftyphei[cx]/s],
  ["heif", /^\0\0..ftypm[is]f1/s],
  ["mp4", /^\0\0..ftyp(?:iso.|mp4[12]|avc1|dash|MSNV|XAVC)/s],
  ["webm", /^\x1aE\xdf\xa3.{0,60}B\x82.{1,8}webm/s],
  ["mkv", /^\x1aE\xdf\xa3.{0,60}B\x82.{1,8}matroska/s],
  // A count of images, then the first one's size, colours, a reserved byte and its planes.
  ["ico", /^\0\0\x01\0[^\0]\0...[\0\xff][\0\x01]\0/s],
  ["cur", /^\0\0\x02\0[^\0]\0...\0.\0.\0/s],
  // At byte 14 is the size of the DIB header: 12, 40, 52, 56, 64, 108 or 124.
  ["bmp", /^BM.{12}[\x0c(48@l|]\0\0\0/s],
  ["tif", /^(?:II[*+]\0|MM\0[*+])/],
];

const ID3_HEADER_BYTES = 10;
const MP3_SAMPLE_RATES = [44100, 48000, 32000];
const MPEG1_KILOBITS = [0, 32, 40, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320];
const MPEG2_KILOBITS = [0, 8, 16, 24, 32, 40, 48, 56, 64, 80, 96, 112, 128, 144, 160];

/** The size of the MP3 frame that starts here, or 0. */
function mp3FrameSize([sync, form, rates]: Uint8Array): number {
  // 3 is MPEG-1, 2 is MPEG-2 and 0 is MPEG-2.5.
  const version = form >> 3 & 3;
  // Eleven sync bits, and Layer III. Version 1 is reserved.
  if (sync !== 0xff || (form & 0xe6) !== 0xe2 || version === 1) return 0;
  const kilobits = (version === 3 ? MPEG1_KILOBITS : MPEG2_KILOBITS)[rates >> 4];
  const size = (version ? 144_000 : 288_000) * kilobits / MP3_SAMPLE_RATES[rates >> 2 & 3];
  return size ? Math.floor(size) + (rates >> 1 & 1) : 0;
}

/** The size of the AAC (ADTS) frame that starts here, or 0. */
function aacFrameSize([sync, form, , high, middle, low]: Uint8Array): number {
  return sync === 0xff && (form & 0xf6) === 0xf0 ? (high & 3) << 11 | middle << 3 | low >> 5 : 0;
}

/** One frame's header is common in random bytes; three in a row are not. */
function startsWithFrames(bytes: Uint8Array, sizeOf: (frame: Uint8Array) => number): boolean {
  for (let count = 0, at = 0; count < 3; count++) {
    const size = sizeOf(bytes.subarray(at));
    if (!size) return false;
    at += size;
  }
  return true;
}

/** Old Office files share one container. Its root directory entry has the program's class ID. */
function compoundExtension(bytes: Uint8Array): string {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  // The header has the directory's sector at 48, and log2 of the sector size at 30.
  const classAt = (view.getUint32(48, true) + 1) * 2 ** view.getUint16(30, true) + 80;
  const classId = hex.encode(bytes.subarray(classAt, classAt + 4));
  return { "06090200": "doc", "20080200": "xls", "10080200": "xls", "108d8164": "ppt" }[classId] ??
    "cfb";
}

/** The usual extension of audio, video, an icon and the like. `bytes` may be only the file's start. */
export function extensionBySignature(bytes: Uint8Array): string | undefined {
  const head = unitsToString(bytes.subarray(0, SNIFF_BYTES));
  if (/^\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1.{44}/s.test(head)) return compoundExtension(bytes);
  const hasTag = /^ID3[\x02-\x04]\0.[\0-\x7f]{4}/s.test(head);
  // An ID3 tag's size has seven bits in each byte.
  const tagSize = bytes.subarray(6, ID3_HEADER_BYTES).reduce((size, byte) => size << 7 | byte, 0);
  const audio = hasTag ? bytes.subarray(ID3_HEADER_BYTES + tagSize) : bytes;
  if (startsWithFrames(audio, aacFrameSize)) return "aac";
  if (hasTag) return unitsToString(audio.subarray(0, 4)) === "fLaC" ? "flac" : "mp3";
  return SIGNATURES.find(([, start]) => start.test(head))?.[0] ??
    (startsWithFrames(bytes, mp3FrameSize) ? "mp3" : undefined);
}

// Contents of an exact size, so that a test can choose how long the last encoded line is.
import { deflate, gzip } from "pako";
import { fromHex, utf8 } from "./bytes.ts";
import type { Random } from "./random.ts";

/** Every kind of file can be made at this size or more. */
export const SMALLEST_FILE = 120;

const WORDS = ("the a of and in when ripe sour plum quince fig orchard keeper picks stores " +
  "autumn. Each tree, 42 baskets were sold before winter. She").split(" ");

const join = (...parts: ArrayLike<number>[]) =>
  new Uint8Array(parts.flatMap((part) => Array.from(part)));

const bigEndian = (value: number, size: number) =>
  fromHex(value.toString(16).padStart(2 * size, "0"));

const littleEndian = (value: number, size: number) => bigEndian(value, size).reverse();

/** Little-endian, as gzip's trailer holds it. */
const crc32 = (bytes: Uint8Array) => gzip(bytes, { level: 0 }).slice(-8, -4);

function prose(random: Random, size: number) {
  let text = "The";
  while (text.length < size) text += ` ${random.pick(WORDS)}`;
  return utf8(`${text.slice(0, size - 1)}.`);
}

/** One row of grey pixels. */
function png(random: Random, size: number) {
  const chunk = (type: string, data: ArrayLike<number>) => {
    const body = join(utf8(type), data);
    return join(bigEndian(data.length, 4), body, crc32(body).reverse());
  };
  const pixels = random.noise(size - 69);
  return join(
    fromHex("89504e470d0a1a0a"),
    chunk("IHDR", join(bigEndian(pixels.length, 4), bigEndian(1, 4), [8, 0, 0, 0, 0])),
    chunk("IDAT", deflate(join([0], pixels), { level: 0 })),
    chunk("IEND", []),
  );
}

/** The segments are in order, but there are no tables, and the scan is noise with no marker in it. */
function jpeg(random: Random, size: number) {
  const head = join(
    fromHex("ffd8"),
    fromHex("ffe000104a46494600010100000100010000"),
    fromHex("ffc0000b080010001001011100"),
    fromHex("ffda0008010100003f00"),
  );
  return join(head, random.noise(size - head.length - 2).map((byte) => byte % 255), [0xff, 0xd9]);
}

/** Compressed prose. The file name in the header takes up the bytes that are left over. */
function gzipped(random: Random, size: number) {
  let text = prose(random, 3 * size);
  let packed = gzip(text);
  while (packed.length > size - 2) {
    text = text.subarray(0, packed.length - size > 8 ? text.length - (packed.length - size) : -8);
    packed = gzip(text);
  }
  const name = utf8("".padEnd(size - packed.length - 1, "notes"));
  const hasName = 8;
  return join(
    packed.subarray(0, 3),
    [hasName],
    packed.subarray(4, 10),
    name,
    [0],
    packed.slice(10),
  );
}

/** One stored file. */
function zip(random: Random, size: number) {
  const name = utf8("a.bin");
  const data = random.noise(size - 98 - 2 * name.length);
  const length = littleEndian(data.length, 4);
  // Both headers have these: version, flags, method, time, date, checksum and four lengths.
  const entry = join(fromHex("14000000000000002100"), crc32(data), length, length, [5, 0, 0, 0]);
  const file = join(utf8("PK\x03\x04"), entry, name, data);
  const directory = join(utf8("PK\x01\x02"), [20, 0], entry, new Uint8Array(14), name);
  const end = join(
    utf8("PK\x05\x06"),
    fromHex("0000000001000100"),
    littleEndian(directory.length, 4),
    littleEndian(file.length, 4),
    [0, 0],
  );
  return join(file, directory, end);
}

/** A sequence of a version and an octet string. Its lengths take two bytes, so it needs 267 or more. */
function der(random: Random, size: number) {
  const octets = join([4, 0x82], bigEndian(size - 11, 2), random.noise(size - 11));
  return join([0x30, 0x82], bigEndian(size - 4, 2), [2, 1, 0], octets);
}

export const CONTENTS = {
  PNG: png,
  JPEG: jpeg,
  gzip: gzipped,
  ZIP: zip,
  DER: der,
  prose,
  random: (random: Random, size: number) => random.noise(size),
};

export type Kind = keyof typeof CONTENTS;

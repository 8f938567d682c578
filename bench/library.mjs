// Measures the built library on the runtime that runs this file, and prints the rows as JSON.
// An argument keeps only the rows whose name matches it.
import { Buffer } from "node:buffer";
import process from "node:process";
import { base64, codecs, createCodec, decodeBase64, encodeBase64 } from "basewise";
import { race } from "./measure.mjs";
import { NOT_VALIDATING, pairOf, PEERS } from "./peers.mjs";

const SIZES = { "30 B": 30, "1 kB": 1000, "1 MiB": 0x100000 };
const EXODUS = "@exodus/bytes";
const filter = new RegExp(process.argv[2] ?? "");

const OURS = {
  ...Object.fromEntries([...codecs].map(([name, codec]) => [name, pairOf(codec)])),
  "plain base64 functions": [encodeBase64, decodeBase64],
  "base64 unpadded": pairOf(base64, { padding: false }),
  "base64 wrapped at 76": pairOf(base64, { wrap: 76 }),
  "custom 64 symbols": pairOf(
    createCodec({ alphabet: "zyxwvutsrqponmlkjihgfedcba~!@#$%^&*()[]{};ZYXWVUTSRQPONMLKJIHGFE" }),
  ),
};

function sample(size) {
  let state = 1;
  return new Uint8Array(size).map(() => (state = Math.imul(state, 1103515245) + 12345) >>> 24);
}

/** Both directions as calls with no arguments, once their results are known to be right. */
function prepare([encode, decode], bytes, expected) {
  // A text as it would come from a file: flat, and not the engine's own rope.
  const text = Buffer.from(encode(bytes), "latin1").toString("latin1");
  if (expected !== undefined && text !== expected || !Buffer.from(bytes).equals(decode(text))) {
    throw new Error(`Wrong output from ${encode}`);
  }
  return { text, encode: () => encode(bytes), decode: () => decode(text) };
}

const rows = [];

/** `judge` picks the rival that the target is set against, and that target. */
function compare(name, size, judge, ownRival) {
  if (!filter.test(`${name} ${size}`)) return;
  const bytes = sample(SIZES[size]);
  const ours = prepare(OURS[name], bytes);
  const rivals = ownRival
    ? [[`our ${ownRival}`, prepare(OURS[ownRival], bytes)]]
    : Object.entries(PEERS[name]).map(([peer, pair]) => [peer, prepare(pair, bytes, ours.text)]);
  for (const direction of ["encode", "decode"]) {
    const { times, ratios } = race(
      Object.fromEntries(
        [["ours", ours], ...rivals].map(([who, calls]) => [who, calls[direction]]),
      ),
    );
    const [rival, target] = judge(times, direction);
    const aim = `${size === "30 B" ? "fastest peer" : rival}${
      target ? `, ${Number(target.toFixed(2))}×` : ""
    }`;
    rows.push({
      cells: [`${name}, ${size}, ${direction}`, aim],
      times,
      ratio: ratios[rival],
      target: Number(target?.toFixed(2)) || 0,
    });
  }
}

const against = (rival, target) => () => [rival, target];

function builtinOrExodus(times, direction) {
  return times["built-in"] ? ["built-in", 0.9] : [EXODUS, direction === "decode" ? 1.5 : 0.9];
}

function fastestThatValidates(times) {
  const peers = Object.keys(times).filter((who) => who !== "ours" && !NOT_VALIDATING.includes(who));
  return [peers.reduce((best, who) => times[who] < times[best] ? who : best), 0.9];
}

for (const name of Object.keys(PEERS)) {
  if (codecs.has(name)) compare(name, "30 B", fastestThatValidates);
}
for (const size of ["1 kB", "1 MiB"]) {
  for (const name of ["base64", "base64url", "hex"]) compare(name, size, builtinOrExodus);
  compare("base64 unpadded", size, against(EXODUS, 0.9));
  compare("base32", size, against(EXODUS, 2));
}
compare("plain base64 functions", "1 kB", against("our base64"), "base64");
compare("base58", "1 kB", against(EXODUS, 5));
for (const name of ["base36", "base62", "base58flickr", "base58xrp"]) {
  compare(name, "1 kB", (times) => [fastestThatValidates(times)[0], 5]);
}
compare("base64 wrapped at 76", "1 MiB", against("our base64", 0.5), "base64");
compare(
  "custom 64 symbols",
  "1 MiB",
  (_, direction) => ["our base32", direction === "encode" ? 1 : undefined],
  "base32",
);
for (const name of ["base69", "ascii85", "base85", "z85"]) {
  compare(name, "1 MiB", against("our base32", 1 / 3), "base32");
}
for (const name of ["base2", "base62x", "uri", "quoted-printable"]) {
  compare(name, "1 MiB", against("our base32"), "base32");
}

console.log(JSON.stringify(rows));

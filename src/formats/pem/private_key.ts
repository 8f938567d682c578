// Tells a private key by its start, so that one that is cut short is known too. Each function gives
// the kind of key, such as "RSA"; "" for a key of no known kind; undefined for anything else.
import { base64 } from "../../codecs/base64/presets.ts";
import { hex } from "../../codecs/hex/presets.ts";
import { unitsToString } from "../../engine/utf8.ts";
import { elementAt, INTEGER, OCTET_STRING, OID, SEQUENCE } from "../../content/der.ts";

// The starts of object identifiers, in hex.
const ALGORITHMS: [start: string, kind: string][] = [
  ["2a864886f70d0101", "RSA"],
  ["2a8648ce3d0201", "EC"],
  ["2a8648ce380401", "DSA"],
  ["2b656e", "X25519"],
  ["2b656f", "X448"],
  ["2b6570", "Ed25519"],
  ["2b6571", "Ed448"],
];
// PKCS#5's and PKCS#12's password schemes.
const ENCRYPTIONS = /^2a864886f70d01(?:05|0c01)/;
// The smallest curve has 112 bits, and the smallest modulus 512. RSA's exponent is shorter than both.
const [MIN_SCALAR_BYTES, MIN_MODULUS_BYTES] = [14, 64];
const OPENSSH_MAGIC = "openssh-key-v1\0";
// A secret-key packet's tag in its three forms (RFC 9580 §4.2). Then, in hex: its length, version 4,
// a time, and either RSA or DSA with a size in bits, or ECDSA or EdDSA with a curve's identifier.
const PGP_TAGS = [0x94, 0x95, 0xc5];
const PGP_PACKET = /^(?:94|950.|c5(?:c.)?)..04.{8}(?:[01]1[01].00|1[36]0[5-9a]2[ab])/;
// This many bytes show which format a key has, and this many symbols hold them in base64 or hex.
const [START_BYTES, START_SYMBOLS] = [16, 64];

// A space may be escaped as in a URL. An END line counts, as the key's start may be cut off.
const BOUNDARY = /- ?(?:BEGIN|END)([\w +%]{1,40}?)(?:PRIVATE|SECRET)(?: |\+|%20)KEY/;
const LABEL_KINDS = ["RSA", "DSA", "EC", "OpenSSH", "PGP", "encrypted"];
// How DER, PEM's dashes, OpenSSH's magic and PGP's tags start in base64, and DER in hex.
const ENCODED_START =
  /(?:\b|\\n)((?:M[A-I]|LS0tLS1|b3BlbnNz|l[A-R]|x[Q-Za-f])[A-Za-z\d+/]{12,}|30[\da-fA-F]{22,})/g;

function kindOfDer(bytes: Uint8Array): string | undefined {
  const content = bytes.subarray(elementAt(bytes).start);
  const first = elementAt(content);
  const oidIn = (holder: Uint8Array): string =>
    holder[0] === OID ? hex.encode(elementAt(holder).content.subarray(0, START_BYTES)) : "";
  if (first.tag === SEQUENCE) {
    return ENCRYPTIONS.test(oidIn(first.content)) ? "encrypted" : undefined;
  }
  // Every plain form starts with its version, 0 or 1.
  if (first.tag !== INTEGER || first.content.length !== 1 || first.content[0] > 1) return undefined;
  const second = elementAt(content, first.end);
  const third = elementAt(content, second.end);
  const isLast = third.tag === undefined;
  const length = second.end - second.start;
  if (second.tag === SEQUENCE && second.content[0] === OID) {
    // PKCS#8 names the algorithm.
    const oid = oidIn(second.content);
    return ALGORITHMS.find(([start]) => oid.startsWith(start))?.[1] ?? "";
  }
  if (second.tag === OCTET_STRING && length >= MIN_SCALAR_BYTES) {
    // SEC1 may go on with its curve or its public key.
    return isLast || third.tag === 0xa0 || third.tag === 0xa1 ? "EC" : undefined;
  }
  if (second.tag !== INTEGER || length < MIN_MODULUS_BYTES) return undefined;
  if (third.tag !== INTEGER || !third.content.length) return "";
  return third.end - third.start < MIN_SCALAR_BYTES ? "RSA" : "DSA";
}

export function keyAtStart(bytes: Uint8Array): string | undefined {
  const [first] = bytes;
  if (first === SEQUENCE) return kindOfDer(bytes);
  if (PGP_TAGS.includes(first)) {
    return PGP_PACKET.test(hex.encode(bytes.subarray(0, START_BYTES))) ? "PGP" : undefined;
  }
  const isOpenSsh = first === OPENSSH_MAGIC.charCodeAt(0) &&
    unitsToString(bytes.subarray(0, OPENSSH_MAGIC.length)) === OPENSSH_MAGIC;
  return isOpenSsh ? "OpenSSH" : undefined;
}

/** By a BEGIN or END line in a text. */
export function keyByBoundary(text: string): string | undefined {
  const words = BOUNDARY.exec(text)?.[1];
  return words && (LABEL_KINDS.find((kind) => words.includes(` ${kind.toUpperCase()} `)) ?? "");
}

/** A key anywhere in a text: as PEM, or encoded once more. */
export function keyInText(text: string): string | undefined {
  let kind = keyByBoundary(text);
  for (const [, run] of text.matchAll(ENCODED_START)) {
    if (kind !== undefined) break;
    const symbols = run.slice(0, Math.min(START_SYMBOLS, run.length - run.length % 4));
    const bytes = (run.startsWith("30") ? hex : base64).decode(symbols);
    kind = keyAtStart(bytes) ?? keyByBoundary(unitsToString(bytes));
  }
  return kind;
}

// The names and dates in an X.509 certificate (RFC 5280). Its signature is not checked.
import { hex } from "../codecs/hex/presets.ts";
import { bytesToString } from "../engine/charset.ts";
import { succeeds } from "../engine/decode_error.ts";
import { areEqual } from "../engine/equal.ts";
import { unitsToString } from "../engine/utf8.ts";
import {
  BIT_STRING,
  checkDer,
  type Element,
  elementAt,
  elementsIn,
  INTEGER,
  OCTET_STRING,
  OID,
  SEQUENCE,
  SET,
} from "./der.ts";

/** Its texts are untrusted, and not safe for a terminal. */
export interface Certificate {
  /** As `CN=plum.example, O=Plum`: the most specific part first. It may be empty. */
  subject: string;
  issuer: string;
  /** The subject alternative names, as `DNS:plum.example`. */
  otherNames: string[];
  notBefore: Date;
  notAfter: Date;
}

const [VERSION, EXTENSIONS] = [0xa0, 0xa3];
const [UTC_TIME, GENERALIZED_TIME] = [23, 24];
const [UTF8_STRING, UNIVERSAL_STRING, BMP_STRING] = [12, 28, 30];
// Numeric, Printable, Teletex, IA5 and Visible. In practice Teletex holds Latin-1.
const ONE_BYTE_STRINGS = [18, 19, 20, 22, 26];
const ALTERNATIVE_NAMES = "2.5.29.17";
const TEXT_NAMES: Record<number, string> = { 0x81: "email", 0x82: "DNS", 0x86: "URI" };
const IP_NAME = 0x87;
// The longest in use, which hold a UUID, have 20 bytes.
const MAX_OID_BYTES = 128;
const ATTRIBUTES: Record<string, string> = {
  "2.5.4.3": "CN",
  "2.5.4.4": "SN",
  "2.5.4.5": "serialNumber",
  "2.5.4.6": "C",
  "2.5.4.7": "L",
  "2.5.4.8": "ST",
  "2.5.4.9": "street",
  "2.5.4.10": "O",
  "2.5.4.11": "OU",
  "2.5.4.12": "title",
  "2.5.4.15": "businessCategory",
  "2.5.4.17": "postalCode",
  "2.5.4.42": "GN",
  "2.5.4.97": "organizationIdentifier",
  "0.9.2342.19200300.100.1.1": "UID",
  "0.9.2342.19200300.100.1.25": "DC",
  "1.2.840.113549.1.9.1": "emailAddress",
};

function oidOf(element: Element | undefined): string {
  checkDer(element?.tag === OID && element.content.length <= MAX_OID_BYTES);
  const arcs: bigint[] = [];
  let arc = 0n;
  // Seven bits a byte; the high bit says that more follow.
  for (const byte of element.content) {
    arc = arc * 128n + BigInt(byte & 0x7f);
    if (byte >= 0x80) continue;
    arcs.push(arc);
    arc = 0n;
  }
  checkDer(arcs.length && !arc);
  // The first number holds two arcs.
  const root = arcs[0] < 80n ? arcs[0] / 40n : 2n;
  return [root, arcs[0] - root * 40n, ...arcs.slice(1)].join(".");
}

function stringOf({ tag, content }: Element): string | undefined {
  if (tag === UTF8_STRING) return bytesToString(content, "utf-8");
  if (tag === BMP_STRING) return bytesToString(content, "utf-16be");
  if (ONE_BYTE_STRINGS.includes(tag)) return unitsToString(content);
  if (tag !== UNIVERSAL_STRING) return `#${hex.encode(content)}`;
  const points = (hex.encode(content).match(/.{8}/g) ?? []).map((digits) => parseInt(digits, 16));
  checkDer(points.length * 4 === content.length && points.every((point) => point <= 0x10ffff));
  return points.map((point) => String.fromCodePoint(point)).join("");
}

/** Keeps one name's text from passing for several names. */
function escaped(text: string): string {
  return text.replace(/[\\,]|\+(?= )/g, "\\$&");
}

function attributeOf(element: Element): string {
  const [type, value, surplus] = elementsIn(element);
  const text = value && stringOf(value);
  checkDer(text !== undefined && !surplus);
  const oid = oidOf(type);
  return `${ATTRIBUTES[oid] ?? oid}=${escaped(text)}`;
}

function nameOf(name: Element): string {
  const parts = elementsIn(name).map((part) => elementsIn(part, SET).map(attributeOf));
  return parts.map((part) => part.reverse().join(" + ")).reverse().join(", ");
}

function dateOf({ tag, content }: Element): Date {
  const text = unitsToString(content);
  // Years of two digits run from 1950 to 2049.
  const century = tag === GENERALIZED_TIME ? "" : text < "50" ? "20" : "19";
  checkDer((tag === UTC_TIME || tag === GENERALIZED_TIME) && /^\d{14}Z$/.test(century + text));
  const iso = (century + text).replace(/(....)(..)(..)(..)(..)(..)/, "$1-$2-$3T$4:$5:$6.000");
  const date = new Date(iso);
  // `Date` would take 31 February for a day in March.
  checkDer(date.toJSON() === iso);
  return date;
}

function addressOf(bytes: Uint8Array): string {
  if (bytes.length === 4) return bytes.join(".");
  if (bytes.length !== 16) return `#${hex.encode(bytes)}`;
  // A URL writes IPv6 in its shortest form.
  const groups = hex.encode(bytes).replace(/....(?=.)/g, "$&:");
  return new URL(`http://[${groups}]`).hostname.slice(1, -1);
}

function otherNamesIn(extension: Element): string[] {
  const fields = elementsIn(extension);
  if (oidOf(fields[0]) !== ALTERNATIVE_NAMES) return [];
  const [names] = elementsIn(fields[fields.length - 1], OCTET_STRING);
  return elementsIn(names).map(({ tag, content }) => {
    if (tag === IP_NAME) return `IP:${addressOf(content)}`;
    const kind = TEXT_NAMES[tag];
    return kind ? `${kind}:${escaped(unitsToString(content))}` : "(a name of another kind)";
  });
}

function parse(whole: Element): Certificate {
  const [signed, algorithm, signature, surplus] = elementsIn(whole);
  checkDer(signature?.tag === BIT_STRING && !surplus);
  const fields = elementsIn(signed);
  // Version 1 leaves its number out.
  if (fields[0]?.tag === VERSION) fields.shift();
  const [serial, ownAlgorithm, issuer, validity, subject, publicKey, ...optional] = fields;
  checkDer(publicKey?.tag === SEQUENCE && serial.tag === INTEGER);
  // The algorithm is named before the facts and after them, which shows bytes lost in between.
  checkDer(areEqual(ownAlgorithm.content, algorithm.content));
  const dates = elementsIn(validity).map(dateOf);
  checkDer(dates.length === 2);
  const extensions = optional.filter(({ tag }) => tag === EXTENSIONS)
    .flatMap((holder) => elementsIn(elementsIn(holder, EXTENSIONS)[0]));
  return {
    subject: nameOf(subject),
    issuer: nameOf(issuer),
    otherNames: extensions.flatMap(otherNamesIn),
    notBefore: dates[0],
    notAfter: dates[1],
  };
}

/** The certificate that bytes start with. Undefined if there is none, or it is cut or malformed. */
export function certificateAtStart(bytes: Uint8Array): Certificate | undefined {
  const whole = elementAt(bytes);
  let certificate: Certificate | undefined;
  if (whole.end <= bytes.length && whole.content[0] === SEQUENCE) {
    succeeds(() => certificate = parse(whole));
  }
  return certificate;
}

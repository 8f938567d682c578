// The certificates in some content, in words. Nothing here verifies one.
import { base64 } from "../codecs/base64/presets.ts";
import { NO_BYTES } from "../engine/converter.ts";
import { succeeds } from "../engine/decode_error.ts";
import { unitsToString } from "../engine/utf8.ts";
import { type Certificate, certificateAtStart } from "../content/certificate.ts";
import { elementAt, SEQUENCE } from "../content/der.ts";
import { derSize } from "../content/file_end.ts";
import { printable } from "../text/printable.ts";
import { keyAtStart } from "../formats/pem/private_key.ts";
import { formatDate } from "./wording.ts";

const PEM_BODY = /-----BEGIN (?:TRUSTED |X509 )?CERTIFICATE-----([^-]*)/g;
// More than any chain takes. In a longer bundle, the rest is not looked at.
const MAX_PEM_BYTES = 0x40000;
// A chain is shorter. A bundle of roots would push all else off the screen.
const MAX_DETAILED = 10;
// Nearly every public root's subject is shorter.
const MAX_PREVIEWED_NAME = 160;

/** The bytes from each DER element on, where several follow each other as joined PEM blocks do. */
export function* derPieces(bytes: Uint8Array): Generator<Uint8Array> {
  for (let at = 0; bytes[at] === SEQUENCE; at = elementAt(bytes, at).end) yield bytes.subarray(at);
}

function* pemPieces(bytes: Uint8Array): Generator<Uint8Array> {
  for (const [, body] of unitsToString(bytes.subarray(0, MAX_PEM_BYTES)).matchAll(PEM_BODY)) {
    let piece = NO_BYTES;
    succeeds(() => piece = base64.decode(body));
    yield piece;
  }
}

/** They end at a damaged one, or the next would be taken for it. */
export function certificatesIn(bytes: Uint8Array, most: number): Certificate[] {
  const certificates: Certificate[] = [];
  for (const piece of derSize(bytes) ? derPieces(bytes) : pemPieces(bytes)) {
    if (keyAtStart(piece) !== undefined) continue;
    const certificate = certificateAtStart(piece);
    if (!certificate || certificates.push(certificate) === most) break;
  }
  return certificates;
}

function hasExpired({ notAfter }: Certificate, now: number): boolean {
  // The last second counts in full.
  return now >= notAfter.getTime() + 1000;
}

/** Its subject and end date, on one line. */
export function certificatePreview(certificate: Certificate, now = Date.now()): string {
  const { subject, otherNames, notBefore, notAfter } = certificate;
  const name = subject || otherNames[0] || "with no name";
  const shown = name.length > MAX_PREVIEWED_NAME ? `${name.slice(0, MAX_PREVIEWED_NAME)}…` : name;
  const end = hasExpired(certificate, now) ? "expired" : "expires";
  const early = now < notBefore.getTime() ? "not valid yet, " : "";
  return `certificate ${printable(shown)}; ${early}${end} ${notAfter.toJSON().slice(0, 10)}`;
}

function certificateLines(certificate: Certificate, now: number): string[] {
  const { subject, otherNames, issuer, notBefore, notAfter } = certificate;
  const isEarly = now < notBefore.getTime();
  const state = hasExpired(certificate, now) ? " (has expired)" : isEarly ? "" : " (still in date)";
  return [
    "Certificate (not verified)",
    `  subject:     ${subject || "(empty)"}`,
    ...otherNames.length ? [`  other names: ${otherNames.join(", ")}`] : [],
    `  issuer:      ${issuer || "(empty)"}`,
    `  not before:  ${formatDate(notBefore)}${isEarly ? " (not valid yet)" : ""}`,
    `  not after:   ${formatDate(notAfter)}${state}`,
  ].map(printable);
}

/** The lines for each certificate in a result, which is DER or a text with PEM blocks. */
export function linesOfCertificates(bytes: Uint8Array, now = Date.now()): string[] {
  const certificates = certificatesIn(bytes, MAX_DETAILED + 1);
  return [
    ...certificates.slice(0, MAX_DETAILED).flatMap((one) => certificateLines(one, now)),
    ...certificates.length > MAX_DETAILED ? ["and more certificates, which find lists"] : [],
  ];
}

/** For a found value. One that is PEM has no lines, as each of its blocks is a value too. */
export function linesOfDer(bytes: Uint8Array): string[] {
  return derSize(bytes) ? linesOfCertificates(bytes) : [];
}

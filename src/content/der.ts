// ASN.1's DER (X.690): each element is a tag, a length and that many bytes of content.
import { DecodeError } from "../engine/decode_error.ts";

export const INTEGER = 2;
export const BIT_STRING = 3;
export const OCTET_STRING = 4;
export const OID = 6;
export const SEQUENCE = 0x30;
export const SET = 0x31;
/** A length's first byte is the length itself, or this plus the number of bytes that hold it. */
export const LONG_FORM = 0x80;

export interface Element {
  tag: number;
  /** As much of it as there is. */
  content: Uint8Array;
  /** Where the content starts, and where it says that it ends. Past a cut, `end` may be NaN. */
  start: number;
  end: number;
}

/** The element at an index, which may be cut short. */
export function elementAt(bytes: Uint8Array, at = 0): Element {
  const form = bytes[at + 1];
  const lengthBytes = form > LONG_FORM ? form - LONG_FORM : 0;
  const start = at + 2 + lengthBytes;
  let length = lengthBytes ? 0 : form;
  for (let index = at + 2; index < start; index++) length = length * 256 + bytes[index];
  const end = start + length;
  return { tag: bytes[at], content: bytes.subarray(start, end), start, end };
}

export function checkDer(isSound: unknown): asserts isSound {
  if (!isSound) throw new DecodeError("character", 0, "Invalid DER");
}

/** The elements that fill one with this tag. Anything else throws a `DecodeError`. */
export function elementsIn(outer: Element | undefined, tag = SEQUENCE): Element[] {
  checkDer(outer?.tag === tag);
  const elements: Element[] = [];
  for (let at = 0; at < outer.content.length;) {
    const element = elementAt(outer.content, at);
    checkDer(element.end <= outer.content.length);
    elements.push(element);
    at = element.end;
  }
  return elements;
}

// Values that are read from the text as it was written, since what looks like an escape is their
// data: uuencoded files, and data URLs with percent escapes.
import { base64 } from "../../codecs/base64/presets.ts";
import { uri } from "../../codecs/percent/presets.ts";
import type { Excerpt } from "../../text/excerpt.ts";
import { percentUrlOf, type UrlHeader, urlHeadersIn } from "../../formats/data_url/percent_url.ts";
import { uuBlockOf, type UuHeader, uuHeadersIn } from "../../formats/uuencode/uuencode.ts";
import type { Child, Warning } from "../wrappers/wrapper.ts";

export interface Verbatim {
  /** Unset if the header turns out to have no value after it. */
  child?: Child;
  /** The text that was read, from the header on, as lines of symbols. */
  lines: [start: number, end: number][];
}

/** A header, and the way to read what follows it. */
export interface Proposal {
  at: number;
  read(): Verbatim;
}

function warningOf(fault?: string, doubt?: string): Warning | undefined {
  return fault ? { reason: fault, isGrave: true } : doubt ? { reason: doubt } : undefined;
}

export function uuencodedFile(written: Excerpt, header: UuHeader): Verbatim {
  const { start, end, lines, stop, bytes, fault, write } = uuBlockOf(written.text, header);
  const text = written.slice(start, end);
  const child: Child | undefined = bytes && {
    key: header.name,
    text,
    encoded: true,
    found: {
      codec: base64,
      layer: header.isBase64 ? undefined : "uuencode",
      bytes,
      evidence: "declared",
      warning: warningOf(fault),
      lines: () => [text],
      isInDiff: () => false,
      write,
    },
  };
  return { child, lines: [[header.at, header.at], ...lines, [stop, stop]] };
}

function percentUrl(written: Excerpt, header: UrlHeader): Verbatim {
  const { at, start, declared } = header;
  const url = percentUrlOf(written.text, header);
  if (!url) return { lines: [[at, start]] };
  const { end, stop, bytes, fault, doubt, write } = url;
  const text = written.slice(start, end);
  const child: Child = {
    text,
    encoded: true,
    ...declared,
    step: "data URL",
    found: {
      codec: uri,
      bytes,
      evidence: "declared",
      warning: warningOf(fault, doubt),
      lines: () => [text],
      urlStart: written.origin(at),
      isInDiff: () => false,
      write,
    },
  };
  // One that is not closed may go on in a line that is still to come.
  return { child, lines: fault ? [[at, stop], [stop, stop]] : [[at, stop]] };
}

export function proposalsIn(written: Excerpt, withUrls = true): Proposal[] {
  const { text } = written;
  return [
    ...Array.from(uuHeadersIn(text), (header): Proposal => ({
      at: header.at,
      read: () => uuencodedFile(written, header),
    })),
    ...Array.from(withUrls ? urlHeadersIn(text) : [], (header): Proposal => ({
      at: header.at,
      read: () => percentUrl(written, header),
    })),
  ];
}

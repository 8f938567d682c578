import { base64 } from "../../codecs/base64/presets.ts";
import { crc24, parseArmour } from "../../formats/pem/armour.ts";
import type { Excerpt } from "../../text/excerpt.ts";
import { derSize } from "../../content/file_end.ts";
import { SECRET_KIND } from "../../formats/kubernetes/kubernetes.ts";
import { USUAL_WIDTHS } from "../../text/lines.ts";
import {
  PEM_BEGIN,
  PEM_COLUMNS,
  PEM_DASHES,
  pemBeginAt,
  pemEndAfter,
  pemFrames,
} from "../../formats/pem/pem.ts";
import { orProblem, Problem, type Remark, type Remedy } from "../../text/problem.ts";
import { isBase64 } from "../families.ts";
import type { Child, Proof, Wrapper } from "./wrapper.ts";

const IN_PEM: Proof = { oneValue: true, standardOnly: true, reflowed: true, flat: true };

const SIGNED_MESSAGE = "-----BEGIN PGP SIGNED MESSAGE-----";

/** The line width, if the separator `end` follows every full line and the rest is whole groups. */
function widthBetween(lines: string, end: string): number | undefined {
  return USUAL_WIDTHS.filter((width) => width >= PEM_COLUMNS).find((width) => {
    let symbols = lines.length;
    for (let at = width; at < lines.length; at += width + end.length) {
      if (!lines.startsWith(end, at)) return false;
      symbols -= end.length;
    }
    return symbols % 4 === 0 && !/[^\w+/=]/.test(lines);
  });
}

/**
 * Repairs a block whose `\n` escapes lost their backslashes, as in `-----nMIIB…n-----END`. Since
 * `n` is also a base64 symbol, it must be at both ends and after every full line.
 */
function withoutBareNewlineEscapes(content: Excerpt): Excerpt {
  const { text } = content;
  const end = /^r?n/.exec(text)?.[0];
  if (!end || !text.endsWith(end) && !text.startsWith(end, end.length + PEM_COLUMNS)) {
    return content;
  }
  // An empty line may stand before END, but only full lines above can prove that.
  for (const closing of text.length > 2 * end.length + PEM_COLUMNS ? [end, end + end] : [end]) {
    const lines = content.slice(end.length, text.length - closing.length);
    const width = text.endsWith(closing) && widthBetween(lines.text, end);
    if (!width) continue;
    return lines.replace(new RegExp(`(.{${width}})${end}`, "g"), (_, line) => line);
  }
  return content.fail(
    "ambiguous",
    0,
    'each "\\n" in the PEM block seems to have lost its backslash, but its lines are uneven',
  );
}

/** Certificates and keys are DER, which starts with its own length. */
function lengthCheck(label: string): Child["verify"] {
  if (!/^(?!TRUSTED).*(?:CERTIFICATE|KEY|REQUEST)$/.test(label)) return undefined;
  const reason = "the content is not as long as it says itself: a line may be missing";
  return (bytes, size) => (derSize(bytes) ?? size) !== size ? { reason } : undefined;
}

function checksumCheck(checksum: Excerpt): Child["verify"] {
  return (bytes) => {
    const [high, middle, low] = checksum.parse(base64.decode);
    if (crc24(bytes) !== (high << 16 | middle << 8 | low)) {
      checksum.fail("checksum", 0, "the PGP checksum does not match: the text is damaged");
    }
  };
}

function blockOf(content: Excerpt, label: string): Child {
  const mended = withoutBareNewlineEscapes(content);
  const { headers, body, checksum } = parseArmour(mended, label.startsWith("PGP "));
  return {
    label,
    text: body,
    encoded: true,
    proof: IN_PEM,
    step: mended === content ? undefined : "line ends without their backslashes",
    doubt: headers.includes("ENCRYPTED") ? { reason: "the content is encrypted" } : undefined,
    verify: checksum ? checksumCheck(checksum) : headers ? undefined : lengthCheck(label),
  };
}

/**
 * The blocks from an index on. A damaged block throws only when it is read, as it may be unwanted.
 */
function blocksOf(source: Excerpt, from: number): Child[] {
  return source.parse((text) => Array.from(pemFrames(text, from))).map(({ label, start, end }) => {
    const content = source.slice(start, end);
    const block = orProblem(() => blockOf(content, label));
    return block instanceof Problem
      ? { label, text: content, encoded: true, fault: () => block }
      : block;
  });
}

export const pem: Wrapper = {
  name: "PEM",
  kind: "value",
  holds: isBase64,
  lateSign: /-----BEGIN /,
  open(source) {
    const { text } = source;
    const begin = text.indexOf(PEM_BEGIN);
    if (begin < 0 || SECRET_KIND.test(text)) return undefined;
    // The line ends are escaped, as `\n`, `%0A` or `&#10;`: let an escape wrapper undo that first.
    if (/^-----BEGIN .{0,200}?-----[\\%&]/.test(text.slice(begin, begin + 220))) return undefined;
    if (!text.startsWith(SIGNED_MESSAGE, begin)) return { children: blocksOf(source, begin) };
    // In the signed text, "- " stands before each line that starts with a dash.
    const signature = text.slice(begin).search(/^[ \t]*-----BEGIN PGP SIGNATURE-----/m);
    if (signature < 0) source.fail("length", text.length, "the signed message lacks its signature");
    const reason = "the text of a signed message is not encoded; these are its signature's bytes";
    return { children: blocksOf(source, begin + signature), doubts: [{ reason }] };
  },
  frame({ text }) {
    // A PGP block cannot stream, as its checksum needs all the bytes.
    if (!/^-----BEGIN (?!PGP ).{0,200}?-----[\r\n]/.test(text)) return undefined;
    const { label, start } = pemBeginAt(text, 0);
    if (text.includes(PEM_DASHES, start)) return undefined;
    return {
      headerLength: start,
      body: { label, proof: IN_PEM, verify: lengthCheck(label) },
      trailer: {
        mark: PEM_DASHES,
        open: (rest) => blocksOf(rest, rest.parse((text) => pemEndAfter(text, 0, label))[1]),
      },
    };
  },
};

type Block = Pick<Child, "label">;

/** The blocks with a label, or all if none is asked for. */
export function labelled(blocks: readonly Child[], wanted: string | undefined): Child[] {
  return blocks.filter(({ label }) => label === (wanted ?? label));
}

export function labelRemedies(blocks: readonly Block[]): Remedy[] {
  return Array.from(new Set(blocks.map(({ label }) => label))).slice(0, 4).map((pem) => ({ pem }));
}

export function joinedBlocks(blocks: readonly Block[]): Remark {
  const remedies = labelRemedies(blocks);
  return {
    reason: `${blocks.length} PEM blocks were joined`,
    remedies: remedies.length > 1 ? remedies : [],
  };
}

import { concat } from "../../engine/concat.ts";
import { breaksDerLength, crc24, parseArmour } from "../../formats/armour.ts";
import type { Excerpt } from "../../formats/excerpt.ts";
import { PEM_BEGIN, pemFrames } from "../../formats/pem.ts";
import { type Context, isBase64, type Wrapper } from "../context.ts";
import { isSecret } from "./secret.ts";

export const IN_PEM: Partial<Context> = { pem: undefined, oneValue: "PEM", standardOnly: true };

const WIDTHS = [64, 70, 76];

/** The lines' width, if `end` follows each full line and what is left is whole groups. */
function widthBetween(lines: string, end: string): number | undefined {
  return WIDTHS.find((width) => {
    let symbols = lines.length;
    for (let at = width; at < lines.length; at += width + end.length) {
      if (!lines.startsWith(end, at)) return false;
      symbols -= end.length;
    }
    return symbols % 4 === 0 && !/[^\w+/=]/.test(lines);
  });
}

/** Takes out each `n` that was a `\n`. They must stand at both ends and after every full line. */
function withoutEatenLineEnds(content: Excerpt, context: Context): Excerpt {
  const { text } = content;
  const end = /^r?n/.exec(text)?.[0];
  if (!end || !text.endsWith(end) && !text.startsWith(end, end.length + WIDTHS[0])) return content;
  // An empty line may stand before END, but only full lines above can prove that.
  for (const closing of text.length > 2 * end.length + WIDTHS[0] ? [end, end + end] : [end]) {
    const lines = content.slice(end.length, text.length - closing.length);
    const width = text.endsWith(closing) && widthBetween(lines.text, end);
    if (!width) continue;
    context.findings.steps.add("line ends without their backslashes");
    return lines.replace(new RegExp(`(.{${width}})${end}`, "g"), (_, line) => line);
  }
  return content.fail(
    "ambiguous",
    0,
    'each "\\n" in the PEM block seems to have lost its backslash, but its lines are uneven',
  );
}

function readBlock(content: Excerpt, label: string, context: Context): Uint8Array {
  const { warnings } = context.findings;
  const isPgp = label.startsWith("PGP ");
  const { headers, body, checksum } = parseArmour(withoutEatenLineEnds(content, context), isPgp);
  if (headers.includes("ENCRYPTED")) warnings.add("the content is encrypted");
  const bytes = context.read(body, IN_PEM);
  if (
    !headers && /^(?!TRUSTED).*(?:CERTIFICATE|KEY|REQUEST)$/.test(label) && breaksDerLength(bytes)
  ) {
    warnings.add("the content is not as long as it says itself: a line may be missing");
  }
  if (checksum) {
    const [high, middle, low] = context.read(checksum, { ...IN_PEM, maxBytes: undefined });
    if (crc24(bytes) !== (high << 16 | middle << 8 | low)) {
      checksum.fail("checksum", 0, "the PGP checksum does not match: the text is damaged");
    }
  }
  return bytes;
}

export const pem: Wrapper = {
  name: "PEM",
  holds: isBase64,
  find(source, context) {
    const { text } = source;
    const begin = text.indexOf(PEM_BEGIN);
    if (begin < 0 || context.field !== undefined || isSecret(text)) return undefined;
    // Escaped line ends are undone first, for the whole text.
    if (/^-----BEGIN .{0,200}?-----[\\%&]/.test(text.slice(begin, begin + 220))) return undefined;
    return () => {
      const frames = source.parse((text) => [...pemFrames(text)])
        .filter(({ label }) => label === (context.pem ?? label));
      if (!frames.length) {
        source.fail("character", begin, `no PEM block has the label ${context.pem}`);
      }
      if (frames.length > 1) {
        context.findings.warnings.add(
          `${frames.length} PEM blocks were joined; --pem LABEL takes those of one kind`,
        );
      }
      return concat(
        frames.map(({ label, start, end }) => readBlock(source.slice(start, end), label, context)),
      );
    };
  },
};

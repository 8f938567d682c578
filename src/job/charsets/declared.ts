// Remarks on the charset that a data URL or a mail declares for its content.
import { unlessRefused } from "../../engine/host.ts";
import type { Remark } from "../../text/problem.ts";
import type { Sample } from "../../content/sample.ts";
import { sniffMediaType } from "../../content/sniff.ts";
import { utf16CharsetOf } from "../../tree/content.ts";
import type { DeclaredText } from "../../tree/declared_text.ts";
import type { Job } from "../job.ts";
import type { Report } from "../report.ts";
import { windowsTwinFor } from "./control_codes.ts";
import { charsetNamed } from "./labels.ts";
import { loadCharset } from "./load.ts";

// A label comes from the input and could be anything, so it is shown only if it looks like a label.
const PLAIN_LABEL = /^[\w.:-]{1,24}$/;

async function isValidIn(name: string, { bytes, whole }: Sample): Promise<boolean> {
  const converter = (await loadCharset(name)).toUtf8();
  return !!unlessRefused((bytes) => converter.write(bytes) && (!whole || converter.end()), bytes);
}

function isUtf16(name?: string): boolean {
  return !!name?.startsWith("utf-16");
}

/** False for a binary file, and for plain ASCII in a known charset other than UTF-16. */
function charsetMatters({ label, start, beyondAscii }: DeclaredText): boolean {
  const name = charsetNamed(label);
  const isFile = ![undefined, "image/svg+xml"].includes(sniffMediaType(start.bytes));
  // `file --mime` calls all that is not text "binary".
  if (isFile || label === "binary" || !start.size) return false;
  return !name || isUtf16(name) || beyondAscii.size > 0;
}

/** The charset that reads the bytes as their writer meant them. */
function intendedCharset(name: string, { bytes, whole }: Sample): string {
  // With no byte-order mark, mail has UTF-16 big-endian and the web little-endian.
  const isBigEndian = name === "utf-16" && bytes[0] !== 0xfe &&
    utf16CharsetOf(bytes.subarray(0, 1024), whole && bytes.length <= 1024) === "utf-16be";
  return isBigEndian ? "utf-16be" : windowsTwinFor(name, bytes) ?? name;
}

async function remarkOn(text: DeclaredText): Promise<Remark & { misleads?: true } | undefined> {
  const { label } = text;
  const name = charsetNamed(label);
  const declared = PLAIN_LABEL.test(label)
    ? `the declared charset is ${label}`
    : "a charset is declared";
  if (!name) return { reason: `${declared}, which basewise cannot convert` };
  const sample = isUtf16(name) ? text.start : text.beyondAscii;
  // UTF-16 and ISO-2022-JP may have no byte above 0x7F, and so be valid UTF-8 by chance.
  const isUtf8 = !isUtf16(name) && name !== "iso-2022-jp" && await isValidIn("utf-8", sample);
  const charset = isUtf8 ? name : intendedCharset(name, sample);
  if (!await isValidIn(charset, sample)) {
    const reason = `${declared}, but the bytes are not valid in it`;
    return isUtf8 ? undefined : { reason, misleads: true };
  }
  if (isUtf8 && sample.bytes.every((byte) => byte < 0x80)) return undefined;
  const state = isUtf8 ? "though the bytes are valid UTF-8" : "and the bytes are left as they are";
  return { reason: `${declared}, ${state}`, remedies: [{ charset }] };
}

/** Reports the declared charset if it matters. Returns whether the report suggests converting. */
export async function noteDeclaredCharset(job: Job, report: Report): Promise<boolean> {
  const all = [...report.notes.charsets.values()];
  const texts = all.filter(charsetMatters);
  // ASCII reads the same in every charset but UTF-16.
  const rivals = texts.some(({ label }) => isUtf16(charsetNamed(label))) ? all : texts;
  const names = new Set(rivals.map(({ label }) => charsetNamed(label) ?? label));
  if (names.size > 1) {
    const reason = "the parts declare different charsets, and their bytes are left as they are";
    report.notes.doubt({ reason });
  }
  if (names.size !== 1 || names.has("utf-8")) return false;
  const remark = await remarkOn(texts[0]);
  if (!remark) return false;
  const { reason, remedies, misleads } = remark;
  // With `lines`, suggest the charset only if every line declares it, as it would apply to all.
  // `count` adds the line end after each.
  const declaredSize = all.reduce((sum, { start, count }) => sum + start.size + count, 0);
  const isForAll = !job.lines || declaredSize === report.output.size;
  if (misleads) report.notes.doubt({ reason });
  else report.hint(isForAll ? { reason, remedies } : { reason: `on some lines, ${reason}` });
  return isForAll && !!remedies;
}

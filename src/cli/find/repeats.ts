// Many digests, or one value many times, would push all else off the screen. One line stands for them.
import { unitsToString } from "../../engine/utf8.ts";
import type { Placed } from "../../views/find/listing.ts";

export interface Repeatable {
  file?: string;
  line: number;
  depth: number;
  /** Rows of one file with the same group say the same. */
  group?: string;
}

// Up to this many rows of a group are all shown.
const MAX_SHOWN = 3;
// A group's key holds the content, so a larger value is always shown.
const MAX_COMPARED_BYTES = 0x1000;
const DIGESTS = "digests";
// Those of MD5, SHA-1 and SHA-2.
const DIGEST_SIZES = [16, 20, 28, 32, 48, 64];
// A random key has such a size too, so the text must call it a digest. Go's word is `h1`.
const DIGEST_WORD = /(?:sha-?\d+|md5|digest|hash|checksum|integrity|\bh1)\W{1,4}$/i;
const WORD_REACH = 16;

function isDigest({ size, layers, value }: Placed): boolean {
  if (!value || layers.length > 1 || !DIGEST_SIZES.includes(size)) return false;
  const [start] = value.range;
  return DIGEST_WORD.test(
    value.parent!.innerText.text.slice(Math.max(0, start - WORD_REACH), start),
  );
}

export function groupOf(found: Placed): string | undefined {
  if (found.warning || found.size > MAX_COMPARED_BYTES) return undefined;
  if (isDigest(found)) return DIGESTS;
  // What is inside a value goes or stays with that value.
  return found.depth
    ? undefined
    : `${found.label ?? found.name} ${found.layers} ${unitsToString(found.bytes)}`;
}

/** The rows to show. The first of a large group has a sentence about the others. */
export function withoutRepeats<Row extends Repeatable>(rows: Row[]): [row: Row, others?: string][] {
  const groups = new Map<string, Row[]>();
  const membersOf = rows.map((row) => {
    if (row.group === undefined) return [row];
    const key = `${row.file}\0${row.group}`;
    if (!groups.has(key)) groups.set(key, []);
    groups.get(key)!.push(row);
    return groups.get(key)!;
  });
  let hiddenDepth = Infinity;
  return rows.flatMap((row, at): [Row, string?][] => {
    if (row.depth > hiddenDepth) return [];
    const members = membersOf[at];
    hiddenDepth = members.length > MAX_SHOWN && row !== members[0] ? row.depth : Infinity;
    if (hiddenDepth < Infinity) return [];
    if (members.length <= MAX_SHOWN) return [[row]];
    const what = row.group === DIGESTS ? "digests" : "times";
    return [[row, `and ${members.length - 1} more ${what}, up to line ${members.at(-1)!.line}`]];
  });
}

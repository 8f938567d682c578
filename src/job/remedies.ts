import type { Settings } from "./job.ts";
import type { Report } from "./report.ts";
import { VARIANTS } from "./variants.ts";
import { messageOf } from "./wording.ts";

export interface Remedy {
  label: string;
  settings: Settings;
}

const BY_FLAG: [flag: string, label: string, settings: Settings][] = [
  ["--lines", "Read one value a line", { lines: true }],
  ["--join", "Read it all as one value", { join: true }],
  ["--plus-for-space", "Read each space as a lost +", { plusForSpace: true }],
  ["--ignore-garbage", "Skip spaces and foreign characters", { ignoreGarbage: true }],
  ["--byte-order little", "Read the words as swapped", { byteOrder: "little" }],
  ["--byte-order big", "Read the words in order", { byteOrder: "big" }],
  ["--inflate", "Unpack it", { inflate: true }],
  ["--charset utf-16 ", "Read it as UTF-16", { charset: "utf-16" }],
  ["--charset utf-16be", "Read it as UTF-16", { charset: "utf-16be" }],
];

/** The flags that a job's error or remarks name, as choices for a front end without flags. */
export function remediesFor({ report, error }: { report: Report; error?: unknown }): Remedy[] {
  const message = error ? messageOf(error) : report.remarks().map(({ text }) => text).join(" ");
  const remedies = BY_FLAG.filter(([flag]) => message.includes(flag)).map((
    [, label, settings],
  ) => ({ label, settings }));
  const type = / -t ([\w-]+)|\(-t ([\w-]+)/.exec(message)?.slice(1).find(Boolean);
  const known = VARIANTS.some(({ name }) => name === type);
  return known
    ? [...remedies, { label: `Read it as ${type}`, settings: { type, alphabet: undefined } }]
    : remedies;
}

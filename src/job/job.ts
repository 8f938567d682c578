// The plain description of one piece of work, which every front end builds.
import type { ByteOrder } from "../text/problem.ts";

export type Action = "encode" | "decode" | "inspect";

/** A front end reads a file or standard input itself, and hands the job its chunks. */
export type Input =
  | { kind: "stdin" }
  | { kind: "file"; path: string }
  | { kind: "text"; text: string }
  | { kind: "bytes"; bytes: Uint8Array };

/** Each field is the flag of the same name. */
export interface Settings {
  type?: string;
  alphabet?: string;
  prefix?: string;
  padding?: boolean;
  wrap?: number;
  charset?: string;
  lines?: boolean;
  trim?: boolean;
  dataUrl?: boolean;
  mediaType?: string;
  pem?: string;
  strict?: boolean;
  ignoreGarbage?: boolean;
  plusForSpace?: boolean;
  join?: boolean;
  byteOrder?: ByteOrder;
  field?: string;
  to?: string;
  inflate?: boolean;
  deep?: boolean;
  json?: boolean;
  output?: string;
}

export interface Job extends Settings {
  action: Action;
  input: Input;
}

/** A mistake in how the program was called, as opposed to in the data. */
export class UsageError extends Error {
  /** The message, with the front end's own name for each setting. */
  readonly worded: (nameOf: (setting: keyof Settings) => string) => string;

  constructor(message: string | UsageError["worded"]) {
    super(typeof message === "string" ? message : message(flagOf));
    this.worded = typeof message === "string" ? () => message : message;
  }
}

export function flagOf(setting: string): string {
  return `--${setting.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
}

// `wrap` is here because scripts pass `-w` to GNU base64 when decoding too. Without `--to`, it has
// no effect on decoding.
const BOTH_WAYS = [
  "type",
  "alphabet",
  "prefix",
  "padding",
  "wrap",
  "charset",
  "lines",
  "dataUrl",
  "pem",
  "output",
] as const;

/** The settings that mean something to each action. */
export const SETTINGS: Record<Action, readonly (keyof Settings)[]> = {
  encode: [...BOTH_WAYS, "trim", "mediaType"],
  decode: [
    ...BOTH_WAYS,
    "strict",
    "ignoreGarbage",
    "plusForSpace",
    "join",
    "byteOrder",
    "field",
    "to",
    "inflate",
    "deep",
  ],
  inspect: ["json", "output"],
};

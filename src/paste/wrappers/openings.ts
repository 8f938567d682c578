// The wrappers that basewise writes, which must stream at any size.
import { dataUrlStart } from "../../formats/parse_data_url.ts";
import { type Context, isBase64, type Wrapper } from "../context.ts";
import { dataUrl, IN_DATA_URL } from "./data_url.ts";
import { IN_PEM, pem } from "./pem.ts";

/** What stands before a long plain text. */
export interface Opening {
  text: string;
  wrapper?: Wrapper;
  changes?: Partial<Context>;
}

/** Undefined where an option asks for a wrapper that must be read whole. */
export function openingOf(head: string, context: Context): Opening | undefined {
  if (context.field !== undefined) return undefined;
  if (isBase64(context.codec) && !context.strict) {
    const url = dataUrlStart(head);
    if (url?.isBase64) {
      return { text: head.slice(0, url.length), wrapper: dataUrl, changes: IN_DATA_URL };
    }
    const [begin, label] = /^-----BEGIN (?!PGP )(.{0,200}?)-----/.exec(head) ?? [];
    if (begin && label === (context.pem ?? label)) {
      return { text: begin, wrapper: pem, changes: IN_PEM };
    }
  }
  return context.dataUrl || context.pem !== undefined ? undefined : { text: "" };
}

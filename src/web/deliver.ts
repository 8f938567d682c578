// Copying and downloading a result. A browser allows both only during a click, which in WebKit is
// over at the first `await`; so each is asked for before anything is waited on.
import { create } from "./elements.ts";
import type { Output } from "./result.ts";

// The browser has started the download by then.
const DOWNLOAD_MS = 60_000;

const REFUSED = "Not copied: the browser refused the clipboard; download it instead";
const UNREADABLE = "Not copied: it is too long, or not all text; download it instead";

export function download({ blob, fileName }: Output): void {
  // With this type, no browser shows the content instead of saving it.
  const href = URL.createObjectURL(new Blob([blob], { type: "application/octet-stream" }));
  create("a", { href, download: fileName }).click();
  setTimeout(() => URL.revokeObjectURL(href), DOWNLOAD_MS);
}

// The field may show only a part, and changes line ends. `blob.text()` would drop a BOM.
function exactText(bytes: Uint8Array | ArrayBuffer): string {
  return new TextDecoder("utf-8", { fatal: true, ignoreBOM: true }).decode(bytes);
}

/** A `ClipboardItem` claims the clipboard now, for a text that comes later. */
async function writeWhenRead(text: Promise<string>): Promise<void> {
  try {
    // Given a blob, the clipboard would drop a BOM.
    await navigator.clipboard.write([new ClipboardItem({ "text/plain": text })]);
  } catch {
    // Older Chromium and Firefox take no such item, but let a click last through the wait.
    await navigator.clipboard.writeText(await text);
  }
}

/** Gives what to tell the user. */
export async function copy({ blob, start, whole }: Output): Promise<string> {
  const text = whole ? exactText(start.subarray(0, blob.size)) : blob.arrayBuffer().then(exactText);
  try {
    await (typeof text === "string" ? navigator.clipboard.writeText(text) : writeWhenRead(text));
    return "Copied";
  } catch {
    return Promise.resolve(text).then(() => REFUSED, () => UNREADABLE);
  }
}

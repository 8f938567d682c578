// Copying and downloading a result.
import { create } from "./elements.ts";
import type { Output } from "./result.ts";

// The browser has started the download by then.
const DOWNLOAD_MS = 60_000;

export function download({ blob, fileName }: Output): void {
  // With this type, no browser shows the content instead of saving it.
  const href = URL.createObjectURL(new Blob([blob], { type: "application/octet-stream" }));
  create("a", { href, download: fileName }).click();
  setTimeout(() => URL.revokeObjectURL(href), DOWNLOAD_MS);
}

/** Gives what to tell the user. */
export async function copy({ blob }: Output): Promise<string> {
  try {
    // The field may show only a part, and changes line ends. `blob.text()` would drop a BOM.
    const text = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true }).decode(
      await blob.arrayBuffer(),
    );
    await navigator.clipboard.writeText(text);
    return "Copied";
  } catch {
    return "The browser would not copy this; download it instead";
  }
}

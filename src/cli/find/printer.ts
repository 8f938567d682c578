// What `find` prints for programs: forms that stay the same from release to release.
import { printable } from "../../text/printable.ts";
import type { Kept } from "../../job/find/filter.ts";
import { foundRow, textOfFound, viewOfFound } from "../../job/find/found_view.ts";

/** Gathers output. `file` is unset for standard input and `-i`. */
export interface Printer {
  add(found: Kept, file?: string, saved?: string): void;
  endFile?(count: number, file?: string): void;
  /** Hands over what has gathered, if it is time to. With `all`, it is. */
  take(all: boolean): string;
}

// Rows are written in pieces of this many characters, as a write for each would be slow.
const BATCH_LENGTH = 0x8000;
/** As grep calls it. */
export const NO_FILE = "(standard input)";

function jsonRow(found: Kept, file?: string, saved?: string): string {
  const { place: { line, column }, name, layers, outerLayers, size, warning, match } = found;
  const { type, limit } = viewOfFound(found);
  const text = textOfFound(found);
  const row = {
    file,
    line,
    column,
    name,
    label: found.label,
    layers: [...outerLayers, ...layers],
    size,
    type,
    text,
    match: match?.text,
    limit,
    warning,
    saved,
  };
  // What `printable` writes are JSON's own escapes.
  return `${printable(JSON.stringify(row))}\n`;
}

function plainRow(found: Kept, file?: string): string {
  const { match } = found;
  return foundRow(found, file, match && printable(match.before + match.text + match.after));
}

export class PlainPrinter implements Printer {
  private text = "";

  /** `namesFiles` says whether a count needs its file's name, as one of several does. */
  constructor(private output: "rows" | "json" | "names" | "counts", private namesFiles: boolean) {}

  add(found: Kept, file?: string, saved?: string): void {
    if (this.output === "rows") this.text += plainRow(found, file);
    if (this.output === "json") this.text += jsonRow(found, file, saved);
  }

  endFile(count: number, file = NO_FILE): void {
    if (this.output === "names" && count) this.text += `${printable(file)}\n`;
    if (this.output !== "counts") return;
    this.text += this.namesFiles ? `${printable(file)}:${count}\n` : `${count}\n`;
  }

  take(all: boolean): string {
    const { text } = this;
    if (!all && text.length < BATCH_LENGTH) return "";
    this.text = "";
    return text;
  }
}

// What `find` prints for people: a heading for each file, and a table that fits the terminal.
import { printable } from "../../text/printable.ts";
import type { Kept, Match } from "../../job/find/filter.ts";
import { viewOfFound } from "../../job/find/found_view.ts";
import { paragraph, shorten, widthOf } from "../../job/layout.ts";
import { formatSize } from "../../job/wording.ts";
import { NO_FILE, type Printer } from "./printer.ts";
import { groupOf, type Repeatable, withoutRepeats } from "./repeats.ts";

const COLUMNS = ["place", "name", "layers", "size", "type"] as const;
type Widths = Record<typeof COLUMNS[number], number>;

interface Row extends Repeatable, Record<keyof Widths, string> {
  preview: string | Match;
  /** Each goes below the row, in full. */
  warnings: string[];
}

// As parameters of the terminal's escape for colours.
const STYLES = {
  heading: "1;35",
  place: "32",
  name: "1",
  layers: "2",
  size: "2",
  type: "36",
  match: "1;31",
  warning: "33",
  others: "2",
};
const GAP = "  ";
// Long names and layers are cut to leave the preview this share of the width, but not below MIN_CUT.
const PREVIEW_SHARE = 0.33;
const MIN_CUT = 6;
// Where that is not enough, these columns go, in this order.
const SPARE_COLUMNS = ["layers", "size", "type", "name"] as const;
// Rows wait to be laid out together, but no more than this many.
const MAX_HELD_ROWS = 20000;

/** The widths of the columns that fit, and what they leave for the preview. */
function fitted(wanted: Widths, columns: number): [Widths, number] {
  const widths = { ...wanted };
  const share = Math.floor(columns * PREVIEW_SHARE);
  const left = (): number =>
    COLUMNS.reduce((rest, key) => rest - (widths[key] && widths[key] + GAP.length), columns);
  const room = Math.max(2 * MIN_CUT, left() + wanted.name + wanted.layers - share);
  widths.layers = Math.min(wanted.layers, Math.max(room >> 1, room - wanted.name));
  widths.name = Math.min(wanted.name, room - widths.layers);
  for (const key of SPARE_COLUMNS) if (left() < share) widths[key] = 0;
  return [widths, left()];
}

/** A path ends with what tells it from the others, and so does a URL without its query. */
function shortName(name: string, width: number): string {
  if (!name.includes("/") || widthOf(name) <= width) return shorten(name, width);
  const path = name.includes("://") ? name.replace(/[?#].*/, "…") : name;
  if (widthOf(path) <= width) return path;
  const characters = [...path].slice(1 - width);
  while (widthOf(characters.join("")) >= width) characters.shift();
  return `…${characters.join("")}`;
}

export class TerminalPrinter implements Printer {
  private rows: Row[] = [];
  /** Of the widest cells so far. They never shrink, so later rows line up with earlier ones. */
  private widths: Widths = { place: 0, name: 0, layers: 0, size: 0, type: 0 };
  private lastRow?: Row;
  private hasLeftOut = false;

  constructor(private columns: () => number, private hasColour: boolean) {}

  add(found: Kept, file?: string): void {
    const { place: { line, column }, label, name, depth, size, warning, match } = found;
    const { type, preview, layers, limit } = viewOfFound(found);
    this.rows.push({
      file,
      line,
      depth,
      group: groupOf(found),
      place: depth ? `${" ".repeat(depth)}└` : `${line}:${column}`,
      name: printable(label ?? name ?? "-"),
      layers,
      size: formatSize(size),
      type,
      preview: match ?? preview,
      warnings: [...limit ? [limit] : [], ...warning ? [`warning: ${warning}`] : []],
    });
  }

  take(all: boolean): string {
    if (!this.rows.length || !all && this.rows.length < MAX_HELD_ROWS) return "";
    const [shown, columns] = [withoutRepeats(this.rows.splice(0)), this.columns()];
    for (const [row] of shown) {
      for (const key of COLUMNS) this.widths[key] = Math.max(this.widths[key], widthOf(row[key]));
    }
    const indent = " ".repeat(Math.min(this.widths.place + GAP.length, columns >> 2));
    const below = (text: string, style: keyof typeof STYLES): string[] =>
      paragraph(text, columns - indent.length).map((line) => indent + this.paint(line, style));
    return shown.flatMap(([row, others]) => [
      ...this.headingOf(row),
      this.lineOf(row, columns),
      ...row.warnings.flatMap((warning) => below(warning, "warning")),
      ...others ? below(this.withAdvice(others), "others") : [],
    ]).map((line) => `${line}\n`).join("");
  }

  private withAdvice(others: string): string {
    const advice = this.hasLeftOut ? "" : "; piped output has every row";
    this.hasLeftOut = true;
    return others + advice;
  }

  private headingOf(row: Row): string[] {
    const { lastRow } = this;
    this.lastRow = row;
    if (row.file === lastRow?.file) return [];
    const heading = this.paint(printable(row.file ?? NO_FILE), "heading");
    return lastRow ? ["", heading] : [heading];
  }

  private lineOf(row: Row, columns: number): string {
    const [widths, room] = fitted(this.widths, columns);
    if (room < MIN_CUT) return shorten(row.place, columns);
    const cells = COLUMNS.filter((key) => widths[key]).map((key) => {
      const text = key === "name"
        ? shortName(row.name, widths.name)
        : shorten(row[key], widths[key]);
      const [painted, padding] = [this.paint(text, key), " ".repeat(widths[key] - widthOf(text))];
      return key === "size" ? padding + painted : painted + padding;
    });
    return [...cells, this.previewOf(row.preview, room)].join(GAP);
  }

  /** The match itself has the first claim to the room, and then what stands before it. */
  private previewOf(preview: Row["preview"], room: number): string {
    if (typeof preview === "string") return shorten(preview, room);
    const text = shorten(preview.text, room);
    const left = room - widthOf(text);
    const fits = widthOf(preview.before) <= Math.max(left >> 1, left - widthOf(preview.after));
    const before = fits ? printable(preview.before) : "…".slice(0, left);
    const rest = left - widthOf(before);
    return before + this.paint(text, "match") + (rest > 1 ? shorten(preview.after, rest) : "");
  }

  private paint(text: string, style: keyof typeof STYLES): string {
    return this.hasColour && text ? `\x1b[${STYLES[style]}m${text}\x1b[0m` : text;
  }
}

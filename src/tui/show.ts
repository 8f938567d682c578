// An outcome as rows for the screen. Decoded bytes never reach it as control sequences.
import { lineStartAt } from "../text/lines.ts";
import { printable } from "../text/printable.ts";
import { Problem } from "../text/problem.ts";
import { linesOfCertificates } from "../job/certificate_view.ts";
import { plainMessageOf } from "../job/remedies.ts";
import { hexView, type View, viewOf } from "../job/view.ts";
import { formatSize } from "../job/wording.ts";
import { indexOfPlace } from "../text/places.ts";
import { sentenceOf } from "../tree/wording.ts";
import { graphemeAt } from "../job/graphemes.ts";
import { rowsOf, shorten, widthOf } from "../job/layout.ts";
import type { Outcome } from "./outcome.ts";
import type { Terminal } from "./terminal.ts";
import { tokenText } from "./values.ts";

// A result up to this long is printed whole, for the mouse to select.
const MAX_PRINTED = 20_000;
const EXCERPT_ROWS = 8;

/** The text around an error's place, with a caret under it. */
function pointerRows(text: string, index: number, columns: number): string[] {
  const lineStart = lineStartAt(text, index);
  const from = graphemeAt(text, Math.max(lineStart, index - Math.floor(columns / 4)))[0];
  const lead = from > lineStart ? "…" : "";
  const [line] = text.slice(from, from + 2 * columns).split(/\r?\n/);
  const indent = Math.min(columns - 1, widthOf(lead + text.slice(from, index)));
  return [shorten(lead + line, columns), `${" ".repeat(indent)}^`];
}

function errorRows(terminal: Terminal, { job: { input }, error }: Outcome): string[] {
  const pointer = error instanceof Problem && error.place && input.kind === "text"
    ? pointerRows(input.text, indexOfPlace(input.text, error.place), terminal.columns)
    : [];
  return [...pointer, ...terminal.message(`! ${plainMessageOf(error)}`, "red")];
}

function remarkRows(terminal: Terminal, { report }: Outcome, { summary }: View): string[] {
  return [
    ...terminal.message(`${formatSize(report.input.size)} in, ${summary} out`, "dim"),
    ...report.remarks().flatMap((remark) =>
      remark.isWarning
        ? terminal.message(`Warning: ${sentenceOf(remark)}`, "yellow")
        : terminal.message(`Note: ${sentenceOf(remark)}`, "dim")
    ),
  ];
}

function excerptRows(
  terminal: Terminal,
  { report: { output } }: Outcome,
  { text }: View,
  most: number,
): string[] {
  const { columns } = terminal;
  if (text === undefined) {
    const perRow = [16, 8, 4].find((count) => 4 * count + 7 <= columns) ?? 1;
    return hexView(output.bytes.subarray(0, perRow * Math.min(most, EXCERPT_ROWS)), perRow);
  }
  const rows = rowsOf(text, columns, most);
  const cut = !output.whole || rows[rows.length - 1].end < text.length - 1;
  return rows.map((row, index) =>
    terminal.paint("green", cut && index === most - 1 ? shorten(`${row.text}…`, columns) : row.text)
  );
}

/** At most about `room` rows, for under the editor. */
export function previewRows(terminal: Terminal, outcome: Outcome, room: number): string[] {
  if (outcome.report.values && outcome.error) {
    return terminal.message("The text holds several values. Enter lists them.", "dim");
  }
  if (outcome.error) return errorRows(terminal, outcome);
  const view = viewOf(outcome.job, outcome.report.output);
  const remarks = remarkRows(terminal, outcome, view);
  const most = Math.max(1, Math.min(EXCERPT_ROWS, room - remarks.length));
  return [...excerptRows(terminal, outcome, view, most), ...remarks];
}

export function resultRows(terminal: Terminal, outcome: Outcome): string[] {
  if (outcome.error) return errorRows(terminal, outcome);
  const view = viewOf(outcome.job, outcome.report.output);
  const text = outcome.tokenParts?.length ? tokenText(outcome.tokenParts) : view.text;
  const shown = text !== undefined && text.length <= MAX_PRINTED
    ? text.replace(/\r?\n$/, "").split(/\r?\n/).map((line) =>
      line.split("\t").map(printable).join("\t")
    )
    : excerptRows(terminal, outcome, view, EXCERPT_ROWS);
  const isDecoded = outcome.job.action === "decode" && !outcome.isChanged;
  const facts = isDecoded ? linesOfCertificates(outcome.report.output.bytes) : [];
  return [
    ...shown,
    "",
    ...facts,
    ...facts.length ? [""] : [],
    ...remarkRows(terminal, outcome, view),
  ];
}

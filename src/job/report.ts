import type { NamedValue, Remark } from "../text/problem.ts";
import { Sample } from "../content/sample.ts";
import { SNIFF_BYTES } from "../content/sniff.ts";
import type { Candidate } from "../views/inspect/candidate.ts";
import { Notes } from "../tree/notes.ts";

/**
 * All that a job reports besides its output. It fills as the job runs, and is valid after an error.
 */
export class Report {
  /** The start and size of what was read, and of what was written. */
  readonly input: Sample = new Sample(SNIFF_BYTES);
  readonly output: Sample;
  /** Set where the output is one line, whose line end is a chunk of its own. */
  isOneLine = false;
  /** The wrappers removed from a pasted text, and the reasons to doubt the result. */
  readonly notes: Notes = new Notes();
  /** The values that the output lists, or that an error asks the user to choose from. */
  values?: readonly NamedValue[];
  /** The readings that `inspect` found, likeliest first. */
  candidates: Candidate[] = [];
  private hints = new Map<string, Remark>();

  /** `keep` is how much of the output to hold. */
  constructor(keep: number = SNIFF_BYTES) {
    this.output = new Sample(keep);
  }

  /** Adds a fact about the result, or what to try next. */
  hint(hint: Remark): void {
    this.hints.set(hint.reason, hint);
  }

  /** Which wrappers were removed and which value was taken, then the warnings, then the hints. */
  remarks(): (Remark & { isWarning: boolean })[] {
    const { steps, doubts, taken } = this.notes;
    const read = steps.size ? [{ reason: `read through ${[...steps].join(", ")}` }] : [];
    if (taken?.place) {
      const { name = "", place: { line, column } } = taken;
      read.push({
        reason: `took the value ${name && `${name} `}at line ${line}, column ${column}`,
      });
    }
    const as = (isWarning: boolean) => (remark: Remark) => ({ ...remark, isWarning });
    return [
      ...read.map(as(false)),
      ...[...doubts.values()].map(as(true)),
      ...[...this.hints.values()].map(as(false)),
    ];
  }
}

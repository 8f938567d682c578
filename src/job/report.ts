import type { NamedValue, Remark } from "../formats/problem.ts";
import { Sample } from "../formats/sample.ts";
import { SNIFF_BYTES } from "../formats/sniff.ts";
import { Notes } from "../paste/notes.ts";

/** What a job has to say besides its bytes. It fills as the job runs, and holds after an error. */
export class Report {
  /** The start and size of what was read, and of what was written. */
  readonly input: Sample = new Sample(SNIFF_BYTES);
  readonly output: Sample;
  /** Set where the output is one line, whose line end is a chunk of its own. */
  isOneLine = false;
  /** What was taken off a pasted text, and the reasons to doubt the result. */
  readonly notes: Notes = new Notes();
  /** The values that the result lists, or among which a refusal asks for a choice. */
  values?: readonly NamedValue[];
  private hints = new Map<string, Remark>();

  /** `keep` is how much of the output to hold. */
  constructor(keep: number = SNIFF_BYTES) {
    this.output = new Sample(keep);
  }

  /** Adds a fact about the result, or what to try next. */
  hint(hint: Remark): void {
    this.hints.set(hint.reason, hint);
  }

  /** The steps as a sentence, then the warnings and the hints. */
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

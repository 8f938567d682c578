import { Sample } from "../formats/sample.ts";
import { SNIFF_BYTES } from "../formats/sniff.ts";
import type { Part } from "../paste/context.ts";

/** What a job has to say besides its bytes. It fills as the job runs, and holds after an error. */
export class Report {
  /** The start and size of what was read, and of what was written. */
  readonly input: Sample = new Sample(SNIFF_BYTES);
  readonly output: Sample;
  /** Set where the output is one line, whose line end is a chunk of its own. */
  isOneLine = false;
  /** What was taken off a pasted text. */
  steps: ReadonlySet<string> = new Set();
  /** Reasons to doubt the result. */
  warnings: Set<string> = new Set();
  /** Facts about the result, and hints. */
  readonly notes: Set<string> = new Set();
  /** The values that the result lists, and the names that `field` could pick. */
  parts?: readonly Part[];
  names?: readonly string[];

  /** `keep` is how much of the output to hold. */
  constructor(keep: number = SNIFF_BYTES) {
    this.output = new Sample(keep);
  }

  /** The steps as a sentence, then the warnings and the notes. */
  remarks(): { isWarning: boolean; text: string }[] {
    const steps = this.steps.size ? [`read through ${[...this.steps].join(", ")}`] : [];
    const as = (isWarning: boolean) => (text: string) => ({ isWarning, text });
    return [
      ...steps.map(as(false)),
      ...[...this.warnings].map(as(true)),
      ...[...this.notes].map(as(false)),
    ];
  }
}

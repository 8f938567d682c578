// A job's problem and remarks, with each remedy as a flag.
import { Problem, type Remark, type Remedy } from "../text/problem.ts";
import { flagOf, type Job } from "../job/job.ts";
import { usableRemedies } from "../job/remedies.ts";
import { quote } from "../job/shell_command.ts";
import { sentenceOf } from "../tree/wording.ts";

function asFlag(remedy: Remedy): string {
  const [[setting, value]] = Object.entries(remedy);
  if (value === false) return `it without ${flagOf(setting)}`;
  if (value === true || value === undefined) return flagOf(setting);
  // A field's name may be a part of the secret.
  const word = setting === "field" ? "NAME" : quote(value);
  return `${setting === "type" ? "-t" : flagOf(setting)} ${word}`;
}

export function withFlags(job: Job, subject: Remark | Problem): string {
  subject.remedies = usableRemedies(job, subject);
  return sentenceOf(
    subject,
    (remedy) => asFlag(remedy) + (remedy.deep && job.inflate ? " in place of --inflate" : ""),
  );
}

export function worded(error: unknown, job: Job): unknown {
  return error instanceof Problem ? new Error(withFlags(job, error)) : error;
}

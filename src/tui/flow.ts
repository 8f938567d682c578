// The interactive UI: four questions, the editor, and a menu after each result.
import type { Host } from "../host/host.ts";
import { stdoutSink } from "../host/sink.ts";
import { doubtAbout, typeOf } from "../job/candidates.ts";
import type { Action, Job } from "../job/job.ts";
import { offersFor, plainMessageOf } from "../job/remedies.ts";
import { shellCommand } from "../job/shell_command.ts";
import type { Listed } from "../job/value_list.ts";
import { formatSize } from "../job/wording.ts";
import { version } from "../version.ts";
import { copy, save, swap } from "./actions.ts";
import { askChange } from "./change.ts";
import { askOption, changed } from "./options.ts";
import { type Outcome, tryJob, writeResult } from "./outcome.ts";
import { type Choice, choose } from "./prompts.ts";
import { askInput, askPadding, askText, askVariant } from "./questions.ts";
import { resultRows } from "./show.ts";
import { Terminal } from "./terminal.ts";
import { askValue, valuesOf } from "./values.ts";

/**
 * The job to run next; "value", to pick another; a result that is ready to show; nothing, to stay
 * with this one.
 */
type Next = Job | Showing | "value" | "quit" | undefined | void;

function run({ host, keyboard }: Terminal, job: Job): Promise<Outcome> {
  // In line mode, Ctrl-C can stop a long job.
  if (job.input.kind === "file") keyboard.release();
  return tryJob(host, job);
}

/** Decoding in the codec that the user picks among those that fit, else in the default one. */
async function askReading(terminal: Terminal, { input }: Job): Promise<Job> {
  const { candidates } = (await run(terminal, { action: "inspect", input, json: true })).report;
  const doubt = doubtAbout(candidates);
  if (doubt) terminal.say(doubt, "yellow");
  const choices = candidates.map((candidate): Choice<string> => {
    const { codec, size, content, preview } = candidate;
    return [`${codec}: ${formatSize(size)} of ${content}: ${preview}`, typeOf(candidate)];
  });
  // Where no reading stands out, the values in the text may be what is wanted.
  if (doubt && choices.length) choices.unshift(["Look for encoded values in it", "base64"]);
  return {
    action: "decode",
    input,
    type: choices.length ? await choose(terminal, "Which reading?", choices) : undefined,
  };
}

/** A job's result, the values in its text, and what of those is on the screen. */
interface Showing {
  whole: Outcome;
  values: Listed[];
  outcome: Outcome;
}

async function showingOf(terminal: Terminal, job: Job): Promise<Showing> {
  const ran = await run(terminal, job.action === "inspect" ? await askReading(terminal, job) : job);
  const values = await valuesOf(terminal, ran);
  const isToken = !ran.error && ran.report.notes.steps.has("JWT");
  const whole = isToken ? { ...ran, tokenParts: values.filter(({ part }) => part) } : ran;
  const asks = values.length > 0 && !isToken && (!!ran.error || !!ran.report.values);
  return { whole, values, outcome: asks && await askValue(terminal, whole, values) || whole };
}

/** The new document with its own values, or nothing where it stays as it is. */
async function change(terminal: Terminal, job: Job, value: Listed): Promise<Showing | undefined> {
  const whole = await askChange(terminal, job, value);
  if (!whole) return undefined;
  return {
    whole,
    values: await valuesOf(terminal, await run(terminal, whole.job)),
    outcome: whole,
  };
}

function menuFor(
  terminal: Terminal,
  { whole, outcome, values }: Showing,
  lastChange: Showing | undefined,
): Choice<() => Next | Promise<Next>>[] {
  const { job, error, value } = outcome;
  const { input } = job;
  const remedies = offersFor(outcome).map((
    { label, settings },
  ): Choice<() => Promise<Next>> => [label, () => changed(terminal, job, settings)]);
  const mend = async (text: string): Promise<Next> => {
    const mended = await askText(terminal, job, text);
    return mended && { ...job, input: mended };
  };
  const first: Choice<() => Next | Promise<Next>>[] = error
    ? [
      ...input.kind === "text"
        ? [["Edit the text", () => mend(input.text)] as Choice<() => Promise<Next>>]
        : [],
      ...remedies,
    ]
    : [["Copy", () => copy(terminal, outcome)], ["Save to a file", () => save(terminal, outcome)]];
  const fresh = { ...job, field: undefined };
  return [
    ...first,
    ...value
      ? [
        ["Change this value", () => change(terminal, whole.job, value)] as Choice<
          () => Promise<Next>
        >,
      ]
      : [],
    ...lastChange && !outcome.isChanged
      ? [["Show the changed document", () => lastChange] as Choice<() => Next>]
      : [],
    ...values.length
      ? [[`Open a value (${values.length} found)`, () => "value"] as Choice<() => Next>]
      : [],
    ["Options", () => askOption(terminal, job)],
    ["Swap direction", () => swap(terminal, outcome)],
    ["New input", async () => ({ ...fresh, input: await askInput(terminal, fresh) })],
    ...error ? [] : remedies,
    ["Quit", () => "quit"],
  ];
}

function show(terminal: Terminal, outcome: Outcome): void {
  terminal.print(["", ...resultRows(terminal, outcome)]);
  if (!outcome.error && !outcome.isFound) {
    terminal.sayWhole(`Command: ${shellCommand(outcome.job)}`);
  }
}

export async function runUi(host: Host): Promise<void> {
  const terminal = new Terminal(host);
  terminal.say(`basewise ${version}. Arrows move, Enter picks, Ctrl-C leaves.`, "dim");
  const action = await choose<Action>(terminal, "Encode or decode?", [["Encode", "encode"], [
    "Decode",
    "decode",
  ]]);
  const plan = await askPadding(terminal, await askVariant(terminal, action));
  let next: Next = { ...plan, input: await askInput(terminal, plan) };
  let showing!: Showing;
  let lastChange: Showing | undefined;
  while (next !== "quit") {
    if (next === "value") {
      const { whole, values } = showing;
      showing = { whole, values, outcome: await askValue(terminal, whole, values) ?? whole };
    } else if (next) showing = "action" in next ? await showingOf(terminal, next) : next;
    if (showing.outcome.isChanged) lastChange = showing;
    if (next) show(terminal, showing.outcome);
    next = await (await choose(terminal, "What next?", menuFor(terminal, showing, lastChange)))();
  }
  const { outcome } = showing;
  terminal.keyboard.release();
  if (host.isTerminal("stdout")) return;
  // Redirected output gets the last result alone, as it would from flags.
  if (outcome.error) throw new Error(plainMessageOf(outcome.error));
  await writeResult(host, outcome, () => Promise.resolve(stdoutSink(host)));
}

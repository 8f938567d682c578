// The interactive UI: four questions, the editor, and a menu after each result.
import { decodeUtf8 } from "../engine/utf8.ts";
import type { Host } from "../host/host.ts";
import { stdoutSink } from "../host/sink.ts";
import { doubtAbout } from "../job/candidates.ts";
import type { Action, Job } from "../job/job.ts";
import { offersFor, plainMessageOf } from "../job/remedies.ts";
import { shellCommand } from "../job/shell_command.ts";
import { formatSize } from "../job/wording.ts";
import type { Candidate } from "../paste/candidate.ts";
import { version } from "../version.ts";
import { copy, save, swap } from "./actions.ts";
import { askOption, changed } from "./options.ts";
import { type Outcome, tryJob, writeResult } from "./outcome.ts";
import { type Choice, choose } from "./prompts.ts";
import { askInput, askPadding, askText, askVariant } from "./questions.ts";
import { resultRows } from "./show.ts";
import { Terminal } from "./terminal.ts";

/** The job to run next; nothing, to stay with this result. */
type Next = Job | "quit" | undefined | void;

// A longer menu is searched rather than read.
const SHORT_MENU = 10;

function run({ host, keyboard }: Terminal, job: Job): Promise<Outcome> {
  // In line mode, Ctrl-C can stop a long job.
  if (job.input.kind === "file") keyboard.release();
  return tryJob(host, job);
}

/** Decoding in the codec that the user picks among those that fit, else in the default one. */
async function askReading(terminal: Terminal, { input }: Job): Promise<Job> {
  const { report, error } = await run(terminal, { action: "inspect", input, json: true });
  const candidates: Candidate[] = error ? [] : JSON.parse(decodeUtf8(report.output.bytes));
  const doubt = doubtAbout(candidates);
  if (doubt) terminal.say(doubt, "yellow");
  const choices = candidates.map(({ codec, wrappers, size, content, preview }): Choice<string> => [
    `${codec}: ${formatSize(size)} of ${content}: ${preview}`,
    // A data URL says for itself what its content is in.
    wrappers.includes("data URL") ? "base64" : codec,
  ]);
  return {
    action: "decode",
    input,
    type: choices.length ? await choose(terminal, "Which reading?", choices) : undefined,
  };
}

async function askName(
  terminal: Terminal,
  { job, report: { values = [] }, error }: Outcome,
): Promise<Job | undefined> {
  const names = [...new Set(values.map(({ name }) => name))];
  const choices = names.map((name): Choice<string | undefined> => [name, name]);
  const all: Choice<undefined> = [error ? "None of these" : "All of them", undefined];
  const field = await choose(
    terminal,
    "Which value?",
    error ? [...choices, all] : [all, ...choices],
    names.length > SHORT_MENU,
  );
  return field === undefined ? undefined : { ...job, field };
}

async function outcomeOf(terminal: Terminal, job: Job): Promise<Outcome> {
  const outcome = await run(
    terminal,
    job.action === "inspect" ? await askReading(terminal, job) : job,
  );
  const picked = outcome.report.values && await askName(terminal, outcome);
  return picked ? run(terminal, picked) : outcome;
}

function menuFor(terminal: Terminal, outcome: Outcome): Choice<() => Next | Promise<Next>>[] {
  const { job, error } = outcome;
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
    ["Options", () => askOption(terminal, job)],
    ["Swap direction", () => swap(terminal, outcome)],
    ["New input", async () => ({ ...fresh, input: await askInput(terminal, fresh) })],
    ...error ? [] : remedies,
    ["Quit", () => "quit"],
  ];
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
  let outcome!: Outcome;
  while (next !== "quit") {
    if (next) {
      outcome = await outcomeOf(terminal, next);
      terminal.print(["", ...resultRows(terminal, outcome)]);
      if (!outcome.error) terminal.sayWhole(`Command: ${shellCommand(outcome.job)}`);
    }
    next = await (await choose(terminal, "What next?", menuFor(terminal, outcome)))();
  }
  terminal.keyboard.release();
  if (host.isTerminal("stdout")) return;
  // Redirected output gets the last result alone, as it would from flags.
  if (outcome.error) throw new Error(plainMessageOf(outcome.error));
  await writeResult(host, outcome, () => Promise.resolve(stdoutSink(host)));
}

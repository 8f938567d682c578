// The interactive UI: rounds of questions, each ending in a job.
import type { Candidate } from "../paste/inspect.ts";
import { utf8Decoder, utf8Encoder } from "../engine/workspace/memory.ts";
import { version } from "../version.ts";
import { doubtAbout } from "../job/candidates.ts";
import { IoFailure } from "../host/failures.ts";
import type { Host } from "../host/host.ts";
import { type Sink, stdoutSink } from "../host/sink.ts";
import type { Action, Input, Job, Settings } from "../job/job.ts";
import { type Outcome, runJob } from "../host/runner.ts";
import { formatSize } from "../job/wording.ts";
import { askOutputPath } from "./paths.ts";
import { type Choice, Prompts } from "./prompts.ts";
import { askDestination, askInput, askPadding, askVariant, REPAIRS } from "./questions.ts";
import { Screen } from "./screen.ts";
import { shellCommand } from "./shell_command.ts";

function run({ host, keyboard }: Prompts, job: Job, defaultSink: Sink): Promise<Outcome> {
  keyboard.release();
  return runJob(job, { host, defaultSink, progress: true });
}

/** The settings for the reading that the user picks, or undefined if there is none. */
async function askCandidate(prompts: Prompts, input: Input): Promise<Settings | undefined> {
  const report = new Screen();
  await run(prompts, { action: "inspect", input, json: true }, report);
  const candidates: Candidate[] = JSON.parse(utf8Decoder.decode(report.bytes));
  const doubt = doubtAbout(candidates);
  if (doubt) prompts.say(doubt);
  if (!candidates.length) return;
  return prompts.choose(
    "Which reading?",
    candidates.map(({ codec, wrappers, size, content, preview }): Choice<Settings> => [
      `${codec}: ${formatSize(size)} of ${content}: ${[...preview].slice(0, 30).join("")}`,
      // A data URL says for itself what its content is in.
      { type: wrappers.includes("data URL") ? "base64" : codec },
    ]),
  );
}

/** Runs a job and reports on it. Returns whether the user has the whole result. */
async function runAndShow(prompts: Prompts, job: Job): Promise<boolean> {
  const { host } = prompts;
  // Redirected output gets the exact bytes, as it would from flags.
  const screen = job.output === undefined && host.isTerminal("stdout") ? new Screen() : undefined;
  const { input, bytesWritten, notes } = await run(prompts, job, screen ?? stdoutSink(host));
  const shown = screen?.render();
  if (shown) await stdoutSink(host).write(utf8Encoder.encode(`\n${shown.text}\n`));
  for (const note of notes) prompts.say(`Note: ${note}`);
  // On the screen, the newline after encoded text is no part of what the user copies.
  const size = screen && job.action === "encode" ? Math.max(0, bytesWritten - 1) : bytesWritten;
  const saved = job.output === undefined ? "" : `, saved to ${job.output}`;
  prompts.say(`${formatSize(input.size)} in, ${formatSize(size)} out${saved}`);
  prompts.say(`Command: ${shellCommand(job)}`);
  return shown?.exact ?? true;
}

/** After a failure, the job to try next, or undefined to ask for another input. */
async function askRemedy(prompts: Prompts, job: Job, error: unknown): Promise<Job | undefined> {
  prompts.complain(error);
  if (error instanceof IoFailure && error.action === "write") return askDestination(prompts, job);
  const repairs = REPAIRS.filter(([flag]) => `${error}`.includes(flag));
  if (!repairs.length) return;
  return await prompts.choose<Job | undefined>("What now?", [
    ["Give another input", undefined],
    ...repairs.map(([, label, settings]): Choice<Job> => [label, { ...job, ...settings }]),
  ]);
}

/** Returns whether the input led to a result. */
async function tryInput(prompts: Prompts, action: Action, chosen?: Settings): Promise<boolean> {
  const input = await askInput(prompts);
  const settings = chosen ??
    await askCandidate(prompts, input).catch((error) => prompts.complain(error));
  if (!settings) return false;
  let job: Job | undefined = await askDestination(prompts, { ...settings, action, input });
  while (job) {
    try {
      if (await runAndShow(prompts, job)) return true;
      if (!await prompts.confirm("Save the whole result to a file?", true)) return true;
      job = { ...job, output: await askOutputPath(prompts) };
    } catch (error) {
      job = await askRemedy(prompts, job, error);
    }
  }
  return false;
}

export async function runUi(host: Host): Promise<void> {
  const prompts = new Prompts(host);
  prompts.say(`basewise ${version}. Arrows move, Enter picks, Ctrl-C leaves.`);
  do {
    const action = await prompts.choose<Action>("Encode or decode?", [["Encode", "encode"], [
      "Decode",
      "decode",
    ]]);
    const variant = await askVariant(prompts, action);
    const settings = variant && action === "encode" ? await askPadding(prompts, variant) : variant;
    while (!await tryInput(prompts, action, settings));
  } while (await prompts.confirm("Another round?", true));
}

// The questions before a result.
import { traitsOf } from "../engine/known_codecs.ts";
import { checkSettings } from "../job/check.ts";
import type { Action, Input, Job, Settings } from "../job/job.ts";
import { needsPrefix } from "../job/swap.ts";
import { codecOf, usualPadding, variantOf, VARIANTS } from "../job/variants.ts";
import { edit } from "./editor.ts";
import { tryJob } from "./outcome.ts";
import { askInputFile } from "./paths.ts";
import { askLine, type Choice, choose } from "./prompts.ts";
import { previewRows } from "./show.ts";
import type { Terminal } from "./terminal.ts";

/** A job before it has its input. */
export type Plan = Omit<Job, "input">;

/** Gives undefined where the user goes back. */
export type Ask = () => Settings | undefined | Promise<Settings | undefined>;

// A preview must keep up with typing, and base58 takes more than linear time.
const MAX_PREVIEWED = 4_000_000;
const MAX_PREVIEWED_NUMBER = 20_000;
const PREVIEW_BYTES = 0x2000;

export function variantChoice<Value>(
  name: string,
  description: string,
  value: Value,
): Choice<Value> {
  return [`${name.padEnd(16)} ${description}`, value, name];
}

/** Asks for one setting's value until it is valid. */
export function askSetting(
  terminal: Terminal,
  plan: Plan,
  title: string,
  toSettings: (line: string) => Settings,
): Promise<Settings | undefined> {
  return askLine(terminal, { title }, (line) => {
    const settings = toSettings(line);
    checkSettings(plan.action, { ...plan, ...settings });
    return settings;
  });
}

export async function withPrefix(terminal: Terminal, plan: Plan): Promise<Plan | undefined> {
  if (!needsPrefix(plan)) return plan;
  const prefix = await askSetting(
    terminal,
    plan,
    "The prefix, such as npub or bc",
    (prefix) => ({ prefix }),
  );
  return prefix && { ...plan, ...prefix };
}

/** For decoding, "not sure" is a plan with the action `inspect`. */
export async function askVariant(terminal: Terminal, action: Action): Promise<Plan> {
  const asking = (title: string, toSettings: (line: string) => Settings): Ask => () =>
    askSetting(terminal, { action }, title, toSettings);
  const choices = VARIANTS.map(({ name, description }) =>
    variantChoice<Ask>(name, description, () => ({ type: name }))
  );
  choices.push(
    variantChoice(
      "custom",
      "your own alphabet",
      asking("The alphabet's symbols, in order", (alphabet) => ({ alphabet })),
    ),
  );
  if (action === "encode") {
    choices.push(
      variantChoice<Ask>(
        "data URL",
        "base64 with its media type, for HTML and CSS",
        () => ({ dataUrl: true }),
      ),
      variantChoice(
        "PEM",
        "base64 between BEGIN and END lines",
        asking("Label, such as CERTIFICATE", (pem) => ({ pem })),
      ),
    );
  } else {
    const inspecting: Ask = () => ({ action: "inspect" } as Plan);
    choices.splice(1, 0, variantChoice("not sure", "look at the text and suggest", inspecting));
  }
  while (true) {
    const settings =
      await (await choose(terminal, "Which variant? Type to search", choices, true))();
    const plan = settings && await withPrefix(terminal, { action, ...settings });
    if (plan) return plan;
  }
}

/** Asks only where the variant has the choice, and sets only what differs from its default. */
export async function askPadding(terminal: Terminal, plan: Plan): Promise<Plan> {
  const usual = plan.action === "encode" ? usualPadding(plan) : undefined;
  if (usual === undefined) return plan;
  const choices: Choice<boolean>[] = [["Yes", true], ["No", false]];
  const padding = await choose(
    terminal,
    "Pad the end with =?",
    usual ? choices : choices.reverse(),
  );
  return { ...plan, padding: padding === usual ? undefined : padding };
}

export async function askText(
  terminal: Terminal,
  plan: Plan,
  initial = "",
): Promise<Input | undefined> {
  const { name } = variantOf(plan);
  const limit = plan.action === "inspect" || traitsOf(codecOf(plan)).checkWholeSize
    ? MAX_PREVIEWED_NUMBER
    : MAX_PREVIEWED;
  const titles = {
    encode: `Text to encode as ${name}`,
    decode: `Text to decode from ${name}`,
    inspect: "Text to look at",
  };
  const text = await edit(terminal, {
    title: titles[plan.action],
    hint: "Type or paste. Enter finishes, Ctrl-J adds a line, Esc goes back",
    initial,
    manyLines: true,
    async below(text, rows) {
      if (text.length > limit) return terminal.message("The result comes after Enter.", "dim");
      const job: Job = { ...plan, input: { kind: "text", text } };
      return text
        ? previewRows(terminal, await tryJob(terminal.host, job, PREVIEW_BYTES), rows)
        : [];
    },
  });
  return text === undefined ? undefined : { kind: "text", text };
}

export async function askInput(terminal: Terminal, plan: Plan): Promise<Input> {
  while (true) {
    const typed = await choose(terminal, "Where is the input?", [["Type or paste it", true], [
      "In a file",
      false,
    ]]);
    const input = await (typed ? askText(terminal, plan) : askInputFile(terminal));
    if (input) return input;
  }
}

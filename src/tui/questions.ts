// The questions that build a job.
import { CHARSETS } from "../engine/charset.ts";
import { schemeOf } from "../engine/codec.ts";
import { codecs } from "../codecs/registry.ts";
import { columnsOf } from "../cli/command.ts";
import { HINTS } from "../cli/help.ts";
import {
  type Action,
  checkSettings,
  codecOf,
  type Input,
  type Job,
  paddingOf,
  type Settings,
} from "../job/job.ts";
import { askInputPath, askOutputPath } from "./paths.ts";
import type { Choice, Prompts } from "./prompts.ts";

type Ask = () => Settings | undefined | Promise<Settings | undefined>;

function row(name: string, hint: string): string {
  return `${name.padEnd(16)} ${hint}`;
}

/** Asks for one setting's value until it is valid. */
function askSetting(
  prompts: Prompts,
  action: Action,
  question: string,
  toSettings: (line: string) => Settings,
): Promise<Settings> {
  return prompts.line(question, (line) => {
    const settings = toSettings(line);
    checkSettings(action, settings);
    return settings;
  });
}

/** Gives undefined for "not sure". */
export async function askVariant(prompts: Prompts, action: Action): Promise<Settings | undefined> {
  const choices = [...codecs.keys()].map((
    type,
  ): Choice<Ask> => [row(type, HINTS[type]), () => ({ type })]);
  const ask = (question: string, toSettings: (line: string) => Settings) => () =>
    askSetting(prompts, action, question, toSettings);
  choices.push([
    row("custom", "your own alphabet"),
    ask("The alphabet's symbols, in order", (alphabet) => ({ alphabet })),
  ]);
  if (action === "encode") {
    choices.push(
      [
        row("data URL", "base64 with its media type, for HTML and CSS"),
        ask(
          "Media type (empty to detect it)",
          (line) => ({ dataUrl: true, mediaType: line || undefined }),
        ),
      ],
      [
        row("PEM", "base64 between BEGIN and END lines"),
        ask("Label, such as CERTIFICATE", (pem) => ({ pem })),
      ],
    );
  } else choices.splice(1, 0, [row("not sure", "look at the text and suggest"), () => undefined]);
  return (await prompts.choose("Which variant?", choices))();
}

/** Asks only where the variant has the choice, and sets only what differs from its default. */
export async function askPadding(prompts: Prompts, settings: Settings): Promise<Settings> {
  const scheme = schemeOf(codecOf(settings));
  const fixed = settings.dataUrl || settings.pem !== undefined;
  if (scheme.padded === undefined || scheme.groupBytes === 1 || fixed) return settings;
  const usual = paddingOf(settings) ?? scheme.padded;
  const padding = await prompts.confirm("Pad the end with =?", usual);
  return padding === usual ? settings : { ...settings, padding };
}

export async function askInput(prompts: Prompts): Promise<Input> {
  const typed = await prompts.choose("Where is the input?", [["Type or paste it", true], [
    "In a file",
    false,
  ]]);
  return typed
    ? { kind: "text", text: await prompts.text("Type or paste the text") }
    : { kind: "file", path: await askInputPath(prompts) };
}

/** The two answers to an error that names these flags. */
export const REPAIRS: [flag: string, label: string, settings: Settings][] = [
  ["--plus-for-space", "Read each space as a lost +", { plusForSpace: true }],
  ["--ignore-garbage", "Skip spaces and foreign characters", { ignoreGarbage: true }],
];

async function askOption(prompts: Prompts, job: Job): Promise<Job> {
  const charset: Choice<Ask> = ["Charset of the text inside", async () => ({
    charset: await prompts.choose(
      "Which charset?",
      CHARSETS.map((name): Choice<string> => [name, name]),
    ),
  })];
  const choices: Choice<Ask>[] = job.action === "encode"
    ? [
      [
        "Wrap lines",
        () => prompts.line("Columns in a line", (line) => ({ wrap: columnsOf(line) })),
      ],
      ["Drop one final line end first", () => ({ trim: true })],
    ]
    : [
      ["Strict: repair nothing", () => ({ strict: true })],
      ...REPAIRS.map(([, label, settings]): Choice<Ask> => [label, () => settings]),
    ];
  const ask = await prompts.choose("Which option?", [charset, ...choices, ["None", () => ({})]]);
  const changed = { ...job, ...await ask() };
  try {
    checkSettings(changed.action, changed);
    return changed;
  } catch (error) {
    prompts.complain(error);
    return job;
  }
}

export async function askDestination(prompts: Prompts, job: Job): Promise<Job> {
  const destination = await prompts.choose("Where should the result go?", [
    ["To the screen", "screen"],
    ["To a file", "file"],
    ["More options first", "options"],
  ]);
  if (destination === "options") return askDestination(prompts, await askOption(prompts, job));
  return { ...job, output: destination === "file" ? await askOutputPath(prompts) : undefined };
}

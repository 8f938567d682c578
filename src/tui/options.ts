// Everything that is not asked before the result.
import { traitsOf } from "../engine/known_codecs.ts";
import { CHARSET_NAMES, labelsOf } from "../job/charsets/labels.ts";
import { checkSettings, columnsOf } from "../job/check.ts";
import { type Job, SETTINGS, type Settings, UsageError } from "../job/job.ts";
import { plainMessageOf } from "../job/remedies.ts";
import { codecOf, usualPadding, variantOf, VARIANTS } from "../job/variants.ts";
import { type Choice, choose } from "./prompts.ts";
import {
  type Ask,
  askPadding,
  askSetting,
  askVariant,
  type Plan,
  variantChoice,
  withPrefix,
} from "./questions.ts";
import type { Terminal } from "./terminal.ts";

const SWITCHES: [keyof Settings, string][] = [
  ["lines", "One value a line"],
  ["trim", "Drop one final line end first"],
  ["inflate", "Unpack gzip, zlib or deflate"],
  ["deep", "Take off every proven layer"],
  ["strict", "Strict: repair nothing"],
  ["join", "Read uneven lines as one value"],
  ["plusForSpace", "Read each space as a lost +"],
  ["ignoreGarbage", "Skip spaces and foreign characters"],
];

const NO_VARIANT: Settings = {
  type: undefined,
  alphabet: undefined,
  prefix: undefined,
  padding: undefined,
  dataUrl: undefined,
  mediaType: undefined,
  pem: undefined,
};

function choicesFor(terminal: Terminal, plan: Plan): Choice<Ask>[] {
  const row = (setting: keyof Settings, label: string, ask: Ask, unset = "none"): Choice<Ask>[] =>
    SETTINGS[plan.action].includes(setting)
      ? [[`${label}: ${plan[setting] === true ? "on" : plan[setting] ?? unset}`, ask]]
      : [];
  const asking = (title: string, toSettings: (line: string) => Settings): Ask => () =>
    askSetting(terminal, plan, title, toSettings);
  const charsets = CHARSET_NAMES.map((name) =>
    variantChoice<string | undefined>(name, labelsOf(name).slice(1, 5).join(" "), name)
  );
  const targets = VARIANTS.map(({ name, description }) =>
    variantChoice<string | undefined>(name, description, name)
  );
  const padding = plan.action === "encode" ? usualPadding(plan) : undefined;
  return [
    [
      `Variant: ${variantOf(plan).name}`,
      async () => ({ ...NO_VARIANT, ...await askVariant(terminal, plan.action) }),
    ],
    ...padding === undefined
      ? []
      : [[`Padding: ${plan.padding ?? padding ? "on" : "off"}`, () =>
        askPadding(terminal, plan)] as Choice<Ask>],
    ...plan.action === "encode"
      ? row(
        "wrap",
        "Wrap lines",
        asking(
          "Columns in a line (empty for the usual)",
          (line) => ({ wrap: line ? columnsOf(line) : undefined }),
        ),
        `${traitsOf(codecOf(plan)).wrap ?? "none"}`,
      )
      : [],
    ...row(
      "charset",
      "Charset of the text inside",
      async () => ({
        charset: await choose(terminal, "Which charset? Type to search", [
          variantChoice("none", "the bytes as they are", undefined),
          ...charsets,
        ], true),
      }),
    ),
    ...plan.dataUrl
      ? row(
        "mediaType",
        "Media type",
        asking("Media type (empty to detect it)", (line) => ({ mediaType: line || undefined })),
        "detected",
      )
      : [],
    ...row(
      "field",
      "Named value",
      asking("Its name or dotted path (empty for none)", (line) => ({ field: line || undefined })),
    ),
    ...row("to", "Write the bytes in", async () => ({
      prefix: undefined,
      to: await choose(terminal, "Which codec? Type to search", [
        variantChoice("none", "the bytes themselves", undefined),
        ...targets,
      ], true),
    })),
    ...SWITCHES.flatMap(([setting, label]) =>
      row(setting, label, () => ({ [setting]: plan[setting] ? undefined : true }), "off")
    ),
    ["Back", () => undefined],
  ];
}

/** The job with other settings, if they can work. */
export async function changed(
  terminal: Terminal,
  job: Job,
  settings: Settings,
): Promise<Job | undefined> {
  const plan = await withPrefix(terminal, { ...job, ...settings });
  if (!plan) return undefined;
  try {
    if (plan.action !== "inspect") checkSettings(plan.action, plan);
    return { ...plan, input: job.input };
  } catch (error) {
    if (!(error instanceof UsageError)) throw error;
    terminal.say(`! ${plainMessageOf(error)}`, "red");
  }
}

export async function askOption(terminal: Terminal, job: Job): Promise<Job | undefined> {
  const settings = await (await choose(terminal, "Which option?", choicesFor(terminal, job)))();
  return settings && changed(terminal, job, settings);
}

// Runs of the command line, with what each must give.
import cliCases from "../data/cli_cases.json" with { type: "json" };
import codecCases from "../data/codec_cases.json" with { type: "json" };
import damageCases from "../data/damage_cases.json" with { type: "json" };
import embeddedCases from "../data/embedded_cases.json" with { type: "json" };
import pasteCases from "../data/paste_cases.json" with { type: "json" };
import readerCases from "../data/reader_cases.json" with { type: "json" };
import treeCases from "../data/tree_cases.json" with { type: "json" };
import ulidMultibaseBase45Cases from "../data/ulid_multibase_base45_cases.json" with {
  type: "json",
};
import verbatimCases from "../data/verbatim_cases.json" with { type: "json" };

type Texts =
  | "stdin"
  | "stdinHex"
  | "stdout"
  | "stdoutHex"
  | "stdoutMatches"
  | "stderrMatches"
  | "stderrLacks"
  | "orRefusal";

export type Case = { name: string; args: string[]; exit: number } & Partial<Record<Texts, string>>;

export const CASES: Case[] = [
  ...cliCases,
  ...pasteCases,
  ...readerCases,
  ...embeddedCases,
  ...codecCases,
  ...treeCases,
  ...damageCases,
  ...ulidMultibaseBase45Cases,
  ...verbatimCases,
];

// The scripts that every host runs, and what they give on the source.
import { assertEquals } from "@std/assert";
import denoConfig from "../../deno.json" with { type: "json" };
import * as source from "../../mod.ts";
import { callExports, callWebExports } from "./hosts/calls.js";
import { sample } from "./hosts/sample.js";
import { survey } from "./hosts/survey.js";
import { ROOT } from "./support.ts";

const read = (path: string) => Deno.readTextFileSync(`${ROOT}${path}`);

const texts: string[] = [...Deno.readDirSync(`${ROOT}tests/data`)]
  .map(({ name }) => name)
  .filter((name) => name.endsWith("_cases.json"))
  .sort()
  .flatMap((name) => JSON.parse(read(`tests/data/${name}`)))
  .flatMap(({ stdin, text }) => stdin ?? text ?? []);

export const SCRIPTS = {
  "texts.js": `export const texts = ${JSON.stringify(texts)};`,
  ...Object.fromEntries(
    ["sample.js", "survey.js", "entries.js", "calls.js"].map((
      name,
    ) => [name, read(`npm/tests/hosts/${name}`)]),
  ),
};

const names: Record<string, string[]> = {};
for (const [path, file] of Object.entries(denoConfig.exports)) {
  if (path === "." || path === "./cli") continue;
  names[path.slice(2)] = Object.keys(await import(`../../${file}`));
}

const EXPECTED = {
  sample: sample(source),
  survey: JSON.parse(survey(source, texts)),
  entries: { names, extended: "Zmln" },
  calls: JSON.parse(callExports(source)),
  webCalls: await callWebExports(source),
};

/** A module that prints one line for each script. Bundlers need each entry point spelled out. */
export const USE_ALL = `
  import * as library from "basewise";
  ${
  Object.keys(names).map((name, at) => `import * as part${at} from "basewise/${name}";`).join("\n")
}
  import "basewise/global";
  import { callExports, callWebExports } from "./calls.js";
  import { checkEntries } from "./entries.js";
  import { sample } from "./sample.js";
  import { survey } from "./survey.js";
  import { texts } from "./texts.js";
  const show = typeof console === "undefined" ? print : console.log;
  const modules = { basewise: library, ${
  Object.keys(names).map((name, at) => `"basewise/${name}": part${at}`)
} };
  show(sample(library));
  show(survey(library, texts));
  show(checkEntries((name) => modules[name]));
  show(callExports(library));`;

/** The same, and then the exports that need streams and Blob. */
export const USE_ALL_ON_WEB = `${USE_ALL} callWebExports(library).then(show);`;

/** Checks what USE_ALL printed. */
export function checkOutput(output: string) {
  const [sampled, surveyed, entries, calls] = output.split("\n");
  assertEquals(sampled, EXPECTED.sample);
  JSON.parse(surveyed).forEach((result: unknown, at: number) =>
    assertEquals(result, EXPECTED.survey[at], texts[at])
  );
  assertEquals(JSON.parse(entries), EXPECTED.entries);
  assertEquals(JSON.parse(calls), EXPECTED.calls);
}

/** Checks what USE_ALL_ON_WEB printed. */
export function checkWebOutput(output: string) {
  checkOutput(output);
  assertEquals(output.split("\n")[4], EXPECTED.webCalls);
}

// `find` and `decode` are views of one tree, so they give one answer.
import { assertEquals } from "@std/assert";
import { gzipSync } from "node:zlib";
import { base64, base64url } from "../../mod.ts";
import { findStage } from "../../src/job/find/find.ts";
import type { Placed } from "../../src/views/find/listing.ts";
import findCases from "../data/find_cases.json" with { type: "json" };
import wrappedCases from "../data/wrapped_cases.json" with { type: "json" };
import { utf8 } from "../support/bytes.ts";
import { CASES } from "../support/cases.ts";
import { findIn, read } from "../support/paste.ts";
import { Random } from "../support/random.ts";

const random = new Random(1);
const KEY = random.noise(100);
const wrapped = (width: number, between: string) =>
  base64.encode(KEY, { wrap: width }).replaceAll("\n", between);
const DER = "302a300506032b6570032100" + "9f3b".repeat(16);

const KINDS: [text: string, names: string[]][] = [
  ['{"kind" : "Secret", "data" : {"pin" : "MTIz"}}', ["pin"]],
  ['<img src="data:image/png;Base64,AAE=">', ["src"]],
  [`key: |\n  ${wrapped(48, "\n  ")}\nnext: 1\n`, ["key"]],
  [`t=${base64url.encode('{"typ":"JWT"}')}.${base64url.encode('{"n":1}')}.c2ln`, [
    "t.header",
    "t.payload",
  ]],
  [`<key>\r  ${wrapped(64, "\r  ")}\r</key>\r`, ["key"]],
  [`config: ${base64.encode(gzipSync(`{"auth":"${base64.encode(KEY)}"}`))}`, ["config", "auth"]],
  ["module=0061736d0100000001070160027f7f017f", ["module"]],
  [`key=${DER}`, ["key"]],
  [`begin 644 a b.bin\n${`M${"%41&#65;\\/!.".repeat(5)}\n`.repeat(40)}\`\nend`, ["a b.bin"]],
  [`begin 644 dots\n${`M${"!.".repeat(30)}\n`.repeat(900)}\`\nend`, ["dots"]],
  [`begin-base64 600 key\n${wrapped(60, "\n")}\n====`, ["key"]],
  [`<img src="data:image/svg+xml,<svg>${"\n  <g> </g>".repeat(500)}</svg>">`, ["src"]],
  [`a{mask:url("data:image/svg+xml,%3Cimage href='data:image/png;base64,AAE='/%3E")}`, [
    "mask",
    "href",
  ]],
];

const TEXTS = [
  ...KINDS.map(([text]) => text),
  ...[...findCases, ...wrappedCases].map(({ text }) => text),
  ...CASES.filter(({ args }) => !args.includes("encode")).flatMap(({ stdin }) => stdin ?? []),
];
// Each half of it is longer than any window of context.
const OTHER_TEXT = "The orchard opens at nine, and the cellar is locked (see page 4).\n".repeat(
  2300,
);
const amongOtherText = (text: string) => `${OTHER_TEXT}\n${text}\n\n${OTHER_TEXT}`;

async function streamed(text: string) {
  const all: Placed[] = [];
  for await (const values of findStage(random.cut(utf8(text), 70_000))) all.push(...values);
  return all;
}

const shown = ({ name, layers, bytes }: Placed) => `${name} ${layers} ${base64.encode(bytes)}`;

/** The names of the values with no warning for which `--field` gives other bytes, or none. */
function disagreements(text: string, values: Placed[]) {
  return values.flatMap(({ name, value, warning, layers, outerLayers }) => {
    if (name === undefined || warning) return [];
    const codec = [...outerLayers, ...layers][0].replace(/^(?:base64url|uri|uuencode)$/, "base64");
    const given = (field: string) => read([utf8(text)], codec, { field });
    const { bytes, error = "" } = given(name);
    // Where several values have the name, the refusal offers one name for each.
    const offered = /--field: (.*)/.exec(error)?.[1].split(", ") ?? [];
    const all = [bytes, ...offered.map((field) => given(field).bytes)];
    const agrees = all.includes(base64.encode(value!.bytes())) || error.includes("two readings");
    return agrees
      ? []
      : `${name} in ${JSON.stringify(text.replaceAll(OTHER_TEXT, "")).slice(0, 300)}: ${error}`;
  });
}

for (const [text, names] of KINDS) {
  Deno.test(`find lists ${names} in ${JSON.stringify(text).slice(0, 50)}`, async () => {
    assertEquals((await streamed(amongOtherText(text))).map(({ name }) => name), names);
  });
}

Deno.test("each name that find shows works with --field, and gives the same bytes", async () => {
  const faults = [];
  for (const text of TEXTS) faults.push(...disagreements(text, await findIn(text)));
  assertEquals(faults, []);
});

Deno.test("the same holds among 300 kB of other text, where find lists the same values", async () => {
  const faults = [];
  for (const text of TEXTS) {
    const alone = await findIn(text);
    if (!alone.length) continue;
    const long = amongOtherText(text);
    const values = await streamed(long);
    if (`${values.map(shown)}` !== `${alone.map(shown)}`) {
      faults.push(`others in ${JSON.stringify(text).slice(0, 300)}`);
    } else faults.push(...disagreements(long, values));
  }
  assertEquals(faults, []);
});

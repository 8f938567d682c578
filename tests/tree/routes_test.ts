import { assertMatch } from "@std/assert";
import { base64, codecs, toDataUrl, toPem } from "../../mod.ts";
import { parseCommand } from "../../src/cli/command.ts";
import { HEAD_BYTES } from "../../src/views/decode/stream.ts";
import { CASES } from "../support/cases.ts";
import { fromHex } from "../support/bytes.ts";
import { MODELS } from "../support/model.ts";
import { Random } from "../support/random.ts";
import { checkStreamed, readByEveryRoute } from "../support/routes.ts";

for (const { name, args, stdin, stdinHex, exit } of CASES) {
  const command = exit < 2 && parseCommand(args);
  if (!command || command.kind !== "job") continue;
  const { action, input, type = "base64", lines, ...options } = command.job;
  if (action !== "decode" || input.kind !== "stdin" || lines || !codecs.has(type)) continue;
  Deno.test(`by every route: ${name}`, () => {
    readByEveryRoute(stdin ?? fromHex(stdinHex!), type, options);
  });
}

const DAMAGE = [
  ..."*-_= \t\n%\\&\"'é\u00a0\u200b.:",
  "\r\n\r\n",
  "%0A",
  "%2B",
  "%253D",
  "\\n",
  "&#10;",
  "\x1b[0m",
  "\nZg\nZg\n",
  "Zg==",
  " Zmln",
  "...",
  "-----",
];

Deno.test("a long text that is damaged anywhere gets the verdict of the whole text", () => {
  const random = new Random(4);
  const names = [...codecs.keys()].filter((name) => !MODELS[name].whole);
  for (let round = 0; round < 200; round++) {
    const name = random.below(3) ? "base64" : random.pick(names);
    const size = HEAD_BYTES + 4 * random.below(20_000) + (name === "z85" ? 0 : random.below(4));
    const bytes = random.noise(size);
    const wrap = MODELS[name].literal ? 0 : random.pick([0, 70, 76]);
    const newline = random.pick(["\n", "\r\n"] as const);
    const bare = codecs.get(name)!.encode(bytes, { wrap, newline });
    const forms = [bare, toDataUrl(bytes), toPem(bytes, "A"), toPem(bytes, "A") + toPem([1], "B")];
    let text = name === "base64" ? random.pick(forms) : bare;
    for (let count = random.below(3); count > 0; count--) {
      const at = random.pick([
        random.below(text.length),
        text.length - random.below(40),
        text.length,
      ]);
      text = text.slice(0, at) + random.pick(DAMAGE) + text.slice(at + random.pick([0, 0, 1, 4]));
    }
    const options = random.pick([{}, {}, {}, { ignoreGarbage: true }, { join: true }]);
    checkStreamed(text, name, options);
  }
});

Deno.test("an error after the first escape of a long text has its line and column", () => {
  const lines = (count: number) => `${base64.encode(new Uint8Array(57).fill(7))}\n`.repeat(count);
  const { error } = checkStreamed(`${lines(3000)}Pz4%2B\n${lines(3000)}Pz4%2BZm*n`);
  assertMatch(error!, /^line 6002, column 9: /);
});

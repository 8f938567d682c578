// Wherever the light route answers, the full one must give the same bytes, and have nothing to say.
import { assert, assertEquals, assertRejects } from "@std/assert";
import { base32, base64, base64url, hex } from "../../mod.ts";
import { runCommand } from "../../src/cli/run_command.ts";
import { runLightly } from "../../src/cli/run_lightly.ts";
import { denoHost } from "../../src/host/deno_host.ts";
import type { Host } from "../../src/host/host.ts";
import { readIfShort } from "../../src/host/short_input.ts";
import { MAX_LIGHT_BYTES } from "../../src/job/light.ts";
import { toHex, utf16be, utf16le, utf8 } from "../support/bytes.ts";
import { CASES } from "../support/cases.ts";
import { stdinOf } from "../support/check_case.ts";
import { CONTENTS, SMALLEST_FILE } from "../support/contents.ts";
import { Random } from "../support/random.ts";

const random = new Random(1);
const CODECS = [base64, base64url, base32, hex];

type Route = (host: Host) => Promise<unknown>;

async function outcomeOf(route: Route, args: string[], stdin: Uint8Array, terminals: string[]) {
  const outcome = { stdout: "", stderr: "", failure: "" };
  await route({
    ...denoHost,
    args,
    stdin: {
      read(buffer) {
        const piece = stdin.subarray(0, buffer.length);
        buffer.set(piece);
        stdin = stdin.subarray(piece.length);
        return piece.length;
      },
    },
    stdout: {
      write(bytes) {
        outcome.stdout += toHex(bytes);
        return bytes.length;
      },
    },
    writeError: (text) => outcome.stderr += text,
    isTerminal: (stream) => terminals.includes(stream),
    block: undefined,
  }).catch((error) => outcome.failure = error.message);
  return outcome;
}

/** Compares the two routes, and says whether the light one answered. */
async function isLight(args: string[], stdin = utf8(""), terminals: string[] = []) {
  let answered = true;
  const light: Route = (host) =>
    runLightly(host, (rewound) => {
      answered = false;
      return runCommand(rewound);
    });
  assertEquals(
    await outcomeOf(light, args, stdin, terminals),
    await outcomeOf(runCommand, args, stdin, terminals),
    JSON.stringify([args, toHex(stdin), terminals]),
  );
  return answered;
}

// The wait for input leaves its timer behind, as the program exits.
const test = (name: string, fn: () => Promise<void>) =>
  Deno.test({ name, fn, sanitizeOps: false, sanitizeResources: false });

test("the commonest commands take the light route", async () => {
  for (const line of ["-i x", "-d -i eA==", "encode -t hex -i x", "decode -i MY====== -t base32"]) {
    assert(await isLight(line.split(" "), utf8(""), ["stdin", "stdout", "stderr"]), line);
  }
  assert(await isLight([], utf8("fig\n")));
  assert(await isLight(["--decode"], utf8("Zmln\n"), ["stdout", "stderr"]));
});

test("the routes agree on every case that encodes or decodes a stream", async () => {
  for (const sample of CASES.filter(({ args }) => !args.some((word) => /^-o|^--out/.test(word)))) {
    await isLight(sample.args, stdinOf(sample));
  }
});

test("the routes agree on any arguments", async () => {
  const words = ["encode", "decode", "-d", "--decode", "-i", "-i", "-t", "hex", "HEX", "7878"]
    .concat(["eA==", "", "-", "--", "-q", "a=b\nc", "\ufffd", "deno.json", "-i x", "base64"]);
  let answers = 0;
  for (let round = 0; round < 2000; round++) {
    const args = Array.from({ length: random.below(6) }, () => random.pick(words));
    const terminals = ["stdin", "stdout", "stderr"].filter(() => !random.below(3));
    if (await isLight(args, utf8(random.pick(["eA==\n", "7878", ""])), terminals)) answers++;
  }
  assert(answers > 100, `${answers}`);
});

function anyContent(): Uint8Array {
  const size = random.pick([1, 4, 20, 300, MAX_LIGHT_BYTES]);
  const text = (pieces: ArrayLike<string>) =>
    Array.from({ length: 1 + random.below(size) }, () => random.pick(pieces)).join("");
  return random.pick([
    () => utf8(text("the ripe plum, 42\n")),
    () => utf8(text(["x", "^", "0", "é", "\ufeff", "\r", "\t", "{", "~", "?", "PK", "%PDF-"])),
    () => random.pick([utf16le, utf16be])(text("fig 一")),
    () => random.noise(random.below(size)),
    () => utf8(random.pick(CODECS).encode(anyContent()) + random.pick(["", "\n"])),
    () =>
      random.pick(Object.values(CONTENTS))(random, SMALLEST_FILE)
        .subarray(0, random.pick([8, 60, SMALLEST_FILE])),
  ])();
}

test("the routes agree on any text", async () => {
  // The last two decode to text, and so are stopped only by their look: hex, and bech32.
  const looks = ["null", "TODO", "XXXX", "====", "e341e341", "e30ye30ye30xe30ze30ze301eygja2ky"];
  const answers = new Set<string>();
  for (let round = 0; round < 2000; round++) {
    const codec = random.pick(CODECS);
    let text = random.below(8) ? codec.encode(anyContent()) : random.pick(looks);
    if (!random.below(4)) text = random.mutate(text, ["\n", "\r\n", " ", "=", "-", "+", "a", "é"]);
    text += random.pick(["", "", "\n", "\n", "\r\n", "\n\n"]);
    const args = [random.pick(["decode", "decode", "encode"]), "-t", codec.name];
    const input = random.below(2) ? ["-i", text] : [];
    if (await isLight([...args, ...input], utf8(text), random.pick([[], ["stdout", "stderr"]]))) {
      answers.add(`${args} ${input.length}`);
    }
  }
  assertEquals(answers.size, 2 * CODECS.length * 2);
});

test("input that is late, or fails, is read again as it was", async () => {
  const buffer = new Uint8Array(8);
  const { promise, resolve } = Promise.withResolvers<number>();
  const counts = [2, promise, 0];
  const late = await readIfShort({ read: () => counts.shift()! }, buffer.length);
  resolve(3);
  assertEquals(late.whole, undefined);
  for (const count of [2, 3, 0]) assertEquals(await late.again.read(buffer), count);

  const failed = await readIfShort({ read: () => Promise.reject(new Error("no")) }, buffer.length);
  await assertRejects(async () => await failed.again.read(buffer), Error, "no");
});

import dotenv from "dotenv";
// @ts-types="../support/untyped.d.ts"
import ini from "ini";
import { assert, assertEquals } from "@std/assert";
import { base64, base64url, codecs } from "../../mod.ts";
import { utf8 } from "../support/bytes.ts";
import { Comparison, encodedValue, leavesOf } from "../support/oracles.ts";
import { read } from "../support/paste.ts";
import { Random } from "../support/random.ts";

// Some are valid base64 with a "=" after them.
const NAMES = "API_KEY KEY db2 token dbHost PORT S3_URL a.b x-y TLS k8sNode user 2FA_KEY AWS_KEY_ID"
  .split(" ");
const TEXTS = [
  "",
  "",
  "",
  "a b",
  "a#b",
  "a;b",
  "a ; b",
  "a=b",
  "it's",
  "a\\b",
  "a\\nb",
  "$HOME",
  "é",
];

function valueOf(random: Random) {
  return random.below(2) ? encodedValue(random) : random.pick(TEXTS);
}

function compare(comparison: Comparison, text: string, parsed: object) {
  for (const [path, value] of leavesOf(parsed)) {
    if (typeof value !== "string") continue;
    comparison.check(text, path, value);
    comparison.check(text, path, value, "uri");
  }
}

function namesOf(random: Random) {
  return [...new Set(Array.from({ length: 2 + random.below(5) }, () => random.pick(NAMES)))];
}

Deno.test("each variable has the value that dotenv gives it", () => {
  const random = new Random(1);
  const comparison = new Comparison();
  for (let round = 0; round < 1500; round++) {
    const lines = namesOf(random).map((name) => {
      const quote = random.pick(["", "", "", '"', "'", "`"]);
      const start = random.pick(["", "", "", "export ", "  ", "# a=b\n", "\n"]);
      const end = random.pick(["", "", "", " ", " # note"]);
      return `${start}${name}=${quote}${valueOf(random)}${quote}${end}`;
    });
    const text = lines.join(random.pick(["\n", "\r\n"]));
    compare(comparison, text, dotenv.parse(text));
  }
  comparison.assertGiven(0.8);
});

Deno.test("each value is the one that ini gives, in files that it wrote and that people write", () => {
  const random = new Random(2);
  const comparison = new Comparison();
  const section = () => Object.fromEntries(namesOf(random).map((name) => [name, valueOf(random)]));
  for (let round = 0; round < 800; round++) {
    const options = { whitespace: !!random.below(2), align: !random.below(4), newline: true };
    const written = ini.stringify({ main: section(), "remote one": section() }, options);
    // ini keeps the quotes of a value that a comment follows, which nobody means.
    const comment = (line: string) =>
      line.endsWith('"') ? "" : random.pick(["", "", " ; note", " # note"]);
    const text = written.replace(
      /^\w.*/gm,
      (line: string) => random.pick(["", "", "\t", "; note\n"]) + line + comment(line),
    );
    compare(comparison, text, ini.parse(text));
  }
  comparison.assertGiven(0.8);
});

Deno.test("a wrapped value is read whole, or refused, and nearly always read", () => {
  const random = new Random(3);
  let refused = 0;
  for (let round = 0; round < 2000; round++) {
    const noise = random.noise(50 + random.below(150));
    const bytes = random.below(2) ? noise : noise.map((byte) => 97 + byte % 26);
    const codec = random.pick([
      base64,
      base64,
      base64url,
      codecs.get("hex")!,
      codecs.get("base32")!,
    ]);
    const lines = codec.encode(bytes, { wrap: random.pick([60, 64, 76]) });
    const text = random.pick([
      `CERT=${lines}\nAPI_KEY=\nPORT=80\n`,
      `[tls]\nCERT = ${lines.replaceAll("\n", "\n\t")}\nport = 80\n`,
      `[tls]\nCERT =\n  ${lines.replaceAll("\n", "\n  ")}\n`,
    ]);
    const result = read([utf8(text)], codec.name, { field: "CERT" });
    if (result.error) refused++;
    else assertEquals(result.bytes, base64.encode(bytes), text);
  }
  assert(refused < 40, `${refused}`);
});

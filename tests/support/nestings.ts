// Random bytes in random wrappers, and damage to them.
import { base64, codecs, hex, toPem } from "../../mod.ts";
import { fromUtf8, utf8 } from "./bytes.ts";
import { read } from "./paste.ts";
import { Random } from "./random.ts";

type Wrap = (text: string) => string;

const indent: Wrap = (text) => text.replace(/^|\n/g, "$&    ");

function dump(bytes: Uint8Array, width: number, group: number, withText: boolean) {
  let text = "";
  for (let at = 0; at < bytes.length; at += width) {
    const row = bytes.subarray(at, at + width);
    const groups = hex.encode(row).replace(new RegExp(`.{${2 * group}}`, "g"), "$& ");
    const column = withText ? `  ${String.fromCharCode(...row).replace(/[^ -~]/g, ".")}` : "";
    text += `${at.toString(16).padStart(8, "0")}: ${
      groups.padEnd(2 * width + width / group)
    }${column}\n`;
  }
  return text;
}

const FORMS: [codec: string, write: (bytes: Uint8Array, random: Random) => string][] = [
  [
    "base64",
    (bytes, random) =>
      base64.encode(bytes, { wrap: random.pick([0, 10, 64, 76]), padding: !!random.below(3) }),
  ],
  ["base64", (bytes) => codecs.get("base64url")!.encode(bytes)],
  ["base64", (bytes) => `data:video/webm;codecs=vp8,opus;base64,${base64.encode(bytes)}`],
  ["base64", (bytes) => toPem(bytes, "DATA")],
  ["base64", (bytes) => toPem(bytes, "DATA").replaceAll("\n", "n")],
  [
    "base64",
    (bytes) =>
      `Content-Transfer-Encoding:\r\n base64\r\n\r\n${codecs.get("base64mime")!.encode(bytes)}`,
  ],
  ["base64", (bytes) => `Authorization: Basic ${base64.encode(bytes)}`],
  ["base64", (bytes) => `=?UTF-8?B?${base64.encode(bytes)}?=`],
  [
    "base64",
    (bytes) => `dn: a\ncn:: ${base64.encode(bytes, { wrap: 40 }).replaceAll("\n", "\n ")}`,
  ],
  [
    "base64",
    (bytes, random) =>
      random.cut(bytes, 9).map((piece) => base64.encode(piece)).join(random.pick(["", "\n"])),
  ],
  ["base32", (bytes) => codecs.get("base32")!.encode(bytes).toLowerCase().replace(/.{4}/g, "$& ")],
  ["base58", (bytes) => codecs.get("base58")!.encode(bytes)],
  [
    "hex",
    (bytes, random) =>
      dump(bytes, random.pick([8, 16, 32]), random.pick([1, 2, 4]), !!random.below(2)),
  ],
  ["hex", (bytes, random) => hex.encode(bytes).match(/../g)!.join(random.pick(": -"))],
  ["hex", (bytes) => `{ 0x${hex.encode(bytes).match(/../g)!.join(", 0x")} }`],
];

const WRAPS: Wrap[] = [
  JSON.stringify,
  encodeURIComponent,
  indent,
  (text) => JSON.stringify({ data: { value: text } }, null, 2),
  (text) => `export SOME_VALUE=${JSON.stringify(text)}\n`,
  (text) => `value: |\n${indent(text)}\n`,
  (text) => `https://example.org/a?value=${encodeURIComponent(text)}`,
  (text) => `\x1b[32m${text}\x1b[0m`,
  (text) => `\`\`\`\n${text}\n\`\`\``,
  (text) => text.replace(/[&<>"\n+=]/g, (character) => `&#${character.charCodeAt(0)};`),
  (text) => `${text}%\n`,
];

function nested(random: Random) {
  const bytes = (random.below(3) ? random.bytes : random.noise).call(
    random,
    1 + random.below(random.pick([6, 40, 200])),
  );
  const [codec, write] = random.pick(FORMS);
  let text = write(bytes, random);
  for (let depth = random.below(4); depth > 0; depth--) text = random.pick(WRAPS)(text);
  return { bytes, codec, text };
}

/** Throws where other bytes come out. Gives the share that was read, and not refused. */
export function checkNestings(seed: number, rounds: number) {
  const random = new Random(seed);
  let decoded = 0;
  for (let round = 0; round < rounds; round++) {
    const { bytes, codec, text } = nested(random);
    const result = read([utf8(text)], codec);
    if (result.error) continue;
    if (result.bytes !== base64.encode(bytes)) {
      throw new Error(
        `${codec} ${JSON.stringify(text)} gave ${JSON.stringify(result)}, not ${
          base64.encode(bytes)
        }`,
      );
    }
    decoded++;
  }
  return decoded / rounds;
}

const DAMAGE = [
  ..."\"'\\% \r\n\t-_=.:*é\0x0{}[],&#;|>?\x1b",
  "\\u00",
  "-----",
  "\n*\n",
  "\n\n",
  "--",
  ": ",
  "::",
];

/** Throws for a crash. A refusal is fine. */
export function fuzz(seed: number, rounds: number) {
  const random = new Random(seed);
  for (let round = 0; round < rounds; round++) {
    const { codec, text } = nested(random);
    let damaged = random.below(4)
      ? text
      : text.slice(random.below(text.length)) + nested(random).text;
    for (let count = random.below(3); count >= 0; count--) damaged = random.mutate(damaged, DAMAGE);
    const name = random.below(5) ? codec : random.pick([...codecs.keys()]);
    const options = random.pick([{}, {}, { field: "value" }, { ignoreGarbage: true }, {
      join: true,
    }]);
    try {
      read([utf8(damaged)], name, options);
    } catch (cause) {
      throw new Error(`${name} ${JSON.stringify([fromUtf8(utf8(damaged)), options])}`, { cause });
    }
  }
}

// For a long run: npm run deno -- run tests/support/nestings.ts SEED ROUNDS
if (import.meta.main) {
  const [seed, rounds] = Deno.args.map(Number);
  console.log(`read ${checkNestings(seed, rounds)} of the nestings`);
  fuzz(seed, rounds);
}

// Files from the real writers must come back whole, and damaged ones must not pass for whole.
import { assert, assertEquals, assertMatch } from "@std/assert";
import { gzipSync } from "node:zlib";
import { base64, findEncoded, replaceEncoded } from "../../mod.ts";
import { findStage } from "../../src/job/find/find.ts";
import { fromUtf8, utf8 } from "../support/bytes.ts";
import { cli, finish, folderWith, lacks, start } from "../support/cli.ts";
import { findIn, read } from "../support/paste.ts";
import { Random } from "../support/random.ts";

const NAME = "my file.bin";
const python = (hasBackticks: string) => [
  "python3",
  "-c",
  `import binascii, sys
print("begin 644 ${NAME}")
while piece := sys.stdin.buffer.read(45):
    print(binascii.b2a_uu(piece, backtick=${hasBackticks}).decode(), end="")
print(binascii.b2a_uu(b"", backtick=${hasBackticks}).decode() + "end")`,
];
const CLASSIC = ["uuencode", NAME];
const WRITERS: Record<string, string[]> = {
  "sharutils": CLASSIC,
  "sharutils -m": ["uuencode", "-m", NAME],
  "sharutils -e": ["uuencode", "-e", NAME],
  "Python with spaces": python("False"),
  "Python with backticks": python("True"),
  "Perl": ["perl", "-0777", "-e", `print "begin 644 ${NAME}\\n", pack("u", <STDIN>), "end\\n"`],
};
const HEADERS = "From: a@example.org\nSubject: plums\nMIME-Version: 1.0\n";
const multipart = (first: string, second: string) =>
  `${HEADERS}Content-Type: multipart/mixed; boundary=b\n\n--b\n${first}\n--b\n${second}\n--b--\n`;
const PLACES: Record<string, (block: string) => string> = {
  "alone": (block) => block,
  "CRLF": (block) => block.replaceAll("\n", "\r\n"),
  "stripped": (block) => block.replace(/ +$/gm, ""),
  "prose": (block) => `Here it is:\n\n${block}\nBye\n`,
  "quoted": (block) => `You wrote:\n${block.replace(/^(?=.)/gm, "> ")}`,
  "indented": (block) => `Run this\n\n${block.replace(/^(?=.)/gm, "    ")}`,
  "mail": (block) => `${HEADERS}\nSee below.\n\n${block}`,
  "7bit mail": (block) => `${HEADERS}Content-Transfer-Encoding: 7bit\n\nSee below.\n\n${block}`,
  "mail part": (block) =>
    multipart(
      "Content-Transfer-Encoding: quoted-printable\n\ncaf=C3=A9",
      `Content-Type: application/x-thing; name="${NAME}"\nContent-Transfer-Encoding: x-uuencode\n\n${block}`,
    ),
};
const ignore = lacks("uuencode") || lacks("python3") || lacks("perl");

async function output(words: string[], input: Uint8Array | string) {
  const { code, bytes, stderr } = await finish(start(words), input);
  assertEquals(code, 0, stderr);
  return bytes;
}

const written = async (bytes: Uint8Array, words = CLASSIC) => fromUtf8(await output(words, bytes));

for (const [writer, words] of Object.entries(WRITERS)) {
  Deno.test(`a file from ${writer} is read and changed in every place`, { ignore }, async () => {
    const random = new Random(3);
    for (const length of [0, 1, 2, 44, 45, 46, 90, 700, 9000]) {
      const [bytes, fresh] = [random.bytes(length), random.noise(random.below(200))];
      const [block, expected] = [await written(bytes, words), base64.encode(bytes)];
      for (const [place, around] of Object.entries(PLACES)) {
        const [text, where] = [around(block), `${length} bytes, ${place}`];
        for (const field of [undefined, NAME]) {
          const { bytes, error, warnings } = read([utf8(text)], "base64", { field });
          assertEquals([bytes, error, warnings], [expected, undefined, ""], where);
        }
        const listed = async (text: string) =>
          (await findIn(text)).map(({ name, bytes, warning }) => [name, bytes, warning]);
        assertEquals(await listed(text), [[NAME, bytes, undefined]], where);
        const changed = replaceEncoded(text, () => fresh);
        assertEquals(await listed(changed), [[NAME, fresh, undefined]], where);
        if (place !== "alone") continue;
        assertEquals(await output(["uudecode", "-o", "/dev/stdout"], changed), fresh, where);
      }
    }
  });
}

Deno.test("a damaged block is refused, and listed with a warning", { ignore }, async () => {
  for (const words of Object.values(WRITERS)) {
    const lines = (await written(new Random(4).bytes(400), words)).split("\n");
    const withLine = (line: string) => lines.with(3, line).join("\n");
    for (
      const text of [
        lines.slice(0, 5).join("\n"),
        lines.slice(0, -2).join("\n"),
        withLine(lines[3].slice(0, 9) + lines[3].slice(10)),
        withLine(`${lines[3]}A`),
        withLine("[snip]"),
      ]
    ) {
      assertMatch(read([utf8(text)]).error ?? text, /cut short|lost or gained/);
      assertMatch((await findIn(text))[0].warning ?? text, /cut short|lost or gained/);
    }
  }
});

Deno.test("a header alone is no value", async () => {
  for (const text of ["begin 644 name\n<data>\nend\n", "begin 10 laps\nTHEN REST\n"]) {
    assertEquals(await findIn(text), []);
  }
});

Deno.test("several files need a name, and are saved without their paths", { ignore }, async () => {
  const text = await written(gzipSync("plum and fig"), ["uuencode", "../../up.txt"]) +
    await written(utf8("quince"), ["uuencode", "/etc/other"]);
  assertMatch(read([utf8(text)]).error!, /--field: .*up\.txt.*other/);
  assertEquals(read([utf8(text)], "base64", { field: "/etc/other" }).bytes, "cXVpbmNl");
  assertEquals((await findIn(text)).map(({ layers }) => `${layers}`), [
    "uuencode,gzip",
    "uuencode",
  ]);
  assertEquals([...findEncoded(text, { codec: base64 })], []);
  using folder = folderWith();
  await cli(["find", "-", "--extract", "out"], { stdin: text, cwd: folder.path });
  const saved = [...Deno.readDirSync(`${folder.path}/out`)]
    .map(({ name }) => folder.read(`out/${name}`));
  assertEquals(saved.sort(), ["plum and fig", "quince"]);
});

Deno.test("a long file streams whole, or is marked with its size", { ignore }, async () => {
  const random = new Random(5);
  for (const [size, limit] of [[500_000, undefined], [6_500_000, "size"]] as const) {
    const bytes = random.noise(size);
    const text = utf8(`${await written(bytes)}next=cGx1bSBhbmQgZmlnCg==\n`);
    const all = [];
    for await (const values of findStage(random.cut(text, 200_000))) all.push(...values);
    assertEquals(all.map(({ name, size, limit }) => [name, size, limit]), [
      [NAME, size, limit],
      ["next", 13, undefined],
    ]);
    assertMatch(read([text]).warnings!, /other encodings/);
    assert(limit || base64.encode(all[0].bytes) === base64.encode(bytes));
    assert(read([text], "base64", { field: NAME }).bytes === base64.encode(bytes));
  }
});

Deno.test("show keeps the line above a file in a YAML block", async () => {
  const stdin = "f: |\n  begin 644 a\n  #9FEG\n  `\n  end\nn: 1\n";
  assertEquals((await cli(["show", "-"], { stdin })).stdout, "f: |\n  begin 644 a\n  fig\nn: 1\n");
});

// What the real tools print.
import { assert, assertEquals, assertMatch } from "@std/assert";
import { base64 } from "../../mod.ts";
import { utf8 } from "../support/bytes.ts";
import { folderWith, shell } from "../support/cli.ts";
import { read } from "../support/paste.ts";
import { Random } from "../support/random.ts";
import { checkStreamed } from "../support/routes.ts";
import { lacks, LINUX } from "../support/system.ts";

const test = (name: string, programs: string[], fn: () => Promise<void>) =>
  Deno.test({ name, fn, ignore: lacks("bash", ...programs) });

/** BSD's od has other flags and another layout. Beside it, GNU's is installed as god. */
const runnable = (command: string) => LINUX ? command : command.replace(/^od/, "god");
const programOf = (command: string) => runnable(command).split(" ")[0];

const random = new Random(1);
const SAMPLES = [
  ...[1, 2, 3, 7, 16, 17, 33, 100].map((size) => random.noise(size)),
  ...["ab", "cafe 0123 beef  dead", "  a  ", "12345678".repeat(5), "|a| >b< ABCDEFGHIJ", "ABCDEFGH"]
    .map(utf8),
  new Uint8Array([...new Uint8Array(96), 1, 2, 3]),
  new Uint8Array([0xc8, 0xc9, 0xca, 0xcb, 0xcc, 0xcd, 0xce, 0xcf]),
];

const ALWAYS_READ = [
  "xxd",
  "xxd -u",
  "xxd -g1",
  "xxd -g3 -c10",
  "xxd -c 40 -g2",
  "xxd -p",
  "xxd -p -c 7",
  "xxd -i",
  "xxd -a",
  "xxd -d",
  "hexdump -C",
  "hexdump -Cv",
  "od -Ax -tx1",
  "od -Ax -tx1z",
  "od -tx1 -v",
  "od -Ad -tx1 -w5 -v",
  "od -An -tx1 -v",
];
const READ_OR_REFUSED = [
  "xxd -e",
  "xxd -e -g8",
  "xxd -g4",
  "xxd -g0",
  "xxd -E",
  "xxd -b",
  "hexdump",
  "hexdump -x",
  "hexdump -b",
  "hexdump -c",
  "hexdump -d",
  "od",
  "od -x",
  "od -b",
  "od -c",
  "od -tx1",
  "od -tx2z",
  "od -Ax -tx4z",
  "od -tx8",
  "od -tu1",
  "od -Ax -td1",
  "od -tx1 -c",
  "od -An -tx1",
];

for (const command of [...ALWAYS_READ, ...READ_OR_REFUSED]) {
  test(command, [programOf(command)], async () => {
    using folder = folderWith(
      Object.fromEntries(SAMPLES.map((bytes, index) => [`f${index}`, bytes])),
    );
    for (const [index, bytes] of SAMPLES.entries()) {
      const dump = await shell(`${runnable(command)} f${index}`, folder.path);
      assertEquals(dump.code, 0, dump.stderr);
      const result = read([dump.bytes], "hex");
      if (result.error && READ_OR_REFUSED.includes(command)) {
        assert(!result.error.includes("ignore-garbage"));
      } else assertEquals(result.error ?? result.bytes, base64.encode(bytes), dump.stdout);
    }
  });
}

for (
  const command of ["xxd", "xxd -e", "xxd -u -g1 -c 24", "hexdump -C", "od -tx1", "od -Ax -tx2z"]
) {
  test(`${command}, long, and damaged anywhere`, [programOf(command)], async () => {
    const file = random.bytes(60_003).fill(32, 64, 99).fill(0, 40_000, 45_000);
    using folder = folderWith({ file });
    const { stdout } = await shell(`${runnable(command)} file`, folder.path);
    for (const text of [stdout, stdout.replaceAll("\n", "\r\n"), stdout.replaceAll("\n", "\r")]) {
      assert(checkStreamed(text, "hex").bytes === base64.encode(file));
    }
    for (let round = 0; round < 30; round++) {
      const at = 200 + random.below(stdout.length - 400);
      const text = stdout.slice(0, at) + random.pick(["", "g", "\n", "00"]) + stdout.slice(at + 1);
      const { bytes, error } = checkStreamed(text, "hex");
      const line = text.slice(0, at).split("\n").length;
      if (error) assert(Math.abs(Number(/\d+/.exec(error)) - line) <= 1, `${line}: ${error}`);
      else assert(bytes === base64.encode(file), text.slice(at - 99, at + 99));
    }
  });
}

for (const command of ["xxd", "hexdump -C", "od -tx1", "od -Ax -tx1z"]) {
  test(`${command}, without an inner line, is refused`, [programOf(command)], async () => {
    using folder = folderWith({ file: random.noise(100) });
    for (const line of [2, 5]) {
      const { bytes } = await shell(`${runnable(command)} file | sed ${line}d`, folder.path);
      assertMatch(read([bytes], "hex").error ?? command, new RegExp(`^line ${line}, .*offset`));
    }
  });
}

test("openssl, gpg and ssh-keygen", ["openssl", "gpg", "ssh-keygen"], async () => {
  using folder = folderWith({ file: random.noise(100) });
  const run = async (line: string) => {
    const result = await shell(`set -eo pipefail; export GNUPGHOME=.; ${line}`, folder.path);
    assertEquals(result.code, 0, result.stderr);
    return result.bytes;
  };
  await run(
    "openssl req -x509 -newkey rsa:2048 -nodes -subj /CN=a -out cert -keyout key; ssh-keygen -qt ecdsa -N '' -C 'a b' -f id",
  );
  const blob = "cut -d' ' -f2 id.pub | base64 --decode";
  const pairs = [
    ["openssl x509 -in cert -text", "openssl x509 -in cert -outform DER"],
    ["openssl base64 -in file", "cat file"],
    ["openssl dgst -sha256 file", "openssl dgst -sha256 -binary file", "hex"],
    ["openssl dgst -sha1 -c file", "openssl dgst -sha1 -binary file", "hex"],
    [LINUX ? "sha512sum file" : "shasum -a 512 file", "openssl dgst -sha512 -binary file", "hex"],
    [
      "openssl x509 -in cert -noout -fingerprint -sha256",
      "openssl x509 -in cert -outform DER | openssl dgst -sha256 -binary",
      "hex",
    ],
    ["gpg --enarmor < file | sed 's/^/  /'", "cat file"],
    ["cat id.pub", blob],
    ["echo 'no-pty,from=\"a\"' $(cat id.pub)", blob],
    ["ssh-keygen -e -f id.pub", blob],
    ["ssh-keygen -l -f id.pub | cut -d' ' -f2", `${blob} | openssl dgst -sha256 -binary`],
    ["echo $(cat id)", "grep -v -e ----- id | base64 --decode"],
  ];
  for (const [printing, raw, codec] of pairs) {
    const result = read([await run(printing)], codec);
    assertEquals([result.error ?? result.bytes, result.warnings], [
      base64.encode(await run(raw)),
      "",
    ], printing);
  }
  assertMatch(read([await run("gpg --enarmor < file | sed 4d")]).error!, /checksum/);
  assertMatch(read([await run("sed 3d cert")]).warnings!, /a line may be missing/);
  assertMatch(read([await run("cut -c1-120 id.pub")]).error!, /cut short/);
});

// The stages around the reader, through the program.
import { assert, assertEquals, assertMatch } from "@std/assert";
import { Buffer } from "node:buffer";
import { deflateRawSync, deflateSync, gzipSync } from "node:zlib";
import { base64, bech32, bech32m, hex, z85 } from "../../mod.ts";
import { cli, folderWith } from "../support/cli.ts";
import { Random } from "../support/random.ts";

const LARGE = new Random(1).bytes(2_500_000);
const PROGRAM = new Uint8Array(32).fill(7);
const TAPROOT = bech32m.encode("bc", [1, ...bech32m.toWords(PROGRAM)]);
const SEGWIT = bech32.encode("bc", [0, ...bech32.toWords(PROGRAM.subarray(12))]);
const NPUB = bech32.encode("npub", bech32.toWords(PROGRAM));
// A password that only looks encoded.
const KEY = base64.encode(new Random(2).noise(24));
const LEGACY = "1111111111111111111114oLvT2";

const CASES: [
  args: string,
  stdin: string,
  stdout: string | undefined,
  stderr: RegExp,
  code?: number,
][] = [
  ["-d --lines --to hex", '"Zmln"\n\nb2s', "666967\n\n6f6b\n", /quotes/],
  ["-d --lines --field a", '{"a":"Zmln"}\n{"b":1,"a":"b2s="}\n', "fig\nok\n", /JSON/],
  ["-d --lines", "Zmln\nYQpi\nZ\n", "fig\na\nb\n", /^basewise: line 3, column 1: /, 1],
  ["--lines -t z85", "plum\nfig", `${z85.encode("plum")}\n`, /line 2: z85/, 1],
  ["--lines -t base64mime", "a".repeat(60), `${"YWFh".repeat(20)}\n`, /^$/],
  ["-d --to base32 --no-padding -w 4", "Zmln", "MZUW\nO\n", /^$/],
  ["-d --deep", base64.encode(hex.encode(gzipSync("plum"))), "plum", /also took off hex → gzip/],
  ["-d --deep", base64.encode(KEY), KEY, /^$/],
  ["-d --deep --lines", `${base64.encode("cGx1bSBmaWc=")}\nZmln`, "plum fig\nfig\n", /base64/],
  [
    "-d --deep",
    `kind: Secret\ndata: {a: ${base64.encode("cGx1bSBmaWc=")}}`,
    "a: plum fig\n",
    /base64/,
  ],
  ["-d", base64.encode("cGx1bSBmaWc="), "cGx1bSBmaWc=", /encoded again, in base64; use --deep/],
  ["-d", "a\n  <b>cGx1bSBmaWc=</b>", "plum fig", /took the value b at line 2, column 6/],
  ["-d --charset utf-16", "//5vAGsA", "ok", /^$/],
  ["-d --charset utf-16", "bwBrAA==", "ok", /^$/],
  ["-d", "AG8AawAh", "\0o\0k\0!", /--charset utf-16be/],
  ["-d --to hex", '{"kind":"Secret","data":{"a":"Zmln"}}', "", /--field: a/, 1],
  ["-d --field payload", "eyJhbGciOiJub25lIn0.eyJuIjoxfQ.", '{"n":1}', /not verified/],
  [
    "-d -t bech32 --to hex",
    `bitcoin:${SEGWIT.toUpperCase()}?amount=1`,
    `${"07".repeat(20)}\n`,
    /prefix is bc, and the witness version 0/,
  ],
  ["-d -t bech32m --to hex", TAPROOT, `${"07".repeat(32)}\n`, /witness version 1/],
  ["-d -t bech32", TAPROOT, "", /-t bech32m/, 1],
  ["-d -t bech32", bech32.encode("bc", [1, ...bech32.toWords(PROGRAM)]), "", /other checksum/, 1],
  ["-d -t bech32 --to hex", NPUB, `${"07".repeat(32)}\n`, /prefix is npub/],
  ["-d -t hex --to bech32 --prefix npub", hex.encode(PROGRAM), `${NPUB}\n`, /^$/],
  ["-d -t hex --to bech32m --prefix bc", hex.encode(PROGRAM), `${TAPROOT}\n`, /^$/],
  ["-d -t hex --to bech32m --prefix bc", `02${hex.encode(PROGRAM)}`, "", /32 bytes, not 33/, 1],
  ["-t bech32m --prefix tb", "plum", "", /32 bytes, not 4/, 1],
  ["-d -t bech32m", bech32m.encode("bc", [1, ...bech32m.toWords([97, 98])]), "ab", /warning: .*32/],
  ["-d -t bech32m --to bech32 --prefix bc", TAPROOT, "", /version 1.*version 0/, 1],
  ["-d -t bech32m --to bech32 --prefix bc --lines", TAPROOT, "", /line 1.*version 1.*version 0/, 1],
  [
    "-d -t bech32m --to bech32m --prefix bc",
    bech32m.encode("bc", [2, ...bech32m.toWords(PROGRAM)]),
    "",
    /version 2.*version 1/,
    1,
  ],
  ["-d -t bech32 --to base58check", SEGWIT, "", /version 0.*base58check/, 1],
  ["-d -t base58check --to bech32 --prefix bc", LEGACY, "", /base58check.*version 0/, 1],
  ["-d -t bech32 --to bech32m --prefix bc", NPUB, "", /version 1/, 1],
  [
    "-d -t bech32m --to bech32m --prefix tb",
    TAPROOT,
    `${bech32m.encode("tb", [1, ...bech32m.toWords(PROGRAM)])}\n`,
    /version 1/,
  ],
  ["-d -t base58check --to hex", LEGACY, `${"00".repeat(21)}\n`, /version prefix, 0x00/],
  ["-d -t base58", LEGACY, undefined, /warning: .*-t base58check/],
  ["-d", NPUB, undefined, /warning: .*-t bech32 /],
];

for (const [args, stdin, stdout, stderr, code = 0] of CASES) {
  Deno.test(`basewise ${args} on ${JSON.stringify(stdin.slice(0, 16))}`, async () => {
    const result = await cli(args.split(" "), { stdin });
    assertMatch(result.stderr, stderr);
    assertEquals([result.stdout, result.code], [stdout ?? result.stdout, code]);
  });
}

Deno.test("inspect shows layers, and the values in a text that has no reading", async () => {
  const packed = base64.encode(gzipSync("plum"));
  assertMatch((await cli(["inspect", "-i", packed])).stdout, /^CODEC[^]*base64 → gzip .* plum/);
  const { stdout } = await cli(["inspect", "-i", `<a>${packed}</a> and <b>${KEY}</b>`]);
  assertMatch(stdout, /^Values in the text:\n1:4 +a .*\n1:\d+ +b /);
});

Deno.test("inspect knows a checksum when it sees one", async () => {
  for (const [text, name] of [[TAPROOT, "bech32m"], [NPUB, "bech32"], [LEGACY, "base58check"]]) {
    assertEquals(JSON.parse((await cli(["inspect", "--json", "-i", text])).stdout)[0].codec, name);
  }
});

Deno.test("--lines takes any bytes, across chunks", async () => {
  const lines = LARGE.map((byte) => byte === 13 ? 10 : byte).fill(10, -1);
  const encoded = await cli(["--lines"], { stdin: lines });
  assert(Buffer.from(lines).equals((await cli(["-d", "--lines"], { stdin: encoded.bytes })).bytes));
});

for (const compress of [gzipSync, deflateSync, deflateRawSync]) {
  Deno.test(`--inflate undoes ${compress.name}, and leaves no file for bad data`, async () => {
    using folder = folderWith();
    const inflate = (bytes: Uint8Array, ...args: string[]) =>
      cli(["-d", "--inflate", ...args], { stdin: base64.encode(bytes), cwd: folder.path });
    const packed = compress(LARGE);
    assert(Buffer.from(LARGE).equals((await inflate(packed)).bytes));
    const small = compress("plum");
    const bad = [
      packed.subarray(0, -1),
      small.subarray(0, -2),
      Buffer.concat([small, Buffer.from("\0x")]),
      Buffer.concat([small, LARGE]),
    ];
    if (compress !== deflateRawSync) bad.push(Buffer.from(packed).fill(1, 5000, 5004));
    for (const bytes of bad) {
      const { code, stderr } = await inflate(bytes, "-o", "out");
      assertMatch(stderr, /^basewise: the decoded data is not whole /);
      assertEquals([code, folder.list()], [1, []]);
    }
  });
}

Deno.test("--inflate reads every gzip member, and reports bad text as such", async () => {
  const members = base64.encode(Buffer.concat([gzipSync("plum"), gzipSync(""), gzipSync("fig")]));
  assertEquals((await cli(["-d", "--inflate", "-i", members])).stdout, "plumfig");
  const { stderr } = await cli(["-d", "--inflate"], {
    stdin: `${base64.encode(gzipSync(LARGE), { padding: false })}*`,
  });
  assertMatch(stderr, /^basewise: line 1, .*unexpected "\*"/);
});

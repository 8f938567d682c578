import { assert, assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { base64, codecs, version } from "../../mod.ts";
import { BIN, cli, folderWith } from "../support/cli.ts";
import { MODELS } from "../support/model.ts";
import { Random } from "../support/random.ts";

for (const [name, codec] of codecs) {
  Deno.test(`${name}: piped data goes there and back`, async () => {
    const bytes = new Random(1).bytes(MODELS[name].whole ? 4000 : 200_000);
    const encoded = await cli(["-t", name], { stdin: bytes });
    assert(
      encoded.stdout === codec.encode(bytes) + (name === "quoted-printable" ? "" : "\n"),
      encoded.stderr,
    );
    const decoded = await cli(["-dt", name], { stdin: encoded.bytes });
    assertEquals(decoded.stderr, "");
    assert(base64.encode(decoded.bytes) === base64.encode(bytes));
  });
}

const CASES: [args: string[], stdin: string, stdout: string, stderr?: RegExp, code?: number][] = [
  [[], "plum", "cGx1bQ==\n"],
  [["-w", "4", "--no-padding"], "plum", "cGx1\nbQ\n"],
  [["--base64url", "--padding"], "?>", "Pz4=\n"],
  [["--alphabet", "ÆØÅX"], "He", "ØÆÅÆØÅØØ\n"],
  [["-d", "--alphabet", "ÆØÅX"], "ØÆÅÆØÅØØ\n", "He"],
  [["--alphabet", "01234567"], "f", "314\n"],
  [["--alphabet", "01234567", "--padding"], "f", "314=====\n"],
  [["-d", "--alphabet", "01234567"], "314=====", "f"],
  [["--alphabet", "0123456789"], "\0\x01\0", "0256\n"],
  [["-d", "--alphabet", "0123456789"], "0256\n", "\0\x01\0"],
  [["--alphabet", "012", "--padding"], "f", "", /no choice of padding/, 2],
  [["--alphabet", "ÆØÅ"], "f", "", /must be ASCII/, 2],
  [["-t", "quoted-printable"], "é \n", "=C3=A9 =0A"],
  [["-t", "quoted-printable", "--lines"], "é \na\n", "=C3=A9=20\na\n"],
  [["-dt", "quoted-printable"], "=C3=\n=A9\r\n", "é\r\n"],
  [["-dt", "quoted-printable"], "a\nb=C\n", "", /line 2, column 2: .*two hex digits/, 1],
  [["-d", "--to", "quoted-printable"], "w6k=", "=C3=A9"],
  [["-d"], "To: =?koi8-r?Q?a=D1?=", "a\ufffd", /koi8-r.*--charset koi8-r/],
  [["-d", "--charset", "koi8-r"], "To: =?koi8-r?Q?a=D1?= b", "aя b", /encoded words/],
  [["-d"], "To: =?koi8-r?Q?=D1?= é", "\ufffd é", /warning: .*different charsets/],
  [["-dt", "hex"], "0x6669 6773", "", /may be a dump's offset.*--join/, 1],
  [["-dt", "hex", "--join"], "0x6669 6773", "figs", /hex prefixes/],
  [["-dt", "hex"], "0x0010 66 69 67", "fig", /does not start at offset 0/],
  [
    ["-d"],
    "--b\nContent-Transfer-Encoding: base64\n\nZmln\n--b\nContent-Type: a/b; name=a.csv\n\na\n--b--\n",
    "fig",
    /took the value at line 4/,
  ],
  [["--charset", "utf-16le"], "ok", "bwBrAA==\n"],
  [["--charset", "latin1"], "€", "", /cannot be written in latin1/, 1],
  [["-d", "--charset", "utf-8"], "b2v/", "", /not utf-8 text, at byte 2/, 1],
  [["--pem", "A B"], "fig", "-----BEGIN A B-----\nZmln\n-----END A B-----\n"],
  [["--data-url"], "GIF89a", "data:image/gif;base64,R0lGODlh\n"],
  [["--data-url"], "", "data:application/octet-stream;base64,\n"],
  [["--data-url", "-i", "ok"], "", "data:text/plain;charset=utf-8;base64,b2s=\n"],
  [["--data-url", "--media-type", "a/b"], "GIF89a", "data:a/b;base64,R0lGODlh\n"],
  [["--data-url", "--media-type", "a/b;charset=latin1", "-i", "é"], "", "", /another charset/, 1],
  [["--z85"], "abc", "", /multiple of 4/, 1],
  [["-t", "base58"], "x".repeat(2 ** 20 + 1), "", /1 MiB/, 1],
  [["-d"], '"b2s%3D"', "ok", /^basewise: note: .*quotes, percent escapes\n$/],
  [["-dq"], '"b2s%3D"', "ok"],
  [["-t", "\x1b[2J"], "", "", /^basewise: unknown codec \\u001b\[2J/, 2],
  [["-V"], "", `basewise ${version}\n`],
  [["inspect"], "小飼弾", "Cannot tell: the text decodes in no known codec.\n"],
];

for (const [args, stdin, stdout, stderr = /^$/, code = 0] of CASES) {
  Deno.test(`basewise ${JSON.stringify(args)} on ${JSON.stringify(stdin.slice(0, 12))}`, async () => {
    const result = await cli(args, { stdin });
    assertMatch(result.stderr, stderr);
    assertEquals([result.stdout, result.code], [stdout, code]);
  });
}

Deno.test("list, help and inspect", async () => {
  assertMatch((await cli(["list"])).stdout, /^base64url +SGk_Pg +for URLs/m);
  assertStringIncludes((await cli(["decode", "-h"])).stdout, "Examples:");
  assertMatch(
    (await cli(["inspect", "-i", "666f6f"])).stdout,
    /^CODEC.*\nhex +\d+% +3 bytes +text +foo\n/,
  );
  assertMatch((await cli(["inspect", "-i", "hello"])).stdout, /^Cannot tell/);
  const [best] = JSON.parse((await cli(["inspect", "--json"], { stdin: "MZXW6===" })).stdout);
  assertEquals([best.codec, best.preview], ["base32", "foo"]);
});

Deno.test("a data URL's type comes from the content before the file name", async () => {
  using folder = folderWith({ "a.css": "a{}", "b.css": "GIF89a", "css": "a{}" });
  const options = { cwd: folder.path, permissions: ["--allow-read=."] };
  assertEquals((await cli(["--data-url", "a.css"], options)).stdout, "data:text/css;base64,YXt9\n");
  assertMatch((await cli(["--data-url", "b.css"], options)).stdout, /^data:image\/gif;/);
  assertMatch(
    (await cli(["--data-url", "css"], options)).stdout,
    /^data:application\/octet-stream;/,
  );
});

Deno.test("-i with a file's name says so, where it may look", async () => {
  using folder = folderWith({ fig: "plum" });
  const result = await cli(["-i", "fig"], { cwd: folder.path });
  assertEquals(result.stdout, "Zmln\n");
  assertStringIncludes(result.stderr, "to read the file fig");
  if (BIN) return;
  assertEquals((await cli(["-i", "fig"], { cwd: folder.path, permissions: [] })).stderr, "");
});

// A doubt about a value reaches the user in each form of output.
import { assertEquals, assertMatch } from "@std/assert";
import { gzipSync } from "node:zlib";
import { base64 } from "../../mod.ts";
import { cli, folderWith } from "../support/cli.ts";

const TEXT = "plum, quince and a ripe fig";
const LOG = `took whole=${base64.encode(TEXT)}\ntook cut=${base64.encode(TEXT)}...\n`;
const SHORTENED = "the text shows that it is shortened";

Deno.test("find's list has a warning at the end of its value's row", async () => {
  const { code, stdout, stderr } = await cli(["find"], { stdin: LOG });
  const ends = stdout.trimEnd().split("\n").map((row) => row.split(TEXT)[1]);
  assertEquals([code, ends, stderr], [0, ["", `  (warning: ${SHORTENED})`], ""]);
});

Deno.test("find --json has a warning only for the value that it is about", async () => {
  const { stdout } = await cli(["find", "--json"], { stdin: LOG });
  const warnings = stdout.trimEnd().split("\n").map((row) => JSON.parse(row).warning);
  assertEquals(warnings, [undefined, SHORTENED]);
});

Deno.test("find --extract saves a doubtful value, and names its file on stderr", async () => {
  using folder = folderWith();
  const { code, stderr } = await cli(["find", "--extract", "."], { stdin: LOG, cwd: folder.path });
  assertEquals([code, folder.list().map(folder.read)], [0, [TEXT, TEXT]]);
  assertMatch(stderr, new RegExp(`^basewise: warning: \\S*cut\\.txt: ${SHORTENED}\n$`));
});

Deno.test("a Secret's bad keys are named, its other keys are printed, and decode fails", async () => {
  const stdin = "kind: Secret\ndata:\n  user: Zmln\n  host: a!b\n  pin: MTIz\n  port: c*d\n";
  const { code, stdout, stderr } = await cli(["decode"], { stdin });
  assertEquals([code, stdout], [1, "user: fig\npin: 123\n"]);
  assertMatch(stderr, /line 4, column 10: host: .*; port: /);
});

Deno.test("decode --deep gives gzip with a wrong checksum as it is, and says why", async () => {
  const packed = new Uint8Array(gzipSync(TEXT));
  packed[packed.length - 8] ^= 1;
  const { code, bytes, stderr } = await cli(["decode", "--deep"], { stdin: base64.encode(packed) });
  assertEquals([code, bytes], [0, packed]);
  assertMatch(stderr, /warning: the gzip data does not unpack: incorrect data check/);
});

Deno.test("a value that LDIF says is base64 is not read as decimal", async () => {
  const { code, stdout, stderr } = await cli(["decode", "-t", "decimal", "--field", "sn"], {
    stdin: "dn: cn=a\nsn:: 0065\n",
  });
  assertEquals([code, stdout], [1, ""]);
  assertMatch(stderr, /says that this value is base64; use -t base64/);
});

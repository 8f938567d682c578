// Checks whose loss is silent: without one, a command still succeeds, with a wrong result.
import { assert, assertEquals, assertMatch } from "@std/assert";
import { gzip } from "pako";
import { base64, base64url } from "../../mod.ts";
import { toHex, utf8 } from "../support/bytes.ts";
import { cli, finish, lacks, start } from "../support/cli.ts";
import { Random } from "../support/random.ts";

const TEXT = "The quince is hard and sour until it is cooked, and then it turns as red as a plum.";

interface Row {
  line: number;
  layers: string[];
  size: number;
  limit?: string;
}

async function find(stdin: string): Promise<Row[]> {
  const { code, stdout, stderr } = await cli(["find", "--json"], { stdin });
  assertEquals(code, 0, stderr);
  return stdout.trim().split("\n").map((line) => JSON.parse(line));
}

/** `decode` may give all the bytes, refuse, or warn. It may not give other bytes in silence. */
async function assertWholeOrFlagged(stdin: string, whole: Uint8Array, flags: string[] = []) {
  const { code, bytes, stderr } = await cli(["decode", ...flags], { stdin });
  if (code) {
    assertEquals(code, 1, stderr);
    assertMatch(stderr, /^basewise: /);
  } else if (toHex(bytes) !== toHex(whole)) {
    assertMatch(stderr, /warning/, `no warning for ${bytes.length} of ${whole.length} bytes`);
  }
}

Deno.test("decode does not pass off one literal of a concatenation as the value", async () => {
  const encoded = base64.encode(TEXT);
  // The short literal, first or last, is too short to be found by itself.
  for (const cuts of [[8], [96, 104]]) {
    const literals = [0, ...cuts].map((from, index) => `"${encoded.slice(from, cuts[index])}"`);
    await assertWholeOrFlagged(`send(${literals.join(" + ")});\n`, utf8(TEXT));
  }
  const key = new Random(1).noise(48);
  const [first, second, third] = base64.encode(key).match(/^(.{40})(.{12})(.+)/)!.slice(1);
  await assertWholeOrFlagged(`send("${first}" + "${second}" + "${third}");\n`, key);
});

Deno.test("decode warns of a full line that it did not join to the rest", async () => {
  const key = new Random(2).noise(60);
  const [line, rest] = base64.encode(key).match(/.{1,64}/g)!;
  await assertWholeOrFlagged(`<p><span>${line}</span><span>${rest}</span></p>\n`, key);
  await assertWholeOrFlagged(`begin("${line}");\nfinish("${rest}");\n`, key);
});

Deno.test("find keeps apart keys of one length on neighbouring lines", async () => {
  const random = new Random(3);
  const keys = (size: number) =>
    Array.from({ length: 2 }, () => base64.encode(random.noise(size), { padding: false }));
  const placesIn = async (text: string) => (await find(text)).map(({ line, size }) => [line, size]);
  for (const size of [24, 30, 32]) {
    assertEquals(await placesIn(`${keys(size).join("\n")}\n`), [[1, size], [2, size]]);
  }
  // These are as long as a PEM line, so only the array says that they are two.
  const array = `keys = [\n  "${keys(48).join('",\n  "')}"\n]\n`;
  assertEquals(await placesIn(array), [[2, 48], [3, 48]]);
});

Deno.test("find takes 32 random symbols for a key, and no fewer", async () => {
  const random = new Random(4);
  const sizes = [12, 15, 18, 21, 23, 24].flatMap((size) => Array<number>(10).fill(size));
  const log = sizes.map((size) =>
    `request ${base64.encode(random.noise(size), { padding: false })} was served\n`
  );
  const found = await find(log.join(""));
  assertEquals([...new Set(found.map(({ size }) => size))], [24]);
});

Deno.test("the values inside one value share its limit on decompression", async () => {
  // Two of these fit in the 16 MiB, and three do not.
  const size = 6 << 20;
  const packed = base64.encode(gzip(new Uint8Array(size)));
  const outer = base64.encode(JSON.stringify({ first: packed, second: packed, third: packed }));
  const rows = await find(`one: ${outer}\nother: ${packed}\n`);
  const unpackedOn = (line: number) =>
    rows.filter((row) => row.line === line && row.size === size).length;
  assertEquals(unpackedOn(1), 2);
  assertEquals(rows.filter(({ limit }) => limit).map(({ line }) => line), [1]);
  assertEquals(unpackedOn(2), 1, "the next value has a limit of its own");
});

Deno.test("a dump's closing offset drops the zero that fills a word, but no other byte", async () => {
  const decode = (words: string) =>
    cli(["decode", "-t", "hex", "--byte-order", "little"], {
      stdin: `0000000 ${words}\n0000003\n`,
    });
  const filled = await decode("6966 0067");
  assertEquals([filled.code, filled.stdout], [0, "fig"], filled.stderr);
  const { code, stderr } = await decode("6966 7367");
  assertEquals(code, 1, stderr);
  assertMatch(stderr, /offset/);
});

Deno.test("decode --deep does not drop what follows a gzip stream", async () => {
  const packed = gzip(utf8(TEXT));
  const alone = await cli(["decode", "--deep"], { stdin: base64.encode(packed) });
  assertEquals([alone.code, alone.stdout], [0, TEXT], alone.stderr);
  // A decompressor takes most bytes for a damaged second member, but stops quietly at a zero.
  for (const rest of ["and a fig", "\0and a fig"]) {
    const followed = new Uint8Array([...packed, ...utf8(rest)]);
    await assertWholeOrFlagged(base64.encode(followed), followed, ["--deep"]);
  }
});

Deno.test("inspect calls a JWT expired only after its date", async () => {
  const inspect = async (year: number) => {
    const parts = [{ alg: "HS256" }, { sub: "keeper", exp: Date.UTC(year, 5) / 1000 }]
      .map((part) => base64url.encode(JSON.stringify(part)));
    const signature = base64url.encode(new Random(5).noise(32));
    const { stdout } = await cli(["inspect", "-i", [...parts, signature].join(".")]);
    assertMatch(stdout, new RegExp(`${year}-06-01`));
    return stdout;
  };
  const expired = /(?<!not (?:yet )?)expired/;
  assertMatch(await inspect(2001), expired);
  const current = await inspect(2999);
  assert(!expired.test(current), current);
});

Deno.test("a YAML Secret is read whatever its length", async () => {
  const secret = `kind: Secret\ndata:\n  fruit: ${base64.encode("quince")}\n`;
  const { code, stdout, stderr } = await cli(["decode"], {
    stdin: secret + "# A remark that makes the file long.\n".repeat(5000),
  });
  assertEquals(code, 0, stderr);
  assertMatch(stdout, /quince/);
});

for (const program of ["zstd", "xz", "bzip2"]) {
  Deno.test(
    `decode names ${program}, which it cannot unpack`,
    { ignore: lacks(program) },
    async () => {
      const { bytes } = await finish(start([program, "-c"]), TEXT);
      const twice = base64.encode(base64.encode(bytes));
      const deep = await cli(["decode", "--deep"], { stdin: twice });
      assertEquals([deep.code, deep.bytes], [0, bytes], deep.stderr);
      assertMatch(deep.stderr, new RegExp(`look like ${program}`));
      const inflated = await cli(["decode", "--inflate"], { stdin: base64.encode(bytes) });
      assertEquals([inflated.code, inflated.stdout], [1, ""]);
      assertMatch(inflated.stderr, new RegExp(`is ${program} data`));
    },
  );
}

Deno.test("-i - takes a hyphen for the text, and says so", async () => {
  const { code, stdout, stderr } = await cli(["-i", "-"], { stdin: "fig" });
  assertEquals([code, stdout], [0, "LQ==\n"]);
  assertMatch(stderr, /warning: .*standard input/);
});

Deno.test("a mail with nothing encoded names the attachments that can be picked", async () => {
  const stdin = "From: a@example.org\nContent-Type: multipart/mixed; boundary=b\n\n--b\n" +
    "Content-Disposition: attachment; filename=order.csv\n\nplums,12\n--b--\n";
  const { code, stderr } = await cli(["decode"], { stdin });
  assertEquals(code, 1);
  assertMatch(stderr, /picked by name: order\.csv/);
  assertEquals((await cli(["decode", "--field", "order.csv"], { stdin })).stdout, "plums,12");
});

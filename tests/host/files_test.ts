import { assert, assertEquals, assertMatch } from "@std/assert";
import { base64 } from "../../mod.ts";
import { utf8 } from "../support/bytes.ts";
import {
  BIN,
  cli,
  cliLine,
  cliWords,
  FILES,
  finish,
  folderWith,
  shell,
  start,
  until,
} from "../support/cli.ts";
import { Random } from "../support/random.ts";
import { lacksSymlinks, LINUX, NO_SHELL, WINDOWS } from "../support/system.ts";

const LARGE = new Random(1).noise(3_500_000);

// Write permission alone rules out a rename, so the file is replaced another way.
for (
  const permissions of [FILES, ["--allow-write"], [
    "--allow-read",
    "--allow-write=out,new,link,old",
  ]]
) {
  Deno.test(`${permissions}: bad data leaves the old file whole, and no other`, async () => {
    using folder = folderWith({ out: "old" });
    for (const name of ["out", "new"]) {
      const stdin = `${base64.encode(LARGE)}*`;
      assertEquals(
        (await cli(["-d", "-o", name], { cwd: folder.path, permissions, stdin })).code,
        1,
      );
    }
    assertEquals([folder.list(), folder.read("out")], [["out"], "old"]);
  });

  Deno.test(`${permissions}: a file gets the result, longer or shorter`, async () => {
    using folder = folderWith({ old: "a longer text" });
    for (const [name, text] of [["old", "fig"], ["old", "fig".repeat(9)], ["new", "fig"]]) {
      const { stderr } = await cli(["-i", text, "-o", name], { cwd: folder.path, permissions });
      assertEquals([stderr, folder.read(name)], ["", `${base64.encode(text)}\n`]);
    }
    assertEquals(folder.list(), ["new", "old"]);
  });

  Deno.test(`${permissions}: a file keeps its mode`, { ignore: WINDOWS }, async () => {
    using folder = folderWith({ old: "old" });
    Deno.chmodSync(`${folder.path}/old`, 0o640);
    await cli(["-i", "fig", "-o", "old"], { cwd: folder.path, permissions });
    const { mode } = Deno.statSync(`${folder.path}/old`);
    assertEquals([folder.read("old"), mode! & 0o777], ["Zmln\n", 0o640]);
  });

  Deno.test(`${permissions}: a symlink stays one`, { ignore: lacksSymlinks() }, async () => {
    using folder = folderWith({ old: "a longer text" });
    Deno.symlinkSync("old", `${folder.path}/link`, { type: "file" });
    const { stderr } = await cli(["-i", "fig", "-o", "link"], { cwd: folder.path, permissions });
    assertEquals([stderr, folder.read("old"), folder.list()], ["", "Zmln\n", ["link", "old"]]);
    assert(Deno.lstatSync(`${folder.path}/link`).isSymlink);
  });

  Deno.test(
    `${permissions}: a write that fails leaves the old file whole`,
    { ignore: NO_SHELL },
    async () => {
      using folder = folderWith({ out: "old" });
      // A limit on file size fails a write part way, as a full disk does.
      const line = `trap '' XFSZ; ulimit -f 20000; head -c 20000000 /dev/zero | ${
        cliLine(["-o", "out"], permissions)
      }`;
      const { code, stderr } = await shell(line, folder.path);
      assertEquals([code, stderr], [1, "basewise: cannot write out: file too large\n"]);
      assertEquals([folder.list(), folder.read("out")], [["out"], "old"]);
    },
  );
}

// On Windows, `kill` ends a program without a signal.
Deno.test(
  "Ctrl-C exits 130, with the old file whole and no temporary one",
  { ignore: WINDOWS },
  async () => {
    using folder = folderWith({ out: "old" });
    const child = start(cliWords(["-o", "out"], FILES), folder.path);
    const writer = child.stdin.getWriter();
    await writer.write(LARGE);
    await until(() => folder.list().length === 2, () => "the temporary file");
    child.kill("SIGINT");
    assertEquals((await child.output()).code, 130);
    await writer.close();
    assertEquals([folder.list(), folder.read("out")], [["out"], "old"]);
  },
);

Deno.test("a file is replaced in one step, even if it is the input", async () => {
  using folder = folderWith({ out: "old" });
  const identity = () => Deno.statSync(`${folder.path}/out`).ino;
  for (const [input, result] of [["--input=fig", "Zmln\n"], ["out", "Wm1sbgo=\n"]]) {
    const old = identity();
    await cli([input, "-o", "out"], { cwd: folder.path });
    assertEquals([folder.read("out"), identity() === old], [result, false]);
  }
});

Deno.test("input and output may be the same file", async () => {
  using folder = folderWith({ "小 飼": LARGE });
  await cli(["小 飼", "-w", "76", "-o", "小 飼"], { cwd: folder.path });
  assert(folder.read("小 飼") === `${base64.encode(LARGE, { wrap: 76 })}\n`);
  await cli(["-d", "小 飼", "-o", "小 飼"], { cwd: folder.path });
  assert(base64.encode(Deno.readFileSync(`${folder.path}/小 飼`)) === base64.encode(LARGE));
});

Deno.test(
  "a FIFO, /dev/null and a link to nothing yet take output",
  { ignore: NO_SHELL },
  async () => {
    using folder = folderWith();
    const to = (name: string, permissions = FILES) =>
      cliLine(["-i", "fig", "-o", name], permissions);
    const { stdout, stderr } = await shell(
      `mkfifo pipe; ln -s later 'li\\nk'; cat pipe & ${to("pipe")}; wait; cat pipe & ${
        to("pipe", ["--allow-write"])
      }; wait
    ${to("/dev/null")}; ${
        to("li\\nk")
      }; cat later; test -p pipe -a -c /dev/null -a -L 'li\\nk' && echo kept`,
      folder.path,
    );
    assertEquals([stdout, stderr], ["Zmln\nZmln\nZmln\nkept\n", ""]);
  },
);

Deno.test("the null device takes any output, and is an empty input", async () => {
  using folder = folderWith();
  const device = WINDOWS ? "NUL" : "/dev/null";
  for (const args of [["-o", device], [device]]) {
    const { code, stdout, stderr } = await cli(args, { cwd: folder.path, stdin: "fig" });
    assertEquals([code, stdout, stderr, folder.list()], [0, "", "", []]);
  }
});

Deno.test("a closed pipe ends quietly", async () => {
  using folder = folderWith({ large: LARGE });
  const child = start(cliWords(["large"], FILES), folder.path);
  await child.stdin.close();
  const reader = child.stdout.getReader();
  assert((await reader.read()).value!.length > 0);
  await reader.cancel();
  assertEquals([await new Response(child.stderr).text(), (await child.status).code], ["", 0]);
});

Deno.test("a slow reader gets every byte", async () => {
  using folder = folderWith({ large: LARGE });
  const child = start(cliWords(["large"], FILES), folder.path);
  await new Promise((resolve) => setTimeout(resolve, 500));
  assert((await finish(child)).stdout === `${base64.encode(LARGE)}\n`);
});

Deno.test("each failure to read or write gets one plain line", async () => {
  using folder = folderWith({ file: utf8("x") });
  const cases: [string[], string[], string][] = [
    [
      ["missing"],
      FILES,
      "cannot read missing: no such file or directory; to give the text itself, use -i",
    ],
    [
      ["-d", "c2VjcmV0IQ=="],
      FILES,
      "cannot read the FILE given: no such file or directory; to give the text itself, use -i",
    ],
    [["."], FILES, "cannot read .: it is a directory"],
    [["file", "-o", "."], FILES, "cannot write .: it is a directory"],
    [["file", "-o", "no/such"], FILES, "cannot write no/such: no such file or directory"],
    [["file"], [], "cannot read file: Deno denies it; add --allow-read"],
    [["-o", "file"], [], "cannot write file: Deno denies it; add --allow-write"],
  ];
  for (const [args, permissions, message] of cases) {
    if (BIN && !permissions.length) continue;
    const { code, stderr } = await cli(args, { cwd: folder.path, permissions });
    assertEquals([code, stderr], [1, `basewise: ${message}\n`]);
  }
});

Deno.test(
  "a full disk behind standard output is named",
  { ignore: !LINUX || NO_SHELL },
  async () => {
    assertMatch(
      (await shell(`${cliLine(["-i", "x"])} > /dev/full`)).stderr,
      /^basewise: .*the disk is full\n$/,
    );
  },
);

Deno.test(
  "a stream that is open the wrong way is named",
  { ignore: !LINUX || NO_SHELL },
  async () => {
    const { code, stderr } = await shell(`${cliLine([])} 0> /dev/null`);
    assertEquals([code, stderr], [
      1,
      "basewise: cannot read standard input: it is not open for reading\n",
    ]);
  },
);

Deno.test("a file of many chunks is replaced by its text, and by its bytes", async () => {
  const bytes = new Random(2).noise(9_000_001);
  using folder = folderWith({ data: bytes });
  const options = { cwd: folder.path, permissions: FILES };
  await cli(["data", "-o", "data"], options);
  assert(folder.read("data") === `${base64.encode(bytes)}\n`);
  await cli(["-d", "data", "-o", "data"], options);
  assert(base64.encode(Deno.readFileSync(`${folder.path}/data`)) === base64.encode(bytes));
  const { code, stderr } = await cli(["-t", "base58", "data"], options);
  assertEquals([code, stderr], [
    1,
    "basewise: base58 holds at most 1 MiB; use another codec for more\n",
  ]);
});

Deno.test(
  "the temporary file beside a private one is private too",
  { ignore: WINDOWS },
  async () => {
    using folder = folderWith({ out: "old" });
    Deno.chmodSync(`${folder.path}/out`, 0o600);
    const child = start(cliWords(["-o", "out"], FILES), folder.path);
    const writer = child.stdin.getWriter();
    await writer.write(LARGE);
    writer.releaseLock();
    await until(() => folder.list().length > 1, () => "the temporary file");
    const modes = folder.list().map((name) =>
      Deno.statSync(`${folder.path}/${name}`).mode! & 0o777
    );
    assertEquals([modes, (await finish(child)).code], [[0o600, 0o600], 0]);
  },
);

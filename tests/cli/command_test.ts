import { assertEquals, assertThrows } from "@std/assert";
import { parseCommand } from "../../src/cli/command.ts";
import { type Job, UsageError } from "../../src/job/job.ts";
import { quote, shellCommand } from "../../src/job/shell_command.ts";
import { shell } from "../support/cli.ts";
import { NO_SHELL } from "../support/system.ts";

function jobOf(args: string[]): Job {
  const command = parseCommand(args);
  return JSON.parse(JSON.stringify(command.kind === "job" && command.job));
}

Deno.test("a flag's value is taken as it is", () => {
  for (const text of ["", "007", "1e3", "true", "-5", "--", "--help", "a=b\nc", "decode", "=x"]) {
    for (const args of [["-i", text], ["--input", text], [`--input=${text}`], ["-qi", text]]) {
      assertEquals(jobOf(args), { action: "encode", input: { kind: "text", text } });
    }
  }
});

Deno.test("a word is a command only first, and never after --", () => {
  const cases: [string[], string, string][] = [
    [["007"], "encode", "007"],
    [["-d", "false"], "decode", "false"],
    [["decode", "decode"], "decode", "decode"],
    [["--", "decode"], "encode", "decode"],
    [["-D", "--", "-x"], "decode", "-x"],
    [["completions"], "encode", "completions"],
    [["-o", "--", "decode", "a"], "decode", "a"],
  ];
  for (const [args, action, path] of cases) {
    const job = jobOf(args);
    assertEquals([job.action, job.input], [action, { kind: "file", path }]);
  }
  assertEquals(jobOf(["-w0", "--base32", "--no-padding", "-", "-o", "/dev/stdout"]), {
    action: "encode",
    input: { kind: "stdin" },
    type: "base32",
    wrap: 0,
    padding: false,
  });
});

Deno.test("bad usage is named, with the nearest right word", () => {
  const cases: [string, string][] = [
    ["--warp 4", "did you mean --wrap?"],
    ["-wrap 4", "did you mean --wrap?"],
    ["--ignore", "did you mean --ignore-garbage?"],
    ["--constructor", "unknown flag"],
    ["-t base46", "did you mean base64?"],
    ["-t crockford", "did you mean base32crockford?"],
    ["decdoe a", "did you mean decode?"],
    ["-di file", "--ignore-garbage"],
    ["-w", "needs a value"],
    ["-w -1", "whole number"],
    ["--strict=no", "takes no value"],
    ["-i a -i b", "twice"],
    ["--padding --no-padding", "twice"],
    ["-t hex --base32", "twice"],
    ["one.txt two.txt", "one input"],
    ["encode -d", "does not go with encode"],
    ["--strict", "does not go with encode"],
    ["-d --strict --ignore-garbage", "does not go with"],
    ["-t hex --padding", "no choice"],
    ["-t base69 --no-padding", "no choice"],
    ["-t uri -w 4", "cannot wrap"],
    ["-t hex --pem A", "only with padded base64"],
    ["--pem A-----", "label"],
    ["--media-type a/b", "needs --data-url"],
    ["--data-url --media-type a/b,c", "media type"],
    ["--alphabet abca", "duplicate"],
    ["--charset ebcdic", "charset must be"],
    ["--no-strict", "unknown flag --no-strict"],
    ["-qx", "unknown flag"],
    ["-5", "unknown flag"],
    ["-b 4 -w 5", "twice"],
    ["-d --to base46", "did you mean base64?"],
    ["--to hex", "does not go with encode"],
    ["--lines -w 4", "does not go with"],
    ["-d --lines --inflate", "does not go with"],
    ["-t bech32", "needs a --prefix"],
    ["--prefix a", "only with writing bech32"],
    ["-d --byte-order middle", "big or little"],
    ["completions csh", "bash, zsh, fish"],
    ["-i -d file", "--ignore-garbage"],
    ["find --ignore", "did you mean --ignore-case?"],
    ["find --warp", "see basewise find --help"],
    ["decode --regex", "see basewise decode --help"],
    ["decode -e a", "goes only with find"],
    ["show -r", "does not go with show"],
    ["find -ri key .", "grep's -i is --ignore-case"],
    ["find --ignore-case", "needs -e"],
    ["find -e (", "regular expression"],
    ["find -e [[:alpha:]]", "regular expression"],
    ["find --content jpg", "did you mean jpeg?"],
    ["find --min-size big", "number of bytes"],
    ["find --json -c", "does not go with"],
  ];
  for (const [line, message] of cases) {
    assertThrows(() => parseCommand(line.split(" ")), UsageError, message);
  }
});

Deno.test(
  "the UI's command line comes back through a shell as the same job",
  { ignore: NO_SHELL },
  async () => {
    const text = ' it\'s $(a) `b` \\ "c" !! 👻\n\t\x1b7\x85\u202e';
    const jobs: Job[] = [
      {
        action: "encode",
        input: { kind: "text", text },
        type: "base32",
        padding: false,
        wrap: 8,
        output: "~a b",
      },
      { action: "encode", input: { kind: "text", text: "" }, dataUrl: true, mediaType: "a/b; c=d" },
      {
        action: "decode",
        input: { kind: "file", path: "*'$x\\" },
        alphabet: "-#",
        ignoreGarbage: true,
      },
    ];
    for (const job of jobs) {
      const { stdout } = await shell(`basewise() { printf '%s\\0' "$@"; }; ${shellCommand(job)}`);
      assertEquals(jobOf(stdout.split("\0").slice(0, -1)), job);
    }
    assertEquals(quote("a\x1b\n"), "$'a\\033\\n'");
  },
);

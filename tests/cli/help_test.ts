import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { parseCommand } from "../../src/cli/command.ts";
import { COMMANDS } from "../../src/cli/flags.ts";
import { help } from "../../src/cli/help.ts";

const TOPICS = COMMANDS.filter((command) => command !== "help");

Deno.test("each page fits 80 columns, and its examples are commands of its kind", () => {
  for (const topic of [...TOPICS, undefined]) {
    const lines = help(topic).split("\n");
    assertEquals(lines.filter((line) => line.length > 80), []);
    for (const example of lines.filter((line) => line.startsWith("  basewise "))) {
      const command = parseCommand(example.split(" | ")[0].trim().split(" ").slice(1));
      const kind = command.kind === "job" ? command.job.action : command.kind;
      assertEquals(kind, topic ?? kind, example);
    }
  }
});

Deno.test("a page has no flag that its command refuses", () => {
  const refusal = (args: string[]) => {
    try {
      parseCommand(args);
      return "";
    } catch (error) {
      return `${error}`;
    }
  };
  for (const topic of TOPICS) {
    const flags = [...help(topic).matchAll(/^ {2}(?:-\w, )*(--[\w-]+)( [A-Z])?/gm)];
    assert(flags.length);
    for (const [, flag, takesValue] of flags) {
      const message = refusal([topic, flag, ...takesValue ? ["1"] : []]);
      assert(
        !new RegExp(`unknown flag|goes only with (find|show|edit)|go with ${topic}`).test(message),
        message,
      );
    }
  }
});

Deno.test("a command's help is its own, however it is asked for", () => {
  for (const line of ["find --help", "-h find", "help find", "find -e x . -h"]) {
    assertEquals(parseCommand(line.split(" ")), { kind: "help", topic: "find" });
  }
  assertEquals(parseCommand(["-d", "-h"]), { kind: "help", topic: "decode" });
  assertStringIncludes(help("find"), "--regexp");
  assert(!help("find").includes("--wrap") && !help("encode").includes("--regexp"));
});

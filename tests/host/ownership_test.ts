// `-o` loses nothing but the old content.
import { assertEquals } from "@std/assert";
import { BIN, cli, cliLine, folderWith, shell } from "../support/cli.ts";
import { LINUX, NO_SHELL } from "../support/system.ts";

const to = (path: string) => cliLine(["-i", "fig", "-o", path], ["--allow-all"]);

Deno.test({ name: "a descriptor is written as it was opened", ignore: NO_SHELL }, async () => {
  using folder = folderWith();
  const routes = [
    `${to("/dev/fd/1")} >>log`,
    `${to("/dev/stderr")} 2>>log`,
    ...LINUX ? [`${to("/proc/self/fd/1")} >>log`] : [],
    `${to("/dev/fd/3")} 3>>log`,
    `${to("/dev//./stdout")} >>log`,
    `ln -s /dev/stdout link; ${to("link")} >>log`,
    `ln -s /dev/fd folder; ${to("folder/2")} 2>>log`,
  ];
  for (const route of routes) {
    assertEquals(
      (await shell(`echo old >log; ${route}; cat log`, folder.path)).stdout,
      "old\nZmln\n",
      route,
    );
  }
  // Deno can reach only 1 and 2 by their numbers.
  const number = BIN ? 3 : 2;
  const shared = `{ echo a >&${number}; ${
    to(`/dev/fd/${number}`)
  }; echo b >&${number}; } ${number}>log; cat log`;
  assertEquals((await shell(shared, folder.path)).stdout, "a\nZmln\nb\n");
});

Deno.test("every name of a file gets the new content, longer or shorter", async () => {
  for (const old of ["", "a", "a much longer text"]) {
    using folder = folderWith({ one: old });
    Deno.linkSync(`${folder.path}/one`, `${folder.path}/two`);
    await cli(["-i", "fig", "-o", "one"], { cwd: folder.path });
    assertEquals([folder.list(), folder.read("two")], [["one", "two"], "Zmln\n"]);
  }
});

Deno.test({
  name: "owner, group and mode stay, with or without the right to give them",
  ignore: !LINUX || NO_SHELL || Deno.uid() !== 0,
}, async () => {
  for (const launcher of ["", "setpriv --bounding-set=-chown --inh-caps=-chown"]) {
    using folder = folderWith({ out: "old" });
    const { stdout, stderr } = await shell(
      `chown 1234:5678 out; chmod 2664 out; ${launcher} ${
        to("out")
      }; stat -c '%u:%g %a' out; cat out`,
      folder.path,
    );
    assertEquals([stdout, stderr, folder.list()], ["1234:5678 2664\nZmln\n", "", ["out"]]);
  }
});

import { Buffer } from "node:buffer";
import { existsSync } from "node:fs";
import {
  assert,
  assertEquals,
  assertMatch,
  assertRejects,
  assertStringIncludes,
} from "@std/assert";
import { parse as parseEnv } from "dotenv";
import { dump, load } from "js-yaml";
import { editableFile, openForChange } from "../../src/job/edit.ts";
import { fromUtf8, utf16le, utf8 } from "../support/bytes.ts";
import {
  cli,
  cliLine,
  cliWords,
  FILES,
  finish,
  folderWith,
  lacks,
  start,
  until,
} from "../support/cli.ts";
import { Screen } from "../support/screen.ts";
import { NO_SHELL } from "../support/system.ts";

const PERMISSIONS = [...FILES, "--allow-env", "--allow-run"];
const PROSE = "The plums are ripe, and the keeper has gone to fetch a ladder.";
const HEAD = "apiVersion: v1\nkind: Secret\n";

const b64 = (content: string | Uint8Array) => Buffer.from(content).toString("base64");
const secret = (password = "old figs") =>
  `${HEAD}data:\n  # who\n  user: "${b64("keeper")}"\n  password: ${b64(password)} # his\n`;
const SECRET = secret();

type Typing = (draft: string) => string;

const swap = (old: string | RegExp, fresh: string): Typing => (draft) => {
  const typed = draft.replace(old, fresh);
  assert(typed !== draft, `${old} is not in:\n${draft}`);
  return typed;
};

/** The file after its draft is changed, with no process started. */
async function edited(text: string, type: Typing, warnings: string[] = []) {
  const { bytes, fileFor } = editableFile(await openForChange(utf8(text)));
  return fromUtf8(fileFor(utf8(type(fromUtf8(bytes))), (warning) => warnings.push(warning)));
}

/** Each row is what the user replaces, with what, and the same for the file. */
async function check(text: string, rows: [string | RegExp, string, string | RegExp, string][]) {
  const results: string[] = [];
  for (const [old, fresh] of rows) {
    results.push(await edited(text, swap(old, fresh)).catch((error) => `${fresh}: ${error}`));
  }
  assertEquals(results, rows.map(([, , old, fresh]) => swap(old, fresh)(text)));
}

Deno.test("a Secret's keys can be changed, renamed, moved, copied, added and removed", async () => {
  const [old, fresh] = [b64("old figs"), b64("new plums")];
  await check(SECRET, [
    ["old figs", "new plums", old, fresh],
    ["old figs", "abcd", old, b64("abcd")],
    ["old figs", "007", old, b64("007")],
    ["old figs", '""', old, '""'],
    ["old figs # his", "|\n    a\n    b", `${old} # his`, b64("a\nb\n")],
    ["password:", "word:", "password:", "word:"],
    ["password: old figs", "word: new plums", `password: ${old}`, `word: ${fresh}`],
    [/( {2}user.*\n)(.*\n)/, "$2$1", /( {2}user.*\n)(.*\n)/, "$2$1"],
    [/$/, "  copy: old figs\n", /$/, `  copy: ${old}\n`],
    [/$/, "  added: abcd\n", /$/, `  added: ${b64("abcd")}\n`],
    [/ {2}user.*\n/, "", / {2}user.*\n/, ""],
    ["  password", "  # password", "  password", "  # password"],
    ["  password", "#  password", "  password", "#  password"],
    ["  password", "moved:\n  password", "  password", "moved:\n  password"],
    [
      "  password",
      "stringData:\n  password",
      `  password: ${old}`,
      "stringData:\n  password: old figs",
    ],
    ["data:", "type: Opaque # new\ndata:", "data:", "type: Opaque # new\ndata:"],
    [/(data:\n).*\n.*\n/, "immutable: true\n$1", /(data:\n).*\n.*\n/, "immutable: true\n$1"],
    ["kind: Secret", "kind: Other", "kind: Secret", "kind: Other"],
    [
      / {2}password.*\n/,
      "#$&  password: new plums\n",
      / {2}password.*\n/,
      `#$&  password: ${fresh}\n`,
    ],
  ]);
});

Deno.test("decoded text never stays in a comment", async () => {
  const typings: [string, Typing][] = [
    [SECRET, swap("  password: old figs", "  # old password: old figs")],
    [SECRET, swap("old figs # his", "new plums # was old figs")],
    [SECRET, swap("  password: old figs", "  # password:   old figs")],
    [`${HEAD}data:\n  key: ${b64("old figs\nand more\n")}\n`, swap(/^ {2}/gm, "  # ")],
    [`${HEAD}data: { key: ${b64("old figs")} }\n`, swap("data", "# data")],
  ];
  for (const [text, type] of typings) {
    const result = await edited(text, type).catch(({ message }) => {
      assertStringIncludes(message, "comment");
      return "";
    });
    assert(!result.includes("old figs"), result);
  }
  const short = `${HEAD}data:\n  a: ${b64("b #1")} # why\n  c: ${b64("d")}\n`;
  await check(short, [[/^ {2}/gm, "  # ", /^ {2}/gm, "  # "], ["why", "new", "why", "new"]]);
  await check(`{\n  "a": "${b64(PROSE)}",\n  "b": 1\n}`, [['"a"', '// "a"', '"a"', '// "a"']]);
});

Deno.test("other documents keep a decoded value encoded, wherever it goes", async () => {
  const [old, fresh] = [b64(PROSE), b64(PROSE.replace("plums", "pears"))];
  await check(`name: orchard\nitems:\n- id: 1\n  body: ${old}\n- id: 2\n  body: plain\n`, [
    ["plums", "pears", old, fresh],
    ["orchard", "garden", "orchard", "garden"],
    ["body: The", "text: The", "body:", "text:"],
    ["body: The plums", "text: The pears", `body: ${old}`, `text: ${fresh}`],
    ["items:", "items:\n- id: 0\n  body: first", "items:", "items:\n- id: 0\n  body: first"],
    [
      /(- id: 1\n.*)plums(.*\n)([^]*)/,
      "$3$1pears$2",
      /(- id: 1\n.*: ).*\n([^]*)/,
      `$2$1${fresh}\n`,
    ],
    [/$/, `copy: ${PROSE}\n`, /$/, `copy: ${old}\n`],
  ]);
  await check(`{"a": 1.0, "body": "${old}", "z": []}`, [
    ["plums", "pears", old, fresh],
    [/"body": (".*\.")/, '"in": {"text": $1}', /"body": (".*=")/, '"in": {"text": $1}'],
  ]);
});

Deno.test("a guess at where a field came from is told", async () => {
  const warnings: string[] = [];
  await edited(`a: 1\nbody: ${b64(PROSE)}\n`, swap(/body.*/, "text: other"), warnings);
  assertEquals(warnings, ["text was taken for body with a new name, and is encoded"]);
  const rows = [
    [`a: ${b64(PROSE)}\n`, `b: ${PROSE}`, `b: ${b64(PROSE)}`, "b was taken for a repeated"],
    [SECRET, "labels:\n  app: keeper", "labels:\n  app: keeper", "has the text of user"],
  ];
  for (const [text, typed, saved, warning] of rows) {
    assertEquals(await edited(text, (draft) => draft + typed, warnings), text + saved);
    assertStringIncludes(warnings.pop()!, warning);
  }
});

Deno.test("base64 in a field that Kubernetes reads as plain stays as it is", async () => {
  for (const section of ["kind: Secret\nstringData", "kind: ConfigMap\ndata"]) {
    await check(`${section}:\n  key: ${b64(PROSE)}\n  other: fig\n`, [["fig", "a", "fig", "a"]]);
  }
});

Deno.test("env files", async () => {
  const [old, fresh] = [b64(PROSE), b64(PROSE.replace("plums", "pears"))];
  await check(`# keys\nPORT=80\nexport NOTE="${old}" # why\nNAME='a b'\n`, [
    ["plums", "pears", old, fresh],
    ["NOTE", "TEXT", "NOTE", "TEXT"],
    ["export", "# export", "export", "# export"],
    ["80", "443\nHOST=here", "80", "443\nHOST=here"],
  ]);
  for (
    const tail of ["it's", '"a"', "'\"`", "a\nb\n", "\\n", "'\\", "$HOME #a", "\r\n\t", "\x1b[m"]
  ) {
    const text = `PORT=80\nNOTE=${b64(`${PROSE} ${PROSE} ${tail}`)}\n`;
    assertEquals(parseEnv(await edited(text, swap("plums", "pears"))), {
      PORT: "80",
      NOTE: b64(`${PROSE.replace("plums", "pears")} ${PROSE} ${tail}`),
    });
  }
});

Deno.test("a change to one part of an awkward value keeps the rest of it", async () => {
  const tails = [
    "",
    ": b #c",
    "\n",
    "\nb",
    "\nb\n",
    "\nb\n\n",
    "\r\nb",
    "\n\tb ",
    "\x1b",
    "\u2028",
    "'\"\\",
  ];
  const writers = [
    JSON.stringify,
    dump,
    (value: unknown) => dump(value, { flowLevel: 1 }),
    (value: unknown) => dump(value).replaceAll("\n", "\r\n"),
    (value: unknown) => `\ufeff${dump(value).trimEnd()}`,
  ];
  for (const write of writers) {
    for (const tail of tails) {
      const file = (word: string) =>
        write({ kind: "Secret", data: { a: b64(word + tail), b: "AAEC", c: b64(`z${tail}`) } });
      assertEquals(await edited(file("figs"), swap("figs", "plums")), file("plums"));
    }
  }
});

Deno.test("a Docker auth is edited inside its Secret", async () => {
  const file = (auth: string) =>
    `${HEAD}data:\n  .dockerconfigjson: ${b64(`{"auths":{"r.org":{"auth":"${b64(auth)}"}}}`)}\n`;
  assertEquals(await edited(file("keeper:figs"), swap("figs", "plums")), file("keeper:plums"));
});

Deno.test("a key that was shown encoded is not encoded twice", async () => {
  await check(`${HEAD}data:\n  raw: AAEC\n  none: ""\n  text: ${b64("old figs")}\n`, [
    ["raw:", "bytes:", "raw:", "bytes:"],
    ["AAEC", "AAED", "AAEC", "AAED"],
    ['""', "abcd", '""', b64("abcd")],
    [/$/, "  copy: AAEC\n", /$/, "  copy: AAEC\n"],
  ]);
});

const KUBECTL_HEADER =
  "# Please edit the object below. Lines beginning with a '#' will be ignored,\n" +
  "# and an empty file will abort the edit.\n#\n";

function kubectlFile(password: string) {
  const applied = JSON.stringify({
    apiVersion: "v1",
    data: { password: b64("old figs") },
    kind: "Secret",
  });
  return `${KUBECTL_HEADER}apiVersion: v1\ndata:\n  password: ${b64(password)}\nkind: Secret\n` +
    `metadata:\n  annotations:\n    kubectl.kubernetes.io/last-applied-configuration: |\n` +
    `      ${applied}\n  creationTimestamp: "2024-05-01T10:00:00Z"\n  name: orchard\n` +
    `  resourceVersion: "4815"\n  uid: 0b1e7c52-6f0e-4d8a-9a53-2f4c1d7e8b90\ntype: Opaque\n`;
}

Deno.test("kubectl's file: only data changes, and emptying it gives up", async () => {
  const text = kubectlFile("old figs");
  assertEquals(await edited(text, swap("old figs", "new plums")), kubectlFile("new plums"));
  assertEquals(await edited(text, () => ""), "");
  assertEquals(await edited(text, () => KUBECTL_HEADER), KUBECTL_HEADER);
  // After a refusal by the server, kubectl opens the result again, under its reasons.
  const reasons = '# secrets "orchard" was not valid:\n# * type: Invalid value\n#\n';
  await check(text.replace("apiVersion", `${reasons}$&`), [["Opaque", "a", "Opaque", "a"]]);
});

Deno.test("a draft that no longer parses is refused", async () => {
  const rows: [string, Typing, RegExp][] = [
    [SECRET, swap("old figs", '"old figs'), /YAML/],
    [SECRET, swap("old figs", "[old figs]"), /data.password is no longer text/],
    [SECRET, swap("old figs", "{figs}"), /data.password is no longer text/],
    [SECRET, () => "old figs\n", /no longer YAML/],
    [`{"a": "${b64(PROSE)}"}`, swap("}", ""), /JSON/],
  ];
  for (const [text, type, cause] of rows) {
    await assertRejects(() => edited(text, type), Error)
      .then(({ message }) => assertMatch(message, cause));
  }
});

/** A folder with the file `s.yaml`, an editor that is a shell script, and a `tmp` for the copy. */
function desk(script: string, content: string | Uint8Array = SECRET) {
  const tools =
    'swap() { sed "$1" "$file" > typed && cat typed > "$file"; }\nfor file; do :; done\n';
  const folder = folderWith({ "s.yaml": content, "my editor": tools + script });
  Deno.mkdirSync(`${folder.path}/tmp`);
  const open = (args: string[] = [], settings = ["VISUAL=", "EDITOR=sh 'my editor' --wait"]) =>
    start(
      [
        "env",
        `TMPDIR=${folder.path}/tmp`,
        ...settings,
        ...cliWords(["edit", "s.yaml", ...args], PERMISSIONS),
      ],
      folder.path,
    );
  return {
    ...folder,
    open,
    edit: (args?: string[], settings?: string[]) => finish(open(args, settings)),
    copies: () =>
      [...Deno.readDirSync(`${folder.path}/tmp`)].filter(({ name }) =>
        name.startsWith("basewise-")
      ),
  };
}

const withShell = (name: string, test: () => Promise<void>) =>
  Deno.test(name, { ignore: NO_SHELL }, test);

withShell("the editor gets its arguments and a private copy, which is then removed", async () => {
  using folder = desk(
    'echo "$1 ${file##*/}"; ls -ld "${file%/*}" "$file" | cut -c1-10; swap "s/old figs/new plums/"',
    kubectlFile("old figs"),
  );
  Deno.chmodSync(`${folder.path}/s.yaml`, 0o640);
  // kubectl falls back on EDITOR, which then names this program.
  const { code, stdout, stderr } = await folder.edit([], [
    "VISUAL=basewise edit",
    "EDITOR=sh 'my editor' --wait",
  ]);
  assertEquals([code, stdout, stderr], [0, "--wait s.yaml\ndrwx------\n-rw-------\n", ""]);
  assertEquals([folder.read("s.yaml"), folder.copies()], [kubectlFile("new plums"), []]);
  assertEquals(Deno.statSync(`${folder.path}/s.yaml`).mode! & 0o777, 0o640);
});

withShell("with no change, the file is not touched", async () => {
  using folder = desk('touch "$file"');
  const path = `${folder.path}/s.yaml`;
  Deno.utimeSync(path, 1000, 1000);
  assertEquals((await folder.edit([], ["VISUAL=sh 'my editor'", "EDITOR=false"])).code, 0);
  assertEquals([Deno.statSync(path).mtime, folder.copies()], [new Date(1e6), []]);
});

withShell("an editor's final newline is part of a value only if it had one", async () => {
  for (const [old, fresh] of [["old figs", "plums"], ["old figs\n", "plums\n"]]) {
    using folder = desk('echo plums > "$file"', secret(old));
    await folder.edit(["--field", "password"]);
    assertEquals(folder.read("s.yaml"), secret(fresh));
  }
});

Deno.test("an editor's final newline does not get into a document's last value", async () => {
  for (const value of ["figs", "figs\nand more", "figs\nand more\n"]) {
    const file = (text: string) => `${HEAD}data:\n  key: ${b64(text)}`;
    const result = await edited(file(value), (draft) => `${swap("figs", "plums")(draft)}\n`);
    assertEquals(result.trimEnd(), file(value.replace("figs", "plums")));
  }
});

withShell("after a syntax error, the place is told and the edit opens again", async () => {
  using folder = desk(
    `if grep -q plums "$file"; then swap 's/a: //'; else swap 's/old figs/a: plums/'; fi`,
  );
  const { code, stderr } = await folder.edit();
  assertMatch(stderr, /line 6.*opening it again/);
  assertEquals([code, folder.read("s.yaml"), folder.copies()], [0, secret("plums"), []]);
});

withShell("an edit that cannot be saved is kept, and the file stays as it is", async () => {
  const rows = [
    ["swap 's/old figs/a: plums/'", /opening it again/, SECRET],
    ["swap 's/old figs/plums/'; exit 3", /exit code 3/, SECRET],
    ["swap 's/old figs/plums/'; echo '# more' >> s.yaml", /has changed/, `${SECRET}# more\n`],
  ] as const;
  for (const [script, cause, left] of rows) {
    using folder = desk(script);
    const { code, stderr } = await folder.edit();
    assertEquals([code, folder.read("s.yaml")], [1, left]);
    assertMatch(stderr, cause);
    assertStringIncludes(Deno.readTextFileSync(/ is in (.*)/.exec(stderr)![1]), "plums");
  }
});

withShell("an editor that fails with no change leaves no copy", async () => {
  using folder = desk("exit 1");
  assertEquals([(await folder.edit()).code, folder.read("s.yaml"), folder.copies()], [
    1,
    SECRET,
    [],
  ]);
});

withShell("a signal removes the copy", async () => {
  for (const [signal, code] of [["SIGTERM", 143], ["SIGINT", 130], ["SIGHUP", 129]] as const) {
    using folder = desk('touch open; while test -e open -a -e "$file"; do sleep 0.05; done');
    const child = folder.open();
    await until(() => existsSync(`${folder.path}/open`), () => "the editor");
    assertEquals(folder.copies().length, 1);
    child.kill(signal);
    assertEquals([(await finish(child)).code, folder.copies()], [code, []]);
    assertEquals(folder.read("s.yaml"), SECRET);
  }
});

withShell("a file keeps its byte-order mark, charset and line ends", async () => {
  const writers = [
    (text: string) => utf8(`\ufeff${text.replaceAll("\n", "\r\n")}`),
    (text: string) => utf16le(`\ufeff${text.replaceAll("\n", "\r\n")}`),
    (text: string) => Buffer.from(`# caf\xe9\n${text}`, "latin1"),
  ];
  for (const write of writers) {
    using folder = desk("export LC_ALL=C; swap 's/old figs/plums/'", write(SECRET));
    const { stderr } = await folder.edit();
    assertEquals(
      b64(Deno.readFileSync(`${folder.path}/s.yaml`)),
      b64(write(secret("plums"))),
      stderr,
    );
  }
});

Deno.test("--set, --set-from and -o need no editor", async () => {
  const bytes = Uint8Array.of(0, 255, 254, 10);
  using folder = folderWith({ "s.yaml": SECRET, bytes });
  const edit = (args: string[], stdin?: string) =>
    cli(["edit", "s.yaml", "--field", "password", ...args], { cwd: folder.path, stdin });
  assertEquals((await edit(["--set-from", "-", "-o", "-"], "plums\n")).stdout, secret("plums\n"));
  await edit(["--set-from", "bytes", "-o", "out"]);
  assertEquals(folder.read("out"), SECRET.replace(b64("old figs"), b64(bytes)));
  assertEquals(folder.read("s.yaml"), SECRET);
  assertEquals((await edit(["--set", ""])).code, 0);
  assertEquals(folder.read("s.yaml"), SECRET.replace(b64("old figs"), '""'));
  await edit(["--set", "é"]);
  assertEquals((load(folder.read("s.yaml")) as { data: object }).data, {
    user: b64("keeper"),
    password: b64("é"),
  });
});

Deno.test("--set with no name for one of several values lists them", async () => {
  using folder = folderWith({ "s.yaml": SECRET });
  const { code, stderr } = await cli(["edit", "s.yaml", "--set", "x"], { cwd: folder.path });
  assertEquals([code, folder.read("s.yaml")], [1, SECRET]);
  assertMatch(stderr, /user[^]*password/);
});

Deno.test("a real vim", { ignore: lacks("bash", "tmux", "vim") }, async () => {
  using folder = folderWith({ "s.yaml": SECRET });
  const line = `VISUAL='vim -u NONE -i NONE' ${cliLine(["edit", "s.yaml"], PERMISSIONS)}`;
  using screen = new Screen(line, folder.path);
  await screen.expect("password: old figs");
  screen.type(":%s/old figs/new plums/ | wq\r");
  assertEquals(await screen.exitCode(), 0);
  assertEquals(folder.read("s.yaml"), secret("new plums"));
});

Deno.test("the lines that are added to a CRLF file end in CRLF too", async () => {
  const text = `${HEAD}data:\n  note: ${b64("one\ntwo\n")}\n  blob: AAEC\n`.replaceAll(
    "\n",
    "\r\n",
  );
  const draft = fromUtf8(editableFile(await openForChange(utf8(text))).bytes);
  const { stdout } = await cli(["show"], { stdin: text });
  for (const decoded of [draft, stdout]) {
    assertStringIncludes(decoded, "one\r\n    two");
    assertEquals(decoded.match(/(?<!\r)\n/g), null);
  }
});

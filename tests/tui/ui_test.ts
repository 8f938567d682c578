// The UI in a real pseudo-terminal, read from tmux's screen. It waits only for our own words, so
// it runs alike on cliffy and on the adapter.
import { assert, assertEquals, assertMatch } from "@std/assert";
import { base64, base64url, hex } from "../../mod.ts";
import { PLUM_NAMES, selfSigned, tlsSecret } from "../support/certificates.ts";
import { cliLine, FILES, folderWith, lacks, until } from "../support/cli.ts";
import { Screen } from "../support/screen.ts";

const PROGRAM = cliLine([], [...FILES, "--allow-env"]);

function test(
  name: string,
  files: Record<string, string>,
  work: (ui: Screen, folder: ReturnType<typeof folderWith>) => Promise<void>,
  line = PROGRAM,
) {
  Deno.test({ name, ignore: lacks("tmux") }, async () => {
    using folder = folderWith(files);
    using ui = new Screen(line, folder.path);
    await work(ui, folder);
  });
}

async function toEditor(ui: Screen, decode = false, variant = "") {
  await ui.pick("Encode or decode?", decode ? "Decode" : "Encode");
  await ui.expect("Which variant?");
  ui.type(variant);
  ui.keys("Enter");
  if (!decode && !variant) await ui.pick("Pad the end", "Yes");
  await ui.pick("Where is the input?", "Type or paste");
  await ui.expect("Enter finishes");
}

async function quit(ui: Screen) {
  await ui.pick("What next?", "Quit");
  assertEquals(await ui.exitCode(), 0);
}

test(
  "four Enters reach the editor, the result shows while typing, and stdout gets the last one",
  {},
  async (ui, folder) => {
    await ui.expect("Encode or decode?");
    ui.keys("Enter", "Enter", "Enter", "Enter");
    await ui.expect("Enter finishes");
    ui.keys("p", "u", "m", "Left", "Left", "l");
    await ui.expect("> plum\n\ncGx1bQ==");
    assertEquals(ui.cursorColumn(), 4);
    ui.keys("Enter");
    await ui.expect("Command: basewise encode -i plum");
    await ui.pick("What next?", "Copy");
    await ui.expect("Asked the terminal to copy 8 bytes");
    assertEquals(ui.clipboard(), "cGx1bQ==");
    await ui.pick("What next?", "Options");
    await ui.pick("Which option?", "Padding");
    await ui.pick("Pad the end", "No");
    await ui.expect("--no-padding -i plum");
    await quit(ui);
    assertEquals(folder.read("out"), "cGx1bQ\n");
    assert(!/\[(3\d|9\d)m/.test(ui.styled()));
  },
  `NO_COLOR=1 ${PROGRAM} > out`,
);

test(
  "the variant is searched for, wide characters keep their columns, and swap turns back",
  {},
  async (ui) => {
    await toEditor(ui, false, "hex");
    ui.type("小👻a");
    ui.keys("Left", "C-j", "BSpace");
    await ui.expect("> 小👻a\n\ne5b08ff09f91bb61");
    // The screen is the same before the three keys are read.
    await until(() => ui.cursorColumn() === 6, () => `column 6, not ${ui.cursorColumn()}`);
    ui.keys("Enter");
    await ui.pick("What next?", "Swap direction");
    await ui.expect("basewise decode -t hex -i e5b08ff09f91bb61");
    await quit(ui);
  },
);

for (const marked of [true, false]) {
  const text = `  ${"小飼弾 👻\t".repeat(9000)}\n\n${"line \n".repeat(150_000)}${
    marked ? "\x03\x04 " : ""
  }`;
  test(
    `a megabyte arrives whole, ${marked ? "marked as a paste" : "as plain keys"}`,
    { text },
    async (ui, folder) => {
      await toEditor(ui);
      ui.paste(`${folder.path}/text`, marked);
      await ui.expect("1.0 MB in");
      ui.type("END");
      await ui.expect("END");
      ui.keys("Enter");
      await ui.pick("What next?", "Save to a file");
      await ui.answer("file to write", "出力 👻.txt");
      await quit(ui);
      assert(folder.read("出力 👻.txt") === `${base64.encode(`${text}END`)}\n`);
    },
  );
}

test("decoding shows steps, points at an error, and survives a narrow terminal", {}, async (ui) => {
  await toEditor(ui, true);
  ui.type('"Zm*n"');
  await ui.expect('"Zm*n"\n   ^\n! line 1, column 4');
  ui.keys("Left", "Left", "BSpace", "l");
  await ui.expect("fig\n6 bytes in, 3 bytes of text out\nNote: read through quotes");
  ui.resize(24, 14);
  await ui.expect('> "Zmln"\n\nfig\n6 bytes in, 3 bytes of\ntext out');
  ui.keys("C-e", "C-u");
  ui.type(base64.encode("\x1b]2;owned\x07"));
  await ui.expect("0000  1b 5d 32 3b");
  ui.resize(100, 40);
  await ui.expect("0000  1b 5d 32 3b 6f");
  ui.keys("Enter");
  await ui.expect("10 bytes of binary data");
  assert(!ui.title().includes("owned"));
  await quit(ui);
});

test(
  "paths complete, may be quoted, and are asked for again; names are offered; Save asks first",
  {
    "my keys.env": "A=Zmln\nB_KEY=b2s=\n",
    old: "old",
  },
  async (ui, folder) => {
    await ui.pick("Encode or decode?", "Decode");
    await ui.answer("Which variant?", "");
    await ui.pick("Where is the input?", "In a file");
    await ui.answer("file to read", "missing");
    await ui.expect("no such file");
    ui.keys("C-u", "m", "Tab");
    await ui.expect("> my keys.env");
    ui.keys("C-u");
    await ui.answer("file to read", "~/my\\ keys.env ");
    await ui.pick("Which value?", "B_KEY");
    await ui.expect("--field B_KEY");
    await ui.pick("What next?", "Save to a file");
    await ui.answer("file to write", "'old'");
    await ui.pick("Replace it?", "No");
    await ui.expect("the file was kept");
    assertEquals(folder.read("old"), "old");
    ui.keys("Enter");
    await ui.pick("Replace it?", "Yes");
    await quit(ui);
    assertEquals(folder.read("old"), "ok");
  },
  `DENO_DIR=\${DENO_DIR:-$HOME/${
    Deno.build.os === "darwin" ? "Library/Caches" : ".cache"
  }/deno} HOME=$PWD ${PROGRAM}`,
);

test("the values in a log are listed with their layers, and each can be opened and saved", {
  log:
    `10:00 a=${base64.encode(hex.encode("plum and a fig"))} ok\n10:01 a=${
      base64.encode("quince and a pear")
    } ok\n` +
    `10:02 Bearer ${base64url.encode('{"alg":"none"}')}.${
      base64url.encode('{"exp":1700000000}')
    }.\n`,
}, async (ui, folder) => {
  await toValues(ui, "log");
  await ui.pick("Which value?", "a#1 (base64 → hex)");
  await ui.pick("What next?", "Save to a file");
  await ui.answer("file to write", "out");
  await ui.pick("What next?", "Open a value");
  await ui.pick("Which value?", "payload");
  await ui.expect(
    '{\n  "exp": 1700000000\n}\nexp, expires: 2023-11-14 22:13:20 UTC (the token has expired)',
  );
  await quit(ui);
  assertEquals(folder.read("out"), "plum and a fig");
});

test("a value is listed by its label, and saved under it where no path is typed", {
  book: ["plum", "quince"].map((id) =>
    `<binary id="${id}" content-type="text/css">${base64.encode(`a { color: ${id} }`)}</binary>\n`
  ).join(""),
}, async (ui, folder) => {
  await toValues(ui, "book");
  await ui.pick("Which value?", "quince (base64)");
  await ui.expect("--field quince");
  await ui.pick("What next?", "Save to a file");
  await ui.answer("quince.css, if left empty", "");
  await quit(ui);
  assertEquals(folder.read("quince.css"), "a { color: quince }");
});

async function toValues(ui: Screen, path: string) {
  await ui.pick("Encode or decode?", "Decode");
  await ui.answer("Which variant?", "");
  await ui.pick("Where is the input?", "In a file");
  await ui.answer("file to read", path);
}

async function toChange(ui: Screen, name: string) {
  await ui.pick("Which value?", name);
  await ui.pick("What next?", "Change this value");
}

const secretWith = (...values: string[]) =>
  ["user", "motd", "key"].reduce(
    (text, name, at) => `${text}  ${name}: ${base64.encode(values[at])}\r\n`,
    "kind: Secret # ours\r\ndata:\r\n",
  );

test("changes add up, from the editor or a file, and leave every other byte alone", {
  secret: secretWith("fig", "\ufeffa\r\nb", "\0\x01"),
  fresh: "\0\x02\r\n",
}, async (ui, folder) => {
  await toValues(ui, "secret");
  await toChange(ui, "user");
  await ui.answer("> fig", "s");
  await ui.expect("the document with user changed");
  await ui.pick("What next?", "Open a value");
  await toChange(ui, "motd");
  await ui.answer("Its CR characters are kept", "c");
  await ui.pick("What next?", "Open a value");
  await toChange(ui, "key");
  await ui.answer("Not plain text", "missing");
  await ui.expect("no such file");
  ui.keys("C-u");
  await ui.answer("Not plain text", "fresh");
  await ui.pick("What next?", "Open a value");
  await toChange(ui, "user");
  await ui.answer("> figs", "");
  await ui.expect("Nothing was changed");
  await ui.pick("What next?", "Show the changed document");
  await ui.pick("What next?", "Copy");
  await ui.expect("Asked the terminal to copy");
  await ui.pick("What next?", "Save to a file");
  await ui.answer("file to write", "out");
  await quit(ui);
  const expected = secretWith("figs", "\ufeffa\r\nbc", "\0\x02\r\n");
  assertEquals([folder.read("out"), ui.clipboard()], [expected, expected]);
  assertEquals(folder.read("secret"), secretWith("fig", "\ufeffa\r\nb", "\0\x01"));
});

const logWith = (text: string) =>
  `10:00 note=${base64.encode(hex.encode(text))} ok Bearer eyJhbGciOiJub25lIn0.eyJuIjoxfQ.`;

test(
  "a JWT's part is refused, Esc changes nothing, and a value goes back through its layers",
  {},
  async (ui, folder) => {
    await toEditor(ui, true);
    await ui.answer("Text to decode", logWith("plum and a fig"));
    await toChange(ui, "payload");
    await ui.expect("cannot be changed: it is a part of a JWT");
    await ui.pick("What next?", "Open a value");
    await toChange(ui, "note (base64 → hex)");
    await ui.expect("> plum and a fig");
    ui.keys("x", "Escape");
    await ui.expect("Nothing was changed");
    await ui.pick("What next?", "Change this value");
    await ui.answer("> plum and a fig", " tree");
    await quit(ui);
    assertEquals(folder.read("out"), logWith("plum and a fig tree"));
  },
  `${PROGRAM} > out`,
);

Deno.test({
  name: "a Secret's list names its certificate and key, and opening one shows it",
  ignore: lacks("tmux", "openssl"),
}, async () => {
  const { certificate, key } = await selfSigned(["-subj", "/CN=plum", "-addext", PLUM_NAMES]);
  using folder = folderWith({ "tls.yaml": tlsSecret(certificate, key) });
  using ui = new Screen(PROGRAM, folder.path);
  await toValues(ui, "tls.yaml");
  await ui.expect("of PEM: certificate CN=plum; expires");
  await ui.expect("of PEM: private key");
  await ui.pick("Which value?", "tls.crt");
  await ui.expect("other names: DNS:plum.example");
  await ui.expect("(still in date)");
  await ui.pick("What next?", "Open a value");
  await ui.pick("Which value?", "tls.key");
  await ui.expect(key.split("\n")[1]);
  await quit(ui);
});

test("a refusal's flags are offered, and not sure suggests a codec", {}, async (ui) => {
  await toEditor(ui, true, "not sure");
  await ui.answer("Text to look at", "cGVhcg==");
  await ui.pick("Which reading?", "base64");
  await ui.pick("What next?", "New input");
  await ui.pick("Where is the input?", "Type or paste");
  await ui.answer("Enter finishes", "YWI Y2Q ZWY Z2gh");
  await ui.pick("What next?", "Read each space as a lost +");
  await ui.expect("ab>cd>ef>gh!");
  await quit(ui);
});

for (
  const [variant, question, answer, result] of [
    ["custom", "symbols, in order", "ÆØÅX", "ØÆÅÆØÅØØ"],
    ["PEM", "Label", "KEY", "-----BEGIN KEY-----\nSGU="],
    ["bech32", "The prefix", "a", "a1fpjs"],
  ]
) {
  test(`${variant} asks for what it needs`, {}, async (ui) => {
    await ui.pick("Encode or decode?", "Encode");
    await ui.answer("Which variant?", variant);
    await ui.answer(question, answer);
    await ui.pick("Where is the input?", "Type or paste");
    await ui.expect("Text to encode");
    ui.type("He");
    await ui.expect(result);
  });
}

const SCREENS: Record<string, (ui: Screen) => Promise<unknown>> = {
  "a menu": (ui) => ui.expect("Encode or decode?"),
  "the search": (ui) =>
    ui.pick("Encode or decode?", "Encode").then(() => ui.expect("Which variant?")),
  "the editor": (ui) => toEditor(ui),
  "a path": async (ui) => {
    await toEditor(ui);
    ui.keys("Enter");
    await ui.pick("What next?", "Save to a file");
    await ui.expect("file to write");
  },
};

for (const [where, reach] of Object.entries(SCREENS)) {
  test(`Ctrl-C in ${where} restores the terminal and exits 130`, {}, async (ui) => {
    await reach(ui);
    ui.keys("C-c");
    assertEquals(await ui.exitCode(), 130);
    assertMatch(ui.modes(), /^cursor 1, alternate 0/);
  });
}

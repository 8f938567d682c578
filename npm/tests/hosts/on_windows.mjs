// Runs in a Node for Windows, in a folder where basewise is installed, and prints a JSON report.
// Usage: node on_windows.mjs RUNS, where that JSON file lists the arguments and input of each run.
import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import { createServer } from "node:net";
import { join, resolve } from "node:path";
import process from "node:process";
import { buffer, text } from "node:stream/consumers";

const PACKAGE = resolve("node_modules/basewise");
const { bin } = JSON.parse(fs.readFileSync(join(PACKAGE, "package.json"), "utf8"));
const PROGRAM = join(PACKAGE, bin.basewise);

// Every byte, and with them the CR, LF and Ctrl-Z that a text mode would change.
const BINARY = Buffer.from(Array.from({ length: 600_000 }, (_, at) => at + (at >> 8)));
const ENCODED = Buffer.from(`${BINARY.toString("base64")}\n`);
const QUIET = { code: 0, bytes: Buffer.alloc(0), stderr: "" };

const start = (args, options) => spawn(process.execPath, [PROGRAM, ...args], options);

async function run(args, { stdin = "", ...options } = {}) {
  const child = start(args, options);
  // The program may have good reason not to read its input.
  child.stdin?.on("error", () => {}).end(stdin);
  const [bytes, stderr, [code]] = await Promise.all([
    child.stdout ? buffer(child.stdout) : QUIET.bytes,
    text(child.stderr),
    once(child, "close"),
  ]);
  return { code, bytes, stderr };
}

function folderWith(files = {}) {
  const cwd = resolve(fs.mkdtempSync("case-"));
  for (const [name, content] of Object.entries(files)) fs.writeFileSync(join(cwd, name), content);
  return {
    cwd,
    run: (args, options) => run(args, { cwd, ...options }),
    open: (name, flags) => fs.openSync(join(cwd, name), flags),
    read: (name) => fs.readFileSync(join(cwd, name)),
    list: (name = ".") => fs.readdirSync(join(cwd, name)).sort(),
    identity: (name) => fs.statSync(join(cwd, name), { bigint: true }).ino,
  };
}

const failure = (message, code = 1) => ({ ...QUIET, code, stderr: `basewise: ${message}\n` });

/** Serves a new named pipe while `work` runs, and gives how many times it was opened. */
async function withPipe(serve, work) {
  const path = `\\\\.\\pipe\\basewise-${crypto.randomUUID()}`;
  let connections = 0;
  const server = createServer(serve).on("connection", () => connections++).listen(path);
  await once(server, "listening");
  await work(path).finally(() => server.close());
  return connections;
}

const CHECKS = {
  async "binary data passes through pipes"() {
    assert((await run([], { stdin: BINARY })).bytes.equals(ENCODED));
    assert((await run(["-d"], { stdin: ENCODED })).bytes.equals(BINARY));
  },
  async "binary data passes through redirected files"() {
    const folder = folderWith({ binary: BINARY });
    for (const [args, from, to] of [[[], "binary", "encoded"], [["-d"], "encoded", "decoded"]]) {
      const files = [folder.open(from, "r"), folder.open(to, "w")];
      assert.deepEqual(await run(args, { stdio: [...files, "pipe"] }), QUIET);
      files.forEach((file) => fs.closeSync(file));
    }
    assert(folder.read("encoded").equals(ENCODED) && folder.read("decoded").equals(BINARY));
  },
  async "a closed pipe ends quietly"() {
    const child = start(["binary"], { cwd: folderWith({ binary: BINARY }).cwd });
    child.stdout.once("data", () => child.stdout.destroy());
    assert.deepEqual(await Promise.all([text(child.stderr), once(child, "exit")]), ["", [0, null]]);
  },
  async "NUL takes output, however it is spelled"() {
    const folder = folderWith();
    for (const name of ["NUL", "nul:", "\\\\.\\NUL", join(folder.cwd, "Nul"), "/dev/null"]) {
      assert.deepEqual(await folder.run(["-i", "fig", "-o", name]), QUIET);
      assert.deepEqual(folder.list(), []);
    }
    assert.equal((await folder.run(["-d", "-i", "Zm*n", "-o", "NUL"])).code, 1);
  },
  async "NUL is an empty input"() {
    assert.deepEqual(await run(["NUL"], { stdin: "fig" }), QUIET);
  },
  async "no device becomes a file"() {
    const folder = folderWith();
    // Whether these can be opened depends on the machine.
    for (const name of ["CON", "com9"]) await folder.run(["-i", "fig", "-o", name]);
    assert.deepEqual(folder.list(), []);
  },
  async "a name that other programs could not open is refused"() {
    const folder = folderWith();
    assert.deepEqual(
      await folder.run(["-i", "fig", "-o", "aux.txt"]),
      failure("cannot write aux.txt: Windows keeps the name aux for a device"),
    );
    assert.deepEqual(
      await folder.run(["-i", "fig", "-o", "out."]),
      failure("cannot write out.: on Windows a name cannot end in a dot or a space"),
    );
    assert.deepEqual(
      await folder.run(["find", "--extract", "prn\\a"], { stdin: `k=${btoa("a plum and a fig")}` }),
      failure("cannot write prn\\a: Windows keeps the name prn for a device", 2),
    );
    assert.deepEqual(folder.list(), []);
  },
  async "find --extract saves each attachment under a name that Windows allows"() {
    const folder = folderWith();
    fs.mkdirSync(join(folder.cwd, "out", "taken.txt"), { recursive: true });
    const part = (name) =>
      `--b\nContent-Type: a/b; name="${name}"\nContent-Transfer-Encoding: base64\n\n${
        btoa("plum, quince and a ripe fig")
      }\n`;
    const stdin = ["aux.txt", "COM1", "c:a", "fig", "FIG", "taken"].map(part).join("");
    assert.equal((await folder.run(["find", "--extract", "out\\"], { stdin })).stderr, "");
    assert.deepEqual(
      folder.list("out"),
      ["FIG-2.txt", "_COM1.txt", "_aux.txt", "c_a.txt", "fig.txt", "taken-2.txt", "taken.txt"],
    );
  },
  async "a named pipe is opened once, to write"() {
    const { promise: received, resolve: receive } = Promise.withResolvers();
    const connections = await withPipe((socket) => receive(buffer(socket)), async (path) => {
      assert.deepEqual(await run(["-o", path], { stdin: BINARY }), QUIET);
      assert((await received).equals(ENCODED));
    });
    assert.equal(connections, 1);
  },
  async "a named pipe is opened once, to read"() {
    const serve = (socket) => socket.on("error", () => {}).end("fig");
    const connections = await withPipe(serve, async (path) => {
      assert.deepEqual(await run([path]), { ...QUIET, bytes: Buffer.from("Zmln\n") });
    });
    assert.equal(connections, 1);
  },
  async "-o renames a new file over the old one"() {
    const folder = folderWith({ "小 飼": "a longer text" });
    const old = folder.identity("小 飼");
    assert.deepEqual(await folder.run(["-i", "fig", "-o", "小 飼"]), QUIET);
    assert.deepEqual([folder.list(), `${folder.read("小 飼")}`], [["小 飼"], "Zmln\n"]);
    assert.notEqual(folder.identity("小 飼"), old);
  },
  async "-o renames over its own input too"() {
    const folder = folderWith({ file: BINARY });
    const old = folder.identity("file");
    assert.deepEqual(await folder.run(["file", "-o", "file"]), QUIET);
    assert(folder.read("file").equals(ENCODED));
    assert.notEqual(folder.identity("file"), old);
  },
  async "bad data leaves the old file whole, and no other"() {
    const folder = folderWith({ out: "old" });
    for (const name of ["out", "new"]) {
      assert.equal((await folder.run(["-d", "-o", name], { stdin: `${ENCODED}*` })).code, 1);
    }
    assert.deepEqual([folder.list(), `${folder.read("out")}`], [["out"], "old"]);
  },
  async "a file that has a second name, or is open elsewhere, gets the result"() {
    const folder = folderWith({ one: "a longer text", held: "a longer text" });
    fs.linkSync(join(folder.cwd, "one"), join(folder.cwd, "two"));
    const held = folder.open("held", "r");
    for (const [written, read] of [["one", "two"], ["held", "held"]]) {
      assert.deepEqual(await folder.run(["-i", "fig", "-o", written]), QUIET);
      assert.equal(`${folder.read(read)}`, "Zmln\n");
    }
    fs.closeSync(held);
    assert.deepEqual(folder.list(), ["held", "one", "two"]);
  },
  async "a directory is no output, even for an empty result"() {
    assert.deepEqual(await run(["-o", "."]), failure("cannot write .: it is a directory"));
  },
};

/** Two at a time, as starting Node is most of the work. */
async function mapInPairs(items, work) {
  const results = [];
  const queue = items.entries();
  await Promise.all([1, 2].map(async () => {
    for (const [index, item] of queue) results[index] = await work(item);
  }));
  return results;
}

// One at a time: Wine's server has crashed while two of them changed files.
const checks = [];
for (const [name, check] of Object.entries(CHECKS)) {
  checks.push(await check().then(() => ({ name }), (error) => ({ name, failure: error.stack })));
}
const runs = await mapInPairs(
  JSON.parse(fs.readFileSync(process.argv[2], "utf8")),
  async ({ args, stdinHex }) => {
    const { code, bytes, stderr } = await run(args, { stdin: Buffer.from(stdinHex, "hex") });
    return { code, stdoutHex: bytes.toString("hex"), stderr };
  },
);
console.log(JSON.stringify({ platform: process.platform, checks, runs }));

import { dirname } from "node:path";
import { fileURLToPath } from "node:url";
import { fromUtf8, utf8 } from "./bytes.ts";
import { DENO_FLAGS } from "./isolated.ts";

export { lacks } from "./system.ts";

export const FILES = ["--allow-read", "--allow-write"];

const CLI = fileURLToPath(new URL("../../cli.ts", import.meta.url));

/** Set to run the same tests on an installed npm package's program. */
export const BIN = Deno.env.get("BASEWISE_BIN");

export function cliWords(args: string[], permissions: string[] = []) {
  if (BIN) return [BIN, ...args];
  return [
    Deno.execPath(),
    "run",
    "--quiet",
    "--no-prompt",
    ...DENO_FLAGS,
    ...permissions,
    CLI,
    ...args,
  ];
}

/** The same for a shell. */
export function cliLine(args: string[], permissions?: string[]) {
  return cliWords(args, permissions).map((word) => `'${word.replaceAll("'", "'\\''")}'`).join(" ");
}

export function start([command, ...args]: string[], cwd?: string) {
  return new Deno.Command(command, { args, cwd, stdin: "piped", stdout: "piped", stderr: "piped" })
    .spawn();
}

export async function finish(child: Deno.ChildProcess, stdin: string | Uint8Array = "") {
  const writer = child.stdin.getWriter();
  // The program may have good reason not to read its input.
  const fed = writer.write(typeof stdin === "string" ? utf8(stdin) : stdin).then(() =>
    writer.close()
  ).catch(() => {});
  const { code, stdout, stderr } = await child.output();
  await fed;
  return { code, bytes: stdout, stdout: fromUtf8(stdout), stderr: fromUtf8(stderr) };
}

export interface RunOptions {
  stdin?: string | Uint8Array;
  cwd?: string;
  /** None by default; with `cwd`, read and write. */
  permissions?: string[];
}

export function cli(
  args: string[],
  { stdin, cwd, permissions = cwd ? FILES : [] }: RunOptions = {},
) {
  return finish(start(cliWords(args, permissions), cwd), stdin);
}

/** A test that calls this is ignored with `NO_SHELL`. Its line must suit bash 3.2 and BSD's tools. */
export function shell(line: string, cwd?: string) {
  return finish(start(["bash", "-c", line], cwd));
}

/** A folder that is removed at the end of the test. */
export function folderWith(files: Record<string, string | Uint8Array> = {}) {
  // macOS reaches it through a symlink, and Windows perhaps by a short name.
  const path = Deno.realPathSync(Deno.makeTempDirSync());
  for (const [name, content] of Object.entries(files)) {
    Deno.mkdirSync(dirname(`${path}/${name}`), { recursive: true });
    Deno.writeFileSync(`${path}/${name}`, typeof content === "string" ? utf8(content) : content);
  }
  return {
    path,
    read: (name: string) => fromUtf8(Deno.readFileSync(`${path}/${name}`)),
    list: () => [...Deno.readDirSync(path)].map(({ name }) => name).sort(),
    [Symbol.dispose]: () => Deno.removeSync(path, { recursive: true }),
  };
}

/** Waits for a condition. The limit only turns a hang into a failure. */
export async function until(condition: () => boolean, describe: () => string) {
  for (const started = Date.now(); !condition();) {
    if (Date.now() - started > 60_000) throw new Error(`Gave up waiting for ${describe()}`);
    await new Promise((resolve) => setTimeout(resolve, 10));
  }
}

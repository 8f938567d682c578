// The release script, with stand-ins for the calls that reach a registry.
import { assert, assertEquals } from "@std/assert";
import { existsSync } from "node:fs";
import { version } from "../../mod.ts";
import { finish, folderWith, start } from "../../tests/support/cli.ts";
import { ROOT, succeed } from "./support.ts";

const NPM = (await succeed(["which", "npm"])).trim();

const STAND_INS = {
  deno: '#!/bin/sh\ntest -d vendor && cp README.md "$LOG.jsr" && echo "deno $*" >> "$LOG"\n',
  npm: `#!/bin/sh
    case $1 in
      view) test "$VIEW" = found && echo ${version} || { echo "npm error code $VIEW" >&2; exit 1; } ;;
      publish) tar -xOf "$2" package/README.md > "$LOG.npm"; echo "npm $5 $(tar -xOf "$2" package/package.json | grep -o 'git+[^"]*')" >> "$LOG"; test "$5" != "$FAIL" ;;
      *) exec ${NPM} "$@" ;;
    esac`,
};

const ADDRESS = "git+https://example.org/a/b.git";
const CASES: [name: string, variables: string[], calls: string[], code: number][] = [
  ["both are dry-run before either is published", ["VIEW=E404"], [
    "deno publish --dry-run",
    `npm --dry-run ${ADDRESS}`,
    "deno publish",
    `npm --provenance ${ADDRESS}`,
  ], 0],
  ["a failed dry run publishes nothing", ["VIEW=E404", "FAIL=--dry-run"], [
    "deno publish --dry-run",
    `npm --dry-run ${ADDRESS}`,
  ], 1],
  ["a second run leaves out what npm has", ["VIEW=found"], [
    "deno publish --dry-run",
    "deno publish",
  ], 0],
  ["a registry that does not answer stops it", ["VIEW=ETIMEDOUT"], [], 1],
  ["so does a wrong tag", ["GITHUB_REF_NAME=v0"], [], 1],
];

function checkReadme(readme: string) {
  assert(!readme.includes("not been published"));
  const links = [...readme.matchAll(/(!?)\[[^\]]*\]\(([^)#]+)/g)];
  assert(links.some(([, picture]) => picture));
  for (const [, picture, url] of links) {
    const folder = `https://example.org/a/b/${picture ? "raw" : "blob"}/v${version}/`;
    assert(url.startsWith(folder) && existsSync(ROOT + url.slice(folder.length)), url);
  }
}

for (const [name, variables, calls, code] of CASES) {
  Deno.test(`release: ${name}`, async () => {
    using folder = folderWith({ ...STAND_INS, log: "" });
    for (const program of Object.keys(STAND_INS)) {
      Deno.chmodSync(`${folder.path}/${program}`, 0o755);
    }
    const result = await finish(start([
      "env",
      `PATH=${folder.path}:${Deno.env.get("PATH")}`,
      `LOG=${folder.path}/log`,
      `TMPDIR=${folder.path}`,
      "GITHUB_SERVER_URL=https://example.org",
      "GITHUB_REPOSITORY=a/b",
      `GITHUB_REF_NAME=v${version}`,
      ...variables,
      "node",
      `${ROOT}scripts/release.mjs`,
    ]));
    assertEquals(
      [folder.read("log").split("\n").slice(0, -1), result.code],
      [calls, code],
      result.stderr,
    );
    for (const log of folder.list().filter((name) => name.startsWith("log."))) {
      checkReadme(folder.read(log));
    }
  });
}

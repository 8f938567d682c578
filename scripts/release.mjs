// Publishes the tagged version to JSR and npm. Both packages are built, tried and dry-run before
// either is published, and a second run publishes only what is missing.
// With --pack it stops at the tried tarball, for the first release, which is made by hand.
import { cpSync, mkdirSync, mkdtempSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import process from "node:process";
import { readJson, root, run } from "./tools.mjs";

const { GITHUB_SERVER_URL: server, GITHUB_REPOSITORY: repository, GITHUB_REF_NAME: tag } =
  process.env;
const packOnly = process.argv.includes("--pack");
const manifest = readJson("package.json");
const { name, version } = manifest;
const PIPED = { stdio: ["ignore", "pipe", "inherit"] };

if (!server || !repository) {
  throw new Error("GITHUB_SERVER_URL and GITHUB_REPOSITORY must name the repository");
}
if (!packOnly && tag !== `v${version}`) throw new Error(`The tag ${tag} is not v${version}`);

/** From a copy, as `deno publish` refuses a changed checkout. */
function pack(folder) {
  const staged = join(folder, "package");
  for (const file of ["README.md", "LICENSE", ...manifest.files]) {
    cpSync(join(root, file), join(staged, file), { recursive: true });
  }
  // Provenance needs the address that the workflow runs at.
  const address = { type: "git", url: `git+${server}/${repository}.git` };
  writeFileSync(
    join(staged, "package.json"),
    JSON.stringify({ ...manifest, scripts: undefined, repository: address }, null, 2),
  );
  return join(staged, run("npm", ["pack", "--silent"], { ...PIPED, cwd: staged }).trim());
}

function tryOut(tarball, folder) {
  const cwd = join(folder, "user");
  mkdirSync(cwd);
  run("npm", ["install", "--prefix", cwd, tarball], { cwd });
  const output = run(join(cwd, "node_modules/.bin", name), ["-i", "fig"], PIPED) +
    run(process.execPath, ["-p", `require("./node_modules/${name}/js-base64").version`], {
      ...PIPED,
      cwd,
    });
  if (output !== `Zmln\n${version}\n`) throw new Error(`The packed package gave ${output}`);
}

/** Any failure but "not found" is thrown: it says nothing of the version. */
function isOnNpm() {
  try {
    return run("npm", ["view", `${name}@${version}`, "version"], { stdio: "pipe" }).trim() ===
      version;
  } catch (error) {
    if (error.message.includes("E404")) return false;
    throw error;
  }
}

const folder = mkdtempSync(join(tmpdir(), "basewise-release-"));
const tarball = pack(folder);
tryOut(tarball, folder);
if (packOnly) console.log(tarball);
else {
  const toNpm = isOnNpm() ? undefined : ["publish", tarball, "--access", "public"];
  run("deno", ["publish", "--dry-run"]);
  if (toNpm) run("npm", [...toNpm, "--dry-run"]);
  // Deno passes over a version that JSR has already.
  run("deno", ["publish"]);
  if (toNpm) run("npm", [...toNpm, "--provenance"]);
}

// Publishes the tagged version to JSR and npm. Both packages are built, tried and dry-run before
// either is published, and a second run publishes only what is missing.
//   --pack        stops at npm's tried tarball, for the first release, which is made by hand
//   --stage DIR   only writes the JSR package, as it would be published
import { cpSync, mkdirSync, mkdtempSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import process from "node:process";
import { parseArgs } from "node:util";
import { publishedReadme } from "./published_readme.mjs";
import { stageForJsr } from "./stage_jsr.mjs";
import { readJson, root, run } from "./tools.mjs";

const { values: flags } = parseArgs({
  options: { pack: { type: "boolean" }, stage: { type: "string" } },
});
const { GITHUB_SERVER_URL: server, GITHUB_REPOSITORY: repository, GITHUB_REF_NAME: tag } =
  process.env;
const address = server && repository && `${server}/${repository}`;
const manifest = readJson("package.json");
const { name, version } = manifest;
const readme = publishedReadme(address, `v${version}`);
const PIPED = { stdio: ["ignore", "pipe", "inherit"] };

/** From a copy, whose README and package.json are the registry's. */
function pack(folder) {
  if (!address) throw new Error("GITHUB_SERVER_URL and GITHUB_REPOSITORY must name the repository");
  const staged = join(folder, "package");
  for (const file of ["LICENSE", ...manifest.files]) {
    cpSync(join(root, file), join(staged, file), { recursive: true });
  }
  writeFileSync(join(staged, "README.md"), readme);
  // Provenance needs the address that the workflow runs at.
  const source = { type: "git", url: `git+${address}.git` };
  writeFileSync(
    join(staged, "package.json"),
    JSON.stringify({ ...manifest, scripts: undefined, repository: source }, null, 2),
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

function packAndTry() {
  const folder = mkdtempSync(join(tmpdir(), "basewise-npm-"));
  const tarball = pack(folder);
  tryOut(tarball, folder);
  return tarball;
}

async function publish() {
  if (tag !== `v${version}`) throw new Error(`The tag ${tag} is not v${version}`);
  const tarball = packAndTry();
  const cwd = mkdtempSync(join(tmpdir(), "basewise-jsr-"));
  await stageForJsr(cwd, readme);
  const toNpm = isOnNpm() ? undefined : ["publish", tarball, "--access", "public"];
  run("deno", ["publish", "--dry-run"], { cwd });
  if (toNpm) run("npm", [...toNpm, "--dry-run"]);
  // Deno passes over a version that JSR has already.
  run("deno", ["publish"], { cwd });
  if (toNpm) run("npm", [...toNpm, "--provenance"]);
}

if (flags.stage !== undefined) await stageForJsr(resolve(flags.stage), readme);
else if (flags.pack) console.log(packAndTry());
else await publish();

// What this machine has. A test that needs more is ignored; on Linux, `.ci/run` provides it all.
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

export const LINUX = Deno.build.os === "linux";
export const WINDOWS = Deno.build.os === "windows";

// On Windows these belong to WSL or MSYS, which have their own paths, pipes and terminals.
const UNIX_ONLY = ["bash", "script", "tmux"];

function isInstalled(program: string) {
  if (WINDOWS && UNIX_ONLY.includes(program)) return false;
  const file = WINDOWS ? `${program}.exe` : program;
  return (Deno.env.get("PATH") ?? "").split(delimiter).some((folder) =>
    existsSync(join(folder, file))
  );
}

/** Whether a test must be skipped for want of one of these. */
export function lacks(...programs: string[]) {
  return !programs.every(isInstalled);
}

export const NO_SHELL = lacks("bash");

/** Windows allows them only to an administrator, or in developer mode. */
export function lacksSymlinks() {
  if (!WINDOWS) return false;
  const folder = Deno.makeTempDirSync();
  try {
    Deno.symlinkSync("target", join(folder, "link"), { type: "file" });
    return false;
  } catch {
    return true;
  } finally {
    Deno.removeSync(folder, { recursive: true });
  }
}

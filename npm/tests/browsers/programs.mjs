import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import process from "node:process";

/** The program that an environment variable names, else the first of these on the PATH. */
export function programPath(variable, ...names) {
  const folders = process.env.PATH.split(delimiter);
  const path = process.env[variable] ??
    names.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
  if (!path) throw new Error(`${names[0]} is not on the PATH; install it, or set ${variable}`);
  return path;
}

export function chromiumProgram() {
  return {
    executablePath: programPath("CHROMIUM", "chromium"),
    args: [
      "--disable-gpu",
      "--disable-component-update",
      "--disable-quic",
      "--no-proxy-server",
      "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
    ],
  };
}

import type { Host } from "./host.ts";

export async function loadHost(): Promise<Host> {
  return "Deno" in globalThis
    ? (await import("./deno_host.ts")).denoHost
    : (await import("./node_host.ts")).nodeHost;
}

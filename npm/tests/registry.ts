// A JSR registry on loopback: as much of its API as `deno publish` and `deno run jsr:…` use.
import { createHash } from "node:crypto";
import { existsSync, readdirSync, statSync } from "node:fs";
import denoConfig from "../../deno.json" with { type: "json" };
import { finish, folderWith, start } from "../../tests/support/cli.ts";
import adapters from "../import_map.json" with { type: "json" };
import { ROOT, succeed, tool } from "./support.ts";

const UPLOAD = /^\/api\/scopes\/([\w-]+)\/packages\/([\w-]+)\/versions\/([\w.]+)$/;

export class Registry {
  private folder = folderWith();
  private server = Deno.serve(
    { hostname: "127.0.0.1", port: 0, onListen() {} },
    (request) => this.answer(request),
  );
  readonly url = `http://127.0.0.1:${this.server.addr.port}/`;

  /** Where a version's files are kept. */
  pathOf(name: string, version: string) {
    return `${this.folder.path}/${name}/${version}`;
  }

  /** Lists the files at `pathOf` as a version. */
  list(name: string, version: string, exports: Record<string, string>) {
    const path = this.pathOf(name, version);
    const manifest: Record<string, object> = {};
    for (const file of readdirSync(path, { recursive: true }) as string[]) {
      if (!statSync(`${path}/${file}`).isFile()) continue;
      const bytes = Deno.readFileSync(`${path}/${file}`);
      const checksum = `sha256-${createHash("sha256").update(bytes).digest("hex")}`;
      manifest[`/${file}`] = { size: bytes.length, checksum };
    }
    Deno.writeTextFileSync(`${path}_meta.json`, JSON.stringify({ manifest, exports }));
    Deno.writeTextFileSync(`${path}/../meta.json`, JSON.stringify({ versions: { [version]: {} } }));
  }

  private async answer(request: Request) {
    const { pathname } = new URL(request.url);
    const [, scope, name, version] = UPLOAD.exec(pathname) ?? [];
    if (request.method === "POST" && version) {
      const path = this.pathOf(`@${scope}/${name}`, version);
      Deno.mkdirSync(path, { recursive: true });
      await finish(start(["tar", "-xz"], path), new Uint8Array(await request.arrayBuffer()));
      const { exports } = JSON.parse(Deno.readTextFileSync(`${path}/deno.json`));
      this.list(`@${scope}/${name}`, version, exports);
      return Response.json({ id: "1", status: "success" });
    }
    // Before an upload, Deno asks whether the package has been created, and then for the version.
    if (pathname.startsWith("/api/") && !version) return Response.json({});
    const file = this.folder.path + pathname;
    return existsSync(file)
      ? new Response(Deno.readFileSync(file))
      : new Response(null, { status: 404 });
  }

  async [Symbol.asyncDispose]() {
    await this.server.shutdown();
    this.folder[Symbol.dispose]();
  }
}

/**
 * Lists the adapters as cliffy and std, each bundled with the npm packages that it stands on.
 * Gives each package's name, folder and exports.
 */
export async function listAdapters(registry: Registry) {
  const packages = [];
  for (const [name, target] of Object.entries(denoConfig.imports)) {
    if (!target.startsWith("jsr:")) continue;
    const version = target.split("^")[1];
    const path = registry.pathOf(name, version);
    const exports: Record<string, string> = {};
    for (const [specifier, source] of Object.entries(adapters.imports)) {
      if (!`${specifier}/`.startsWith(`${name}/`)) continue;
      const stem = source.replace(/\.ts$/, "");
      exports[`.${specifier.slice(name.length)}`] = `${stem}.js`;
      await succeed([
        tool("esbuild"),
        `${ROOT}npm/${source}`,
        ..."--bundle --format=esm --platform=node --log-level=error".split(" "),
        `--banner:js=// @ts-self-types="${stem}.d.ts"`,
        `--outdir=${path}`,
      ]);
      await succeed([
        tool("tsc"),
        `${ROOT}npm/${source}`,
        ..."--ignoreConfig --noCheck --declaration --emitDeclarationOnly --outDir".split(" "),
        path,
      ]);
    }
    registry.list(name, version, exports);
    packages.push({ name, path, exports });
  }
  return packages;
}

/** Whether a module is the program that was started. Node has `import.meta.main` from 22.18 on. */
export async function isMain(meta: { main?: boolean; url: string }): Promise<boolean> {
  if (meta.main !== undefined) return meta.main;
  const { argv } = await import("node:process");
  const { createRequire } = await import("node:module");
  const { pathToFileURL } = await import("node:url");
  try {
    // As Node does for the program, this follows links and adds a missing ".js".
    return pathToFileURL(createRequire(meta.url).resolve(argv[1])).href === meta.url;
  } catch {
    // `node -e` has no such argument.
    return false;
  }
}

// The npm program. The library runs on older Nodes than this does, so `engines` cannot say it.
// Nor can the oldest of them require "node:process".
// deno-lint-ignore-file no-process-global

const [NEEDED_MAJOR, NEEDED_MINOR] = [20, 12];
const [major, minor] = process.versions.node.split(".").map(Number);

if (major > NEEDED_MAJOR || major === NEEDED_MAJOR && minor >= NEEDED_MINOR) {
  import("../src/cli/main.ts").then(({ main }) =>
    main(async (host) => (await import("../src/tui/flow.ts")).runUi(host))
  );
} else {
  console.error(
    `basewise: the program needs Node ${NEEDED_MAJOR}.${NEEDED_MINOR} or later, and this is ` +
      `${process.versions.node}; the library works here`,
  );
  process.exitCode = 2;
}

// Measures the tables of docs/performance.md, and prints them.
//   npm run bench                    all but `find`
//   npm run bench -- text            one table: text, bytes, hermes, start, size, runs, cli or reader
//   npm run bench -- bytes base32    its rows that match, with every peer's time; . is all
//   npm run bench -- find SOURCES LOGS   `find`, on those two folders
// With --write, each whole table also replaces the one in that page.
import { cpus } from "node:os";
import process from "node:process";
import { denoPath, otherRuntimes, run } from "../scripts/tools.mjs";
import { measureCommandLine } from "./command_line.mjs";
import { measureFind } from "./find.mjs";
import { measureOnHermes } from "./hermes.mjs";
import { measureReader } from "./reader.mjs";
import { measureSizes } from "./size.mjs";
import { measureStartUp } from "./start_up.mjs";
import { asMarkdown, writeTable } from "./tables.mjs";

const writes = process.argv.includes("--write");
const [only, ...words] = process.argv.slice(2).filter((word) => word !== "--write");
const filter = only === "find" ? undefined : words[0];
if (writes && filter) throw new Error("--write takes whole tables, not some of their rows");

// The rows that the page shows. The others say much the same, and a filter gives them.
const SHOWN = {
  text: "^(en|de)code (32 B ASCII|1 .B mixed)|^base64.* 32 B mixed|^(btoa|atob|isValid) 1 kB ASCII",
  bytes: "^(base64|hex|base32) (30 B|1 MiB)|^(plain.*|base58) 1 kB|^(.*wrapped|ascii85|quoted)",
  hermes: "32 B, ASCII| 1 kB(, CJK)?$",
};

const output = (command, args) => run(command, args, { stdio: ["ignore", "pipe", "inherit"] });

const { bun, node } = otherRuntimes();
const RUNTIMES = [
  ["Deno", denoPath(), "run", "--allow-all", "--node-modules-dir=manual"],
  ["Node", process.execPath],
  ["Node", node],
  ["Bun", bun],
].map(([name, command, ...args]) => ({
  name: `${name} ${/\d[\d.]+/.exec(output(command, ["--version"]))}`,
  command,
  args,
}));

function formatTime(nanoseconds) {
  const [scale, unit] = nanoseconds < 1e3
    ? [1, "ns"]
    : nanoseconds < 1e6
    ? [1e3, "µs"]
    : [1e6, "ms"];
  return `${Number((nanoseconds / scale).toPrecision(3))} ${unit}`;
}

function formatCell({ times, ratio, target }) {
  const text = `${ratio.toFixed(ratio < 10 ? 2 : 0)}×`;
  const peers = Object.entries(times).slice(1).map(([who, time]) => ` ${who}: ${formatTime(time)}`);
  return `${formatTime(times.ours)}, ${Number(ratio.toFixed(2)) < target ? `**${text}**` : text}${
    filter ? peers : ""
  }`;
}

function onEachRuntime(script, shown, head) {
  const results = RUNTIMES.map(({ command, args }) =>
    JSON.parse(output(command, [...args, script, filter ?? shown]))
  );
  const rows = results[0].map((
    { cells },
    index,
  ) => [...cells, ...results.map((result) => formatCell(result[index]))]);
  return [[...head, ...RUNTIMES.map(({ name }) => name)], ...rows];
}

const TABLES = {
  text: () => onEachRuntime("bench/text.mjs", SHOWN.text, ["Call", "Text"]),
  bytes: () => onEachRuntime("bench/library.mjs", SHOWN.bytes, ["Work", "Rival, target"]),
  hermes: () => [
    ["Call", "Input", "Hermes 0.12"],
    ...measureOnHermes(filter ?? SHOWN.hermes).map((row) => [...row.cells, formatCell(row)]),
  ],
  start: () =>
    measureStartUp(
      Object.fromEntries(RUNTIMES.slice(1, 3).map(({ name, command }) => [name, command])),
    ),
  size: measureSizes,
  runs: () => JSON.parse(output(process.execPath, ["bench/runs.mjs"])),
  cli: measureCommandLine,
  reader: measureReader,
};

run(process.execPath, ["scripts/build_npm.mjs"]);
console.log(`${cpus()[0].model}, ${cpus().length} cores, ${process.platform} ${process.arch}\n`);
for (const name of only ? [only] : Object.keys(TABLES)) {
  const table = asMarkdown(name === "find" ? measureFind(words) : TABLES[name]());
  console.log(table);
  if (writes) writeTable(name, table);
}

// Prints the tables of docs/performance.md.
//   npm run bench                 everything
//   npm run bench -- cli          the command line only
//   npm run bench -- base32       the library rows that match, with every peer's time
import { cpus } from "node:os";
import process from "node:process";
import { denoPath, otherRuntimes, run } from "../scripts/tools.mjs";
import { measureCommandLine } from "./command_line.mjs";

const [only] = process.argv.slice(2);

function printTable([head, ...rows]) {
  for (const row of [head, head.map(() => "---"), ...rows]) console.log(`| ${row.join(" | ")} |`);
  console.log();
}

function formatTime(nanoseconds) {
  const [scale, unit] = nanoseconds < 1e3
    ? [1, "ns"]
    : nanoseconds < 1e6
    ? [1e3, "µs"]
    : [1e6, "ms"];
  return `${Number((nanoseconds / scale).toPrecision(3))} ${unit}`;
}

function formatCell({ times, rival, target }) {
  const ratio = times[rival] / times.ours;
  const text = `${ratio.toFixed(ratio < 10 ? 2 : 0)}×`;
  const peers = only
    ? ` ${
      Object.entries(times).slice(1).map(([who, time]) => `${who}: ${formatTime(time)}`).join(", ")
    }`
    : "";
  return `${formatTime(times.ours)}, ${ratio < target ? `**${text}**` : text}${peers}`;
}

function measureLibrary() {
  const deno = denoPath();
  const { bun, node } = otherRuntimes();
  run(process.execPath, ["scripts/build_npm.mjs"]);
  const runtimes = [
    ["Deno", deno, "run", "--allow-all", "--node-modules-dir=manual"],
    ["Node", process.execPath],
    ["Node", node],
    ["Bun", bun],
  ];
  const output = (command, args) => run(command, args, { stdio: ["ignore", "pipe", "inherit"] });
  const names = runtimes.map(([name, command]) =>
    `${name} ${/\d[\d.]+/.exec(output(command, ["--version"]))}`
  );
  const results = runtimes.map(([, command, ...args]) =>
    JSON.parse(output(command, [...args, "bench/library.mjs", only ?? ""]))
  );
  const rows = results[0].map(({ name, size, direction, rival, target }, index) => [
    `${name}, ${size}, ${direction}`,
    `${size === "30 B" ? "fastest peer" : rival}${target ? `, ${Number(target.toFixed(2))}×` : ""}`,
    ...results.map((result) => formatCell(result[index])),
  ]);
  return [["Work", "Rival, target", ...names], ...rows];
}

console.log(`${cpus()[0].model}, ${cpus().length} cores, ${process.platform} ${process.arch}\n`);
if (only !== "cli") printTable(measureLibrary());
if (!only || only === "cli") printTable(measureCommandLine());

// Times the command line against other programs, in a scratch folder. Needs bash and GNU time.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import process from "node:process";
import { adapterConfig, denoPath, root, run } from "../scripts/tools.mjs";
import { median } from "./measure.mjs";

const ROUNDS = Number(process.env.ROUNDS ?? 11);

export const OURS = '"$DENO" run "$CONFIG" --allow-read "$CLI"';
export const OURS_ON_NODE = '"$NODE" "$PROGRAM"';

/** A table of the rows that `measure` gives. */
export function shellTable(measure) {
  const folder = mkdtempSync(join(tmpdir(), "basewise-bench-"));
  const env = {
    ...process.env,
    DENO: denoPath(),
    CONFIG: adapterConfig(),
    CLI: join(root, "cli.ts"),
    NODE: process.execPath,
    PROGRAM: join(root, "dist/bin/basewise.js"),
  };
  const shell = (line) =>
    run("bash", ["--norc", "-o", "pipefail", "-c", line], { cwd: folder, env, stdio: "pipe" });

  const time = (line) => {
    const start = performance.now();
    shell(line);
    return performance.now() - start;
  };
  /** A row for each entrant, which is its work, its line and its target, against one rival. */
  const ratioRows = (entrants, theirs, length = ROUNDS) => {
    const lines = [...entrants.map(([, line]) => line), theirs];
    const rounds = Array.from({ length }, () => lines.map(time));
    const times = lines.map((_, who) => median(rounds.map((round) => round[who])));
    const other = times.at(-1);
    return entrants.map(([work, , most], who) => {
      const ratio = `${(times[who] / other).toFixed(2)}×`;
      return [
        work,
        `${times[who].toFixed(0)} ms`,
        `${other.toFixed(0)} ms`,
        times[who] / other > most ? `**${ratio}**` : ratio,
        `≤ ${most}×`,
      ];
    });
  };
  const ratioRow = (work, mine, theirs, most) => ratioRows([[work, mine, most]], theirs)[0];

  /** In MB, from what GNU time wrote to a file. */
  const peakIn = (file) => Math.round(shell(`tail -n 1 ${file}`) * 1024 / 1e6);

  try {
    const rows = measure({ folder, shell, ratioRow, ratioRows, peakIn });
    return [["Work", "basewise", "Rival", "Time ratio", "Target"], ...rows];
  } finally {
    rmSync(folder, { recursive: true });
  }
}

export const watched = (file) => `/usr/bin/time -f %M -o ${file} ${OURS}`;

export function memoryRow(work, megabytes, most) {
  return [
    work,
    megabytes > most ? `**${megabytes} MB**` : `${megabytes} MB`,
    "",
    "",
    `≤ ${most} MB`,
  ];
}

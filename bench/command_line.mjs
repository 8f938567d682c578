// Measures `deno run cli.ts` against GNU coreutils. Needs bash and GNU time.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import process from "node:process";
import { adapterConfig, denoPath, root, run } from "../scripts/tools.mjs";
import { median } from "./measure.mjs";

const ROUNDS = 11;
const MIB = 0x100000;

export function measureCommandLine() {
  const folder = mkdtempSync(join(tmpdir(), "basewise-bench-"));
  const env = {
    ...process.env,
    DENO: denoPath(),
    CONFIG: adapterConfig(),
    CLI: join(root, "cli.ts"),
  };
  const shell = (line) =>
    run("bash", ["-o", "pipefail", "-c", line], { cwd: folder, env, stdio: "pipe" });
  const ours = '"$DENO" run "$CONFIG" --allow-read "$CLI"';

  const time = (line) => {
    const start = performance.now();
    shell(line);
    return performance.now() - start;
  };
  const ratioRow = (work, mine, theirs, most) => {
    const rounds = Array.from({ length: ROUNDS }, () => [time(mine), time(theirs)]);
    const [own, other] = [0, 1].map((who) => median(rounds.map((round) => round[who])));
    const ratio = `${(own / other).toFixed(2)}×`;
    return [
      work,
      `${own.toFixed(0)} ms`,
      `${other.toFixed(0)} ms`,
      own / other > most ? `**${ratio}**` : ratio,
      `≤ ${most}×`,
    ];
  };

  try {
    const rows = [];
    shell(`head -c ${256 * MIB} /dev/urandom > data`);
    for (const name of ["base64", "base32"]) {
      const [encode, decode] = [`${ours} -t ${name} -w 76 data`, `${ours} -t ${name} -d text`];
      shell(`${name} data > text && ${encode} | cmp - text && ${decode} | cmp - data`);
      for (const [where, to] of [["a pipe", "| cat > /dev/null"], ["/dev/null", "> /dev/null"]]) {
        rows.push(
          ratioRow(
            `${name} encode, one line, to ${where}`,
            `${ours} -t ${name} data ${to}`,
            `${name} -w0 data ${to}`,
            1,
          ),
          ratioRow(
            `${name} encode, 76 columns, to ${where}`,
            `${encode} ${to}`,
            `${name} data ${to}`,
            1,
          ),
          ratioRow(`${name} decode, to ${where}`, `${decode} ${to}`, `${name} -d text ${to}`, 0.6),
        );
      }
    }
    writeFileSync(join(folder, "empty.ts"), "");
    const empty = '"$DENO" run --no-config empty.ts';
    rows.push(
      ratioRow("start-up, `-i x`", ours.replace("--allow-read", "") + " -i x", empty, 2.5),
      ratioRow("start-up, `-i x`, with `--allow-read`", `${ours} -i x`, empty, 2.5),
    );
    for (const [label, copies] of [["256 MiB", 1], ["2.5 GiB", 10]]) {
      const peak = (file) => `/usr/bin/time -f %M -o ${file} ${ours}`;
      const size = shell(
        `for _ in $(seq ${copies}); do cat data; done | ${peak("encode")} | ${
          peak("decode")
        } -d | wc -c`,
      );
      if (Number(size) !== copies * 256 * MIB) throw new Error(`${size} bytes came back`);
      for (const direction of ["encode", "decode"]) {
        const megabytes = Math.round(shell(`cat ${direction}`) * 1024 / 1e6);
        rows.push([
          `peak memory, ${direction}, ${label} piped`,
          megabytes > 100 ? `**${megabytes} MB**` : `${megabytes} MB`,
          "",
          "",
          "≤ 100 MB",
        ]);
      }
    }
    return [["Work", "basewise", "Rival", "Time ratio", "Target"], ...rows];
  } finally {
    rmSync(folder, { recursive: true });
  }
}

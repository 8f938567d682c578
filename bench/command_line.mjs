// Measures the command line against GNU coreutils.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { memoryRow, OURS, shellTable, watched } from "./shell.mjs";

const MIB = 0x100000;

export const measureCommandLine = () =>
  shellTable(({ folder, shell, ratioRow, peakIn }) => {
    const rows = [];
    shell(`head -c ${256 * MIB} /dev/urandom > data`);
    for (const name of ["base64", "base32"]) {
      const [encode, decode] = [`${OURS} -t ${name} -w 76 data`, `${OURS} -t ${name} -d text`];
      shell(`${name} data > text && ${encode} | cmp - text && ${decode} | cmp - data`);
      for (const [where, to] of [["a pipe", "| cat > /dev/null"], ["/dev/null", "> /dev/null"]]) {
        rows.push(
          ratioRow(
            `${name} encode, one line, to ${where}`,
            `${OURS} -t ${name} data ${to}`,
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
      ratioRow("start-up, `-i x`", OURS.replace("--allow-read", "") + " -i x", empty, 2.5),
      ratioRow("start-up, `-i x`, with `--allow-read`", `${OURS} -i x`, empty, 2.5),
    );
    for (const [label, copies] of [["256 MiB", 1], ["2.5 GiB", 10]]) {
      const size = shell(
        `for _ in $(seq ${copies}); do cat data; done | ${watched("encode")} | ${
          watched("decode")
        } -d | wc -c`,
      );
      if (Number(size) !== copies * 256 * MIB) throw new Error(`${size} bytes came back`);
      for (const direction of ["encode", "decode"]) {
        rows.push(memoryRow(`peak memory, ${direction}, ${label} piped`, peakIn(direction), 100));
      }
    }
    return rows;
  });

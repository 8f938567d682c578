// Measures the command line: its start against an empty script, and its speed against GNU base64.
import { memoryRow, OURS, OURS_ON_NODE, shellTable, watched } from "./shell.mjs";

const GIB = 2 ** 30;
// A start is short, and so noisy. A gibibyte takes seconds.
const START_ROUNDS = 51;
const BULK_ROUNDS = 5;
const PIPE = "| cat > /dev/null";
const EMPTY_ON_DENO = '"$DENO" run --no-config empty.js';
const LAZY = "--unstable-lazy-dynamic-imports";

// The arguments, and the targets on Node and on Deno.
const STARTS = [["-i x", 1.3, 1.7], ["-d -i eA==", 1.3, 1.9]];
// The work, the arguments that both sides take, and the target.
const BULK = [
  ["one line", "-w 0 data", 1],
  ["76 columns", "-w 76 data", 0.8],
  ["decoded", "-d text", 0.4],
];
const PROGRAMS = {
  "Node": OURS_ON_NODE,
  "Deno": OURS,
  "Deno with `-A`": OURS.replace("--allow-read", "-A"),
};

export const measureCommandLine = () =>
  shellTable(({ shell, ratioRows, peakIn }) => {
    shell(`touch empty.js; head -c ${GIB} /dev/urandom > data; base64 data > text`);
    const startRows = (runtime, ours, empty, column) =>
      ratioRows(
        STARTS.map((row) => [`\`${row[0]}\`, ${runtime}`, `${ours} ${row[0]}`, row[column]]),
        empty,
        START_ROUNDS,
      );
    const rows = [
      ...startRows("Node", OURS_ON_NODE, '"$NODE" empty.js', 1),
      ...startRows("Deno", OURS.replace("--allow-read", ""), EMPTY_ON_DENO, 2),
      ...startRows("Deno, lazy", OURS.replace("--allow-read", `$& ${LAZY}`), EMPTY_ON_DENO, 2),
    ];
    for (const ours of Object.values(PROGRAMS)) {
      shell(`${ours} -w 76 data | cmp - text && ${ours} -d text | cmp - data`);
    }
    for (const [work, args, most] of BULK) {
      const entrants = Object.entries(PROGRAMS).map(([runtime, ours]) => [
        `1 GiB, ${work}, ${runtime}`,
        `${ours} ${args} ${PIPE}`,
        most,
      ]);
      rows.push(...ratioRows(entrants, `base64 ${args} ${PIPE}`, BULK_ROUNDS));
    }
    shell(`cat data | ${watched("encode")} | ${watched("decode")} -d | cmp - data`);
    for (const direction of ["encode", "decode"]) {
      rows.push(memoryRow(`peak memory, ${direction}, 1 GiB piped, Deno`, peakIn(direction), 100));
    }
    return rows;
  });

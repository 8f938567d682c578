// Measures `--lines`, `--field` and hex dumps against jq and xxd.
import { randomBytes } from "node:crypto";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { memoryRow, OURS, shellTable, watched } from "./shell.mjs";

const times = (length, make) => Array.from({ length }, (_, index) => make(index));

function inputs() {
  const lines = times(500_000, (index) => `user${index}:${randomBytes(6).toString("hex")}`);
  const record = (id) => ({
    id,
    name: `user${id}`,
    active: true,
    tags: ["a", "b"],
    token: randomBytes(24).toString("base64"),
  });
  return {
    "lines": `${lines.join("\n")}\n`,
    "encoded": `${lines.map(btoa).join("\n")}\n`,
    "value.json": JSON.stringify({ id: 1, content: randomBytes(30e6).toString("base64") }),
    "records.json": JSON.stringify({ items: times(200_000, record) }),
    "data": randomBytes(20e6),
  };
}

const WORK = [
  ["`--lines`, 500,000 lines, encode", "--lines lines", "jq -rR @base64 lines", 0.5],
  ["`--lines`, 500,000 lines, decode", "-d --lines encoded", "jq -rR @base64d encoded", 0.5],
  [
    "`--field`, one 40 MB value",
    "-dq --field content value.json",
    "jq -r .content value.json | base64 -d",
    1,
  ],
  [
    "`--field`, 200,000 records",
    "-dq --field 'items[199999].token' records.json",
    "jq -r '.items[199999].token' records.json | base64 -d",
    1,
  ],
  ["an xxd dump of 20 MB", "-dq -t hex dump", "xxd -r dump", 2],
];

export const measureReader = () =>
  shellTable(({ folder, shell, ratioRow, peakIn }) => {
    for (const [name, content] of Object.entries(inputs())) {
      writeFileSync(join(folder, name), content);
    }
    shell("xxd data > dump");
    const rows = WORK.map(([work, args, rival, most]) => {
      shell(`cmp <(${OURS} ${args}) <(${rival})`);
      return ratioRow(
        work,
        `${OURS} ${args} | cat > /dev/null`,
        `${rival} | cat > /dev/null`,
        most,
      );
    });
    const peak = (args) => {
      shell(`${watched("peak")} ${args} > /dev/null`);
      return peakIn("peak");
    };
    const aboveStart = peak(WORK[2][1]) - peak("-d -i Zmln");
    return [
      ...rows,
      memoryRow("peak memory above start-up, the 40 MB value", aboveStart, 160),
      memoryRow("peak memory, the dump", peak(WORK[4][1]), 100),
    ];
  });

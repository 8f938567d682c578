// Measures `find` on a folder of source files and one of logs: how much it reports there, how many
// planted values it gives back, and its time against grep and ripgrep.
import { Buffer, isUtf8 } from "node:buffer";
import { createCipheriv, createHash } from "node:crypto";
import { lstatSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import process from "node:process";
import { deflateRawSync, deflateSync, gzipSync } from "node:zlib";
import { base32 } from "basewise";
import { memoryRow, OURS, OURS_ON_NODE, shellTable, watched } from "./shell.mjs";

const PATTERN = "'[A-Za-z0-9+/]{16,}={0,2}'";
const PLANTED = 1000;
const TIMED_BYTES = 200e6;

const stream = createCipheriv("aes-128-ctr", Buffer.alloc(16), Buffer.alloc(16));
const noise = (length) => stream.update(Buffer.alloc(length));
const below = (limit) => noise(4).readUInt32BE() % limit;
const pick = (items) => items[below(items.length)];
const digest = (bytes) => createHash("sha256").update(bytes).digest("hex");

function textUnder(folders, extension = "") {
  const files = folders.flatMap((folder) =>
    readdirSync(folder, { recursive: true }).sort().map((name) => join(folder, name))
  )
    .filter((path) =>
      path.endsWith(extension) && lstatSync(path).isFile() && lstatSync(path).size < 2e6
    );
  const texts = files.map((path) => readFileSync(path)).filter((bytes) =>
    isUtf8(bytes) && !bytes.includes(0)
  );
  return Buffer.concat(texts.flatMap((bytes) => [bytes, Buffer.from("\n")]));
}

const wrap = (text, width, between) => text.match(new RegExp(`.{1,${width}}`, "g")).join(between);
const b64 = (bytes) => bytes.toString("base64");

const SETTINGS = [
  (bytes) => ` ${b64(bytes)} `,
  (bytes) => ` token=${bytes.toString("base64url")} `,
  (bytes) => `\n  "value": "${b64(bytes).replaceAll("/", "\\/")}",\n`,
  (bytes) => ` https://example.org/a?state=${encodeURIComponent(b64(bytes))}&x=1 `,
  (bytes) => ` /files/v2/${bytes.toString("base64url")}/raw `,
  (bytes) => `\n<Data>\n    ${wrap(b64(bytes), 64, "\n    ")}\n</Data>\n`,
  (bytes) => `\n<Data>${wrap(b64(bytes), 76, "&#13;\n")}</Data>\n`,
  (bytes) => `\n\n${wrap(b64(bytes), 76, "\r\n")}\r\n\r\n`,
  (bytes) => ` "${wrap(b64(bytes), 60, "\\n")}\\n" `,
  (bytes) => `\n1,ok,${b64(bytes)},200\n`,
  (bytes) => ` (see ${b64(bytes)}). `,
];

/** Each kind gives the bytes that must come back, and their text. */
function kindsFrom(text) {
  const excerpt = (least) => {
    const at = below(text.length - 400);
    const words = text.slice(at, at + least + below(pick([8, 40, 300]))).replace(/[^\n -~]/g, "?");
    // A run of one character is no text that anyone would encode.
    return new Set(words).size > 5 ? Buffer.from(words) : excerpt(least);
  };
  const as = (bytes, write) => [bytes, pick(SETTINGS)(write(bytes))];
  const same = (bytes) => bytes;
  const FILES = ["89504e470d0a1a0a", "ffd8ffe0", "474946383961", "255044462d", "504b0304"];
  return {
    "text, 12 bytes or more": () => as(excerpt(12), same),
    "a known file type": () =>
      as(Buffer.concat([Buffer.from(pick(FILES), "hex"), noise(8 + below(400))]), same),
    "keys of 24 to 64 bytes": () => as(noise(pick([24, 24, 32, 32, 48, 64])), same),
    "text in hex or base32": () => {
      const bytes = excerpt(12);
      return [bytes, ` id=${pick([bytes.toString("hex"), base32.encode(bytes)])} `];
    },
    "text in UTF-16, compressed or encoded twice": () =>
      as(
        excerpt(12),
        pick([gzipSync, deflateSync, deflateRawSync, (bytes) =>
          Buffer.from(b64(bytes)), (bytes) =>
          Buffer.from(`${bytes}`, "utf16le")]),
      ),
  };
}

/** Puts each value in place of a space in the text. */
function planted(text, values) {
  const step = Math.floor(text.length / (values.length + 1));
  let [result, from] = ["", 0];
  values.forEach(([, written], index) => {
    const at = Math.max(from, text.indexOf(" ", step * (index + 1)));
    result += text.slice(from, at) + written;
    from = at + 1;
  });
  return result + text.slice(from);
}

export function measureFind(folders) {
  if (folders.length !== 2) throw new Error("name two folders: npm run bench -- find SOURCES LOGS");
  const [sources, logs] = folders.map((folder) => resolve(folder));
  const bytes = textUnder(folders);
  const text = `${bytes}`;
  const megabytes = bytes.length / 1e6;
  return shellTable(({ folder, shell, ratioRow, peakIn }) => {
    writeFileSync(join(folder, "text"), bytes);
    const perMegabyte = (line) =>
      (Number(shell(`(${line} || true) | wc -l`)) / megabytes).toFixed(2);
    const outermost = `${OURS} find text | grep -av '^ '`;
    const rows = [[
      `values a MB, in ${megabytes.toFixed(0)} MB`,
      perMegabyte(outermost),
      perMegabyte(`rg -ao ${PATTERN} text`),
      "",
      "≤ 1 false",
    ]];
    for (const [index, [kind, make]] of Object.entries(kindsFrom(text)).entries()) {
      const values = Array.from({ length: PLANTED }, make);
      writeFileSync(join(folder, "planted"), planted(text, values));
      shell(
        `${
          OURS.replace("--allow-read", "--allow-read --allow-write")
        } find planted --extract out${index} > /dev/null`,
      );
      const saved = join(folder, `out${index}`);
      const found = new Set(
        readdirSync(saved).map((name) => digest(readFileSync(join(saved, name)))),
      );
      const missed = values.filter(([bytes]) => !found.has(digest(bytes)));
      if (process.env.SHOW_MISSED) {
        for (const [, written] of missed) console.log(JSON.stringify(written));
      }
      rows.push([
        `planted and given back: ${kind}`,
        `${(100 - 100 * missed.length / PLANTED).toFixed(1)}%`,
        "",
        "",
        "≥ 97%",
      ]);
    }
    writeFileSync(join(folder, "logs"), Buffer.alloc(TIMED_BYTES, textUnder([logs], ".log")));
    symlinkSync(sources, join(folder, "sources"));
    // Finding nothing is no failure.
    const piped = (line) => `(${line} || test $? = 1) | cat > /dev/null`;
    const inFolder = (locale) =>
      ratioRow(
        `the folder of sources, \`LC_ALL=${locale} grep -rE\``,
        piped(`${OURS} find sources`),
        piped(`LC_ALL=${locale} grep -rE ${PATTERN} sources/`),
        1,
      );
    const peakRow = ([work, make]) => {
      if (make) writeFileSync(join(folder, "logs"), make());
      shell(piped(`${watched("peak")} find logs`));
      return memoryRow(`peak memory, ${work}`, peakIn("peak"), 150);
    };
    const lines = (count, line) => () => Array.from({ length: count }, line).join("");
    return [
      ...rows,
      ...[["Deno", OURS], ["Node", OURS_ON_NODE]].map(([runtime, ours]) =>
        ratioRow(
          `200 MB of logs, \`rg -ao\`, ${runtime}`,
          piped(`${ours} find logs`),
          piped(`rg -ao ${PATTERN} logs`),
          1.3,
        )
      ),
      ...["C.UTF-8", "C"].map(inFolder),
      ...[
        ["those logs"],
        ["30 values of 5 MB", lines(30, () => `blob=${b64(noise(5e6))}\n`)],
        ["the same, wrapped", lines(30, () => `<a>\n${wrap(b64(noise(5e6)), 76, "\n")}\n</a>\n`)],
        ["200,000 keys", lines(200000, () => `key=${b64(noise(32))}\n`)],
      ].map(peakRow),
    ];
  });
}

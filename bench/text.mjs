// Measures the calls on strings against js-base64's, and prints the rows as JSON.
import { Buffer } from "node:buffer";
import process from "node:process";
import * as peer from "js-base64";
import * as ours from "basewise";
import { compiled, race } from "./measure.mjs";

const SIZES = { "32 B": 32, "1 kB": 1000, "1 MB": 1e6 };
// Eight bytes each.
const CONTENTS = { "ASCII": "plum fig", "mixed": "plé 小" };
const filter = new RegExp(process.argv[2] ?? "");

/** Our call, js-base64's, and which form of the sample they take. */
const CALLS = [
  ["encode", "encode", "text"],
  ["decode", "decode", "encoded"],
  ["base64.encode", "encode", "text"],
  ["base64.decodeText", "decode", "encoded"],
  ["btoa", "btoa", "binary"],
  ["atob", "atob", "encoded"],
  ["isValid", "isValid", "encoded"],
];

/** Where both sides make the same native calls, a tenth is noise. */
function sameCall(name, length) {
  return name === "btoa" ||
    "Bun" in globalThis && (name === "atob" || name.endsWith("encode") && length < 100);
}

const rows = [];
for (const [name, peerName, form] of CALLS) {
  for (const [content, unit] of Object.entries(CONTENTS)) {
    for (const [size, length] of Object.entries(SIZES)) {
      if (!filter.test(`${name} ${size} ${content}`)) continue;
      const bytes = Buffer.from(unit.repeat(length / 8));
      const input = bytes.toString({ text: "utf8", encoded: "base64", binary: "latin1" }[form]);
      const [own, other] = [[ours, name], [peer, peerName]].map(([library, path]) =>
        compiled("() => call(input)", {
          call: path.split(".").reduce((owner, key) => owner[key], library),
          input,
        })
      );
      if (own() !== other()) throw new Error(`${name} differs from js-base64's`);
      const { times, ratios } = race({ "ours": own, "js-base64": other });
      rows.push({
        cells: [`\`${name}\``, `${size}, ${content}`],
        times,
        ratio: ratios["js-base64"],
        target: sameCall(name, length) ? 0.9 : 1,
      });
    }
  }
}

console.log(JSON.stringify(rows));

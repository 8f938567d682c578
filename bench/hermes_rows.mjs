// Runs on Hermes: measures the js-base64 names against js-base64's own, and prints the rows as JSON.
import * as ours from "basewise/js-base64";
import * as peer from "js-base64";
import { race } from "./measure.mjs";

const SIZES = { "32 B": 32, "1 kB": 1000, "100 kB": 1e5 };
const CONTENTS = { ASCII: "plum fig", CJK: "小飼弾の本" };

const rows = [];

function measure(name, label, input) {
  const [own, other] = [ours[name], peer[name]];
  if (`${own(input)}` !== `${other(input)}`) throw new Error(`${name} differs from js-base64's`);
  const { times, ratios } = race({ "ours": () => own(input), "js-base64": () => other(input) });
  rows.push({ cells: [`\`${name}\``, label], times, ratio: ratios["js-base64"], target: 1 });
}

for (const [size, length] of Object.entries(SIZES)) {
  for (const [content, unit] of Object.entries(CONTENTS)) {
    const text = unit.repeat(length).slice(0, length * unit.length / peer.utob(unit).length);
    measure("encode", `${size}, ${content}`, text);
    measure("decode", `${size}, ${content}`, peer.encode(text));
  }
  const bytes = Uint8Array.from({ length }, () => Math.random() * 256);
  measure("fromUint8Array", size, bytes);
  measure("toUint8Array", size, peer.fromUint8Array(bytes));
}

print(JSON.stringify(rows.sort((one, other) => one.cells[0].localeCompare(other.cells[0]))));

// Runs on Hermes: measures the js-base64 names against js-base64's own, and prints the rows as JSON.
import * as ours from "basewise/js-base64";
import * as peer from "js-base64";
import { race } from "./measure.mjs";

const SIZES = { "32 B": 32, "1 kB": 1000, "100 kB": 1e5 };
const CONTENTS = { ASCII: "plum fig", CJK: "小飼弾の本" };

function measure([name, label, input]) {
  const [own, other] = [ours[name], peer[name]];
  if (`${own(input)}` !== `${other(input)}`) throw new Error(`${name} differs from js-base64's`);
  const { times, ratios } = race({ "ours": () => own(input), "js-base64": () => other(input) });
  return { cells: [`\`${name}\``, label], times, ratio: ratios["js-base64"], target: 1 };
}

export function printRows(filter) {
  const calls = [];
  for (const [size, length] of Object.entries(SIZES)) {
    for (const [content, unit] of Object.entries(CONTENTS)) {
      const text = unit.repeat(length).slice(0, length * unit.length / peer.utob(unit).length);
      calls.push(["encode", `${size}, ${content}`, text]);
      calls.push(["decode", `${size}, ${content}`, peer.encode(text)]);
    }
    const bytes = Uint8Array.from({ length }, () => Math.random() * 256);
    calls.push(["fromUint8Array", size, bytes]);
    calls.push(["toUint8Array", size, peer.fromUint8Array(bytes)]);
  }
  print(
    JSON.stringify(calls.filter(([name, label]) => filter.test(`${name} ${label}`)).map(measure)),
  );
}

// Times texts that are one character or marker over and over, at two sizes. Ten times the text
// should take about ten times as long. Prints the slowest of each kind as a table in JSON.
import {
  codecs,
  decodePasted,
  findEncoded,
  inspect,
  parseDataUrl,
  parsePem,
  sniffMediaType,
} from "basewise";

const SIZES = [64e3, 640e3];
const PIECES = [
  ..." \n\t-=\"'\\%&*:,;.{[z0x",
  "\r\n",
  "%20",
  "\\n",
  "a:",
  "a: b\n",
  "a=b\n",
  "--a\n",
  "&#10;",
  "-----BEGIN ",
  "00 ",
  "abcdefghijklmnopqrstuvwxyz\n",
  "kind: Secret\n",
  "\x1b[",
];

/** Each starts a form, so that the run is read by its parser. */
const OPENERS = [
  "",
  "Z",
  '"',
  "data:;base64,",
  "data:a/b;",
  "-----BEGIN A-----",
  "Content-Type: multipart/a\n\n",
  "0000: 00",
  "A=",
  "a: ",
];

const streaming = [...codecs.values()].filter(({ name }) => !/^base(?:58.*|36|62)$/.test(name));
const SUBJECTS = {
  "every codec that streams": [
    ["", "A"],
    streaming.map((codec) => (text) => codec.decode(text, { maxBytes: 1e5 })),
  ],
  "`parseDataUrl` with `maxBytes`": [["data:;base64,", "data:a/b;", "data:,"], [
    (text) => parseDataUrl(text, { maxBytes: 1e3 }),
  ]],
  "`parsePem`": [["", "-----BEGIN A-----"], [parsePem]],
  "`sniffMediaType`": [["", "<!DOCTYPE"], [
    (text) => sniffMediaType(new TextEncoder().encode(text)),
  ]],
  "`decodePasted`": [
    OPENERS,
    ["base64", "hex"].map((name) => (text) => decodePasted(text, { codec: codecs.get(name) })),
  ],
  "`findEncoded`": [["", "data:;base64,"], [(text) => [...findEncoded(text)]]],
  "`inspect`": [["", "data:;base64,"], [inspect]],
};

function time(work, text) {
  const start = performance.now();
  try {
    work(text);
  } catch (error) {
    if (!(error instanceof SyntaxError) && !/over|at most/.test(error.message)) throw error;
  }
  return performance.now() - start;
}

const rows = Object.entries(SUBJECTS).map(([name, [openers, calls]]) => {
  let slowest = { times: [0, 0] };
  for (const opener of openers) {
    for (const piece of PIECES) {
      const texts = SIZES.map((size) => `${opener}${piece.repeat(size / piece.length)}!`);
      for (const call of calls) {
        if (time(call, texts[1]) < slowest.times[1]) continue;
        const times = texts.map((text) => Math.min(time(call, text), time(call, text)));
        if (times[1] > slowest.times[1]) slowest = { times, opener, piece };
      }
    }
  }
  const { times: [small, large], opener, piece } = slowest;
  return [
    name,
    `\`${JSON.stringify([opener, piece]).slice(1, -1)}\``,
    `${small.toFixed(1)} ms`,
    `${large.toFixed(1)} ms`,
    `${(large / small).toFixed(0)}×`,
  ];
});

console.log(
  JSON.stringify([["Work", "Slowest start and run", "64 kB", "640 kB", "Growth"], ...rows]),
);

// One row for each rule of the scanner: what it takes for a value, and when it doubts one.
import { assertEquals, assertMatch } from "@std/assert";
import { deflateSync, gzipSync } from "node:zlib";
import { base64, hex, toPem } from "../../mod.ts";
import { fromHex, toHex, utf8 } from "../support/bytes.ts";
import { findIn } from "../support/paste.ts";
import { Random } from "../support/random.ts";

const TEXT = "plum, quince and a ripe fig";
const ENCODED = base64.encode(TEXT);
const KEY = new Random(1).noise(144);
const [A, B, C] = base64.encode(KEY, { wrap: 64 }).split("\n");
const PART = KEY.subarray(0, 135);
const PART_LINES = base64.encode(PART, { wrap: 64 });
const PLUSES = PART_LINES.replace(/^./gm, "+");
const SECRET = "kind: Secret\ndata:\n  pin: MTIz\n";

// None of these has a warning.
const VALUES: [rule: string, text: string, ...values: (string | Uint8Array)[]][] = [
  ["echo's lines are joined", PART_LINES.replace(/.+/g, "echo $& >> k.b64"), PART],
  ["so are quoted ones", PART_LINES.replace(/.+/g, 'echo "$&" >>k.b64'), PART],
  ["<br> parts lines", `<p>${A}<br>${B}<br />${C}</p>`, KEY],
  ["Visual Basic joins with & _", `k = "${A}" & _\n"${B}" & _\n"${C}"\n`, KEY],
  ["+= joins", `key = "${A}";\nkey += "${B}";\nkey += "${C}";\n`, KEY],
  [
    "+= to another variable does not",
    `key = "${A}";\nsalt += "${B}";\n`,
    KEY.subarray(0, 48),
    KEY.subarray(48, 96),
  ],
  ["an encoding declares the text after it", '{"encoding": "base64", "content": "Zmln"}', "fig"],
  ["and the text before it", '{"size": 3, "text": "Zmln", "encoding": "base64"}', "fig"],
  ["but not another object's", '[{"text": "Zmln"}, {"encoding": "base64"}]'],
  ["<data> declares a value after a key", "<key>a</key>\n<data>\n  Zmln\n</data>", "fig"],
  ["and only there", "<row><data>Zmln</data></row>"],
  [":: declares a value in an LDIF entry", "dn: cn=a\nsn:: Zmln\n", "fig"],
  ["and not in other languages", "main:: Zmln\n"],
  ["!!binary declares a value", "a: !!binary Zmln\nb: !!binary |\n  cGx1\n", "fig", "plu"],
  ["a repeated key starts a document", `${SECRET}kind: ConfigMap\ndata:\n  pin: Zmln\n`, "123"],
  ["zlib in hex is unpacked", `blob=${hex.encode(deflateSync(TEXT))} ok`, TEXT],
  ["a table of character codes is no value", `codes=${hex.encode("abcdefghijklmnopqrstuvwxyz")}`],
  ["=3D is padding on a short line too", '<a title=3D"cGx1bQ=3D=3D">', "plum"],
  ["lines that start with + by chance are no diff", `${PLUSES}\n`, base64.decode(PLUSES)],
  ["PEM's dashes are no marks of a diff", `- a\n- b\n- c\n${toPem(utf8("fig"), "A")}`, "fig"],
];

for (const [rule, text, ...values] of VALUES) {
  Deno.test(`find: ${rule}`, async () => {
    assertEquals(
      (await findIn(text)).map(({ bytes, warning }) => [toHex(bytes), warning]),
      values.map((value) => [toHex(typeof value === "string" ? utf8(value) : value), undefined]),
    );
  });
}

const NOISE = toHex(KEY.subarray(0, 60));
const file = (digits: string) => `file="${base64.encode(fromHex(digits))}"`;
const ZIP = `504b03041400${NOISE}`;
// A picture whose thumbnail is whole.
const JPEG = `ffd8ffe000104a46494600ffd8ffda0102ffd9ffda${NOISE}`;
const badChecksum = gzipSync(TEXT).map((byte, at, { length }) => at === length - 8 ? ~byte : byte);
// `rest` must leave whole groups, as padding would show that the value is whole.
const holding = (rest: string) => `body=${base64.encode(`a: ${ENCODED}${rest}`)}...`;

// What each value that is found has for a warning.
const WARNINGS: [rule: string, text: string, ...warnings: (RegExp | undefined)[]][] = [
  ["dots before a value", `ends in …${ENCODED} here`, /shortened/],
  ["a quote that is never closed", `<a b="${ENCODED}`, /nothing closes it/],
  [
    "a hunk that starts with a full line",
    `@@ -7,2 +7,2 @@\n ${A}\n ${B.slice(0, 32)}\n`,
    /some of the lines/,
  ],
  ["uneven lines in a tag", `<k>\n${A}\n${B.slice(0, 32)}\n${C}\n</k>`, /may be several/],
  [
    "wrapped lines that end well without padding",
    `<k>\n${A}\n${B}\n${C.slice(0, 21)}A\n</k>`,
    undefined,
  ],
  ["a ZIP without its directory", file(ZIP), /ZIP data lacks its end/],
  ["a ZIP with it", file(`${ZIP}504b0506${"00".repeat(18)}`), undefined],
  ["a JPEG with only its thumbnail's end", file(JPEG), /JPEG data lacks its end/],
  ["a JPEG with its own", file(`${JPEG}ffd9`), undefined],
  ["gzip with a wrong checksum", file(toHex(badChecksum)), /gzip data does not unpack/],
  ["the last value in a shortened one", holding(""), /shortened/, /shortened/],
  ["an earlier value in it", holding(", b: 1234"), /shortened/, undefined],
];

for (const [rule, text, ...warnings] of WARNINGS) {
  Deno.test(`find's warning for ${rule}`, async () => {
    const found = await findIn(text);
    assertEquals(found.length, warnings.length);
    found.forEach(({ warning = "" }, at) => assertMatch(warning, warnings[at] ?? /^$/));
  });
}

// `decode` on text that has no known form.
import { assert, assertEquals, assertMatch } from "@std/assert";
import { base64, base64url, hex } from "../../mod.ts";
import { fromUtf8, utf8 } from "../support/bytes.ts";
import { type Options, read } from "../support/paste.ts";
import { Random } from "../support/random.ts";
import { readByEveryRoute } from "../support/routes.ts";

const TEXT = "plum, quince and a ripe fig";
const ENCODED = base64.encode(TEXT);
const JWT = `${base64url.encode('{"alg":"none"}')}.${base64url.encode('{"n":1}')}.c2ln`;
const secret = (name: string, value: string) =>
  `kind: Secret\nmetadata:\n  name: ${name}\ndata:\n  pw: ${value}\n`;

const CASES: [text: string, expected: string | RegExp, options?: Options, codec?: string][] = [
  [`10:00:01 INFO took payload=${ENCODED} from worker-3`, TEXT],
  [`The token is ${ENCODED}. Please keep it safe.`, TEXT],
  [`row 7 | ${hex.encode(TEXT)} | done`, TEXT, {}, "hex"],
  [
    `<a b="${ENCODED}"/> <c>${ENCODED}Zmln</c>`,
    /several encoded values; pick one with --field: b, c$/,
  ],
  [`<a b="${ENCODED}"/> <c>${ENCODED}Zmln</c>`, `${TEXT}fig`, { field: "c" }],
  [`Run:\n\`\`\`\n${ENCODED}\n\`\`\`\nand wait`, TEXT],
  [`{"n":1}\n{"n":2,"body":"${ENCODED}"}`, TEXT],
  [`<a b="${ENCODED}`, /column 1/],
  [`see ${ENCODED}... for more`, /column/],
  [`see ${ENCODED} [truncated]`, /column/],
  [`GET /a -H 'x-token: ${JWT}' 200`, '{"alg":"none"}\n{"n":1}\n'],
  [`a ${JWT} and b=${ENCODED} too`, '{"n":1}', { field: "payload" }],
  [`apiVersion: v1\nkind: Config\nname: prod\nkey: ${ENCODED}`, TEXT],
  [`apiVersion: v1\nkind: Config\na: Zmln\nb: ${ENCODED}`, /--field: a, b$/],
  [`{"html":"<img src=\\"data:a/b;base64,Zmln\\">","n":1}`, "fig", { field: "src" }],
  [`{"config":"${base64.encode(`{"auth":"${ENCODED}","a":1}`)}","n":1}`, TEXT, { field: "auth" }],
  [`A=1\n# key=${ENCODED}\nB=2`, /no value has that name/, { field: "key" }],
  ['[a]\nK="Zmln"\n[b]\nK+="cGx1"\n', "fig", { field: "a.K" }],
  ["dn: a\nm: plain\nm:: Zmln\nm:: cGx1\n", "plu", { field: "m#2" }],
  [`X-Sum: bh=${ENCODED};\nContent-Transfer-Encoding: base64\n\nZmln\n`, TEXT, { field: "bh" }],
  ['{"png":["Zmln\\n","Zm8=\\n"],"n":["a","b"]}', "figfo", { field: "png", join: true }],
  ['{"png":["Zmln\\n","Zm8=\\n"],"n":["a","b"]}', "fo", { field: "png.1" }],
  [`${secret("a", "Zmln")}---\n${secret("b", "b2s=")}`, "a.pw: fig\nb.pw: ok\n"],
  [`${secret("a", "Zmln")}---\n${secret("b", "b2s=")}`, "ok", { field: "b.pw" }],
  [`${secret("a", "Zmln")}---\n${secret("b", "b2s=")}`, /--field: a.pw, b.pw/, { field: "pw" }],
  ['{"kind":"SecretList","items":[{"metadata":{"name":"a"},"data":{"k":"Zmln"}}]}', "a.k: fig\n"],
];

for (const [text, expected, options, codec] of CASES) {
  Deno.test(`${JSON.stringify(text).slice(0, 70)} ${JSON.stringify(options) ?? ""}`, () => {
    const { bytes, error } = readByEveryRoute(text, codec, options);
    if (expected instanceof RegExp) assertMatch(error ?? `gave ${bytes}`, expected);
    else assertEquals(error ?? fromUtf8(base64.decode(bytes!)), expected);
  });
}

const SETTINGS: ((value: string) => string)[] = [
  (value) => value,
  (value) => `10:00:01 INFO took payload=${value} from worker-3`,
  (value) => `The token is ${value}. Please keep it safe.`,
  (value) => `<p>A</p><img src="data:a/b;base64,${value}" alt="b">`,
  (value) => `<Key>\n  ${value.replace(/.{64}/g, "$&\n  ")}\n</Key>`,
  (value) => `Name=a;Key=${value};Port=80`,
  (value) => `call('${value}', 3)`,
  (value) => `7,plum,${value},200`,
];

Deno.test("a found value that is damaged anywhere is not given in part without a word", () => {
  const random = new Random(1);
  const words = "the plum and a fig, of Ripe 42 orchard with user:name naïve".split(" ");
  let [given, wrong] = [0, [] as string[]];
  const rounds = 3000;
  for (let round = 0; round < rounds; round++) {
    const size = 24 + random.below(130);
    const prose = () => utf8(Array.from({ length: size / 4 }, () => random.pick(words)).join(" "));
    const encoded = base64.encode(random.below(2) ? random.noise(size) : prose());
    const setting = random.pick(SETTINGS);
    if (read([utf8(setting(encoded))]).bytes === encoded) given++;
    const at = 1 + random.below(encoded.replace(/=+$/, "").length - 2);
    const damage = random.pick([..." *!?.,;|\n", "...", "…", "\ufffd"]);
    const text = setting(encoded.slice(0, at) + damage + encoded.slice(at + random.below(2)));
    const { bytes = encoded, steps, warnings } = read([utf8(text)]);
    if (bytes !== encoded && !warnings && steps!.includes("surrounding text")) wrong.push(text);
  }
  assertEquals(wrong, []);
  assert(given > 0.9 * rounds, `${given}`);
});

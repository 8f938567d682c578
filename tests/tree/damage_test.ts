// A value with one piece of damage never decodes to other bytes in silence.
import { assert, assertEquals } from "@std/assert";
import { base64 } from "../../mod.ts";
import { utf8 } from "../support/bytes.ts";
import { wrap } from "../support/containers.ts";
import { read } from "../support/paste.ts";
import { Random } from "../support/random.ts";

const SETTINGS: Record<string, (text: string) => string> = {
  alone: (text) => `${text}\n`,
  quotes: (text) => `"${text}"\n`,
  JSON: (text) => `${JSON.stringify({ id: 7, note: text })}\n`,
  YAML: (text) => `id: 7\nnote: |\n${text.replace(/^/gm, "  ")}\n`,
  env: (text) => `DEBUG=1\nNOTE='${text}'\n`,
};

// Left out are `\` and `%`, which may make an escape, and `=` and `:`, which may make a name.
const NOISE = [..."*!^~()[]{}<>é\ufffd"];
const STRAYS = [...NOISE, ...' \t.,;|?#$&@"\u00a0\u00ad\u200b\u2060\ufeff'];

const WORDS = "the ladder stands by a quince tree, 12 baskets in the old barn?> Größe".split(" ");

/** The lines of text or of random bytes, of 24 to 300 bytes. */
function encodedFrom(random: Random) {
  const size = 24 + random.below(random.pick([40, 277]));
  let text = "";
  while (text.length < size) text += `${random.pick(WORDS)} `;
  const encoded = base64.encode(random.below(2) ? random.noise(size) : text);
  return { encoded, lines: wrap(encoded, random.pick([64, 76, 999])).join("\n") };
}

function isSilentlyWrong(text: string, encoded: string) {
  const { bytes = encoded, warnings } = read([utf8(text)]);
  return bytes !== encoded && !warnings;
}

Deno.test("a stray character at any place gives the value, an error or a warning", () => {
  const random = new Random(1);
  const wrong: string[] = [];
  for (let round = 0; round < 80; round++) {
    const { encoded, lines } = encodedFrom(random);
    for (let at = 0; at <= lines.length; at++) {
      const damaged = lines.slice(0, at) + random.pick(STRAYS) + lines.slice(at);
      const text = random.pick(Object.values(SETTINGS))(damaged);
      if (isSilentlyWrong(text, encoded)) wrong.push(text);
    }
  }
  assertEquals(wrong, []);
});

Deno.test("so does a space in the place of each +, unless one is at the edge of a line", () => {
  const random = new Random(2);
  const wrong: string[] = [];
  for (let round = 0; round < 4000; round++) {
    const { encoded, lines } = encodedFrom(random);
    if (/^\+|\+=*$/m.test(lines)) continue;
    const text = random.pick(Object.values(SETTINGS))(lines.replaceAll("+", " "));
    if (isSilentlyWrong(text, encoded)) wrong.push(text);
  }
  assertEquals(wrong, []);
});

Deno.test("for a value alone, the error has the stray's place and a remedy that works", () => {
  const random = new Random(3);
  for (let round = 0; round < 2000; round++) {
    const { encoded, lines } = encodedFrom(random);
    const at = 1 + random.below(lines.replace(/\n?=*$/, "").length - 1);
    const text = utf8(lines.slice(0, at) + random.pick(NOISE) + lines.slice(at));
    const { error = "no error" } = read([text]);
    const above = lines.slice(0, at).split("\n");
    const place = `line ${above.length}, column ${above.at(-1)!.length + 1}: `;
    assert(error.startsWith(place) && error.includes("--ignore-garbage"), `${error} for ${lines}`);
    assertEquals(read([text], "base64", { ignoreGarbage: true }).bytes, encoded);
  }
});

Deno.test("a list of unpadded values is not mended into one", () => {
  const random = new Random(5);
  const keys = () => [0, 1].map(() => base64.encode(random.noise(64), { padding: false }));
  for (const mark of [",", ";", "|", "."]) {
    for (const items of [["cGVhcg", "cGx1bQ"], keys()]) {
      const { error } = read([utf8(items.join(mark))]);
      assert(error && !error.includes("--ignore-garbage"), error);
    }
  }
});

Deno.test("a name that is no word still gives its value", () => {
  const key = base64.encode(new Random(6).noise(32));
  for (const name of ["myAPIKey=", "x5c1:"]) assertEquals(read([utf8(name + key)]).bytes, key);
});

Deno.test("a name or a word before a whole value is no damage", () => {
  const random = new Random(4);
  for (let round = 0; round < 300; round++) {
    const [key, prose] = [random.noise(32), utf8("the ladder stands by the quince tree")];
    const name = random.pick(["file", "data", "DATA", "password", "key"]);
    for (const [mark, value] of [["=", key], ["=", prose], [" ", key], [" ", prose]] as const) {
      // `key=` is a padded value too, and is refused for that.
      if (name + mark === "key=") continue;
      const text = name + mark + base64.encode(value);
      const { bytes, warnings, error } = read([utf8(text)]);
      // A word and a key look just like a key that has lost a "+", or gained a space.
      if (mark === " " && value === key) assert(error || warnings, text);
      else assertEquals([bytes, warnings], [base64.encode(value), ""], text);
    }
  }
});

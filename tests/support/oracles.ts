// Our parsers must give the value that the format's best-known parser gives, or refuse.
import { assert, assertEquals } from "@std/assert";
import { base64 } from "../../mod.ts";
import { fromUtf8, utf8 } from "./bytes.ts";
import { read } from "./paste.ts";
import type { Random } from "./random.ts";

/** An encoded value: short or long, and with every kind of ending. */
export function encodedValue(random: Random) {
  return base64.encode(random.noise(random.pick([1 + random.below(12), 45, 48, 57, 64, 90])));
}

/** Each scalar of a parsed document, with its dotted path. */
export function* leavesOf(node: unknown, path = ""): Generator<[string, unknown]> {
  if (!node || typeof node !== "object" || node instanceof Uint8Array) return yield [path, node];
  for (const [key, child] of Object.entries(node)) {
    yield* leavesOf(child, path ? `${path}.${key}` : key);
  }
}

export class Comparison {
  private asked = 0;
  private refusals: string[] = [];

  /** A string is decoded; any other scalar is given as it stands. */
  check(text: string, field: string, value: unknown, codec = "base64") {
    const isEncoded = typeof value === "string" && codec === "base64";
    if (isEncoded && (!base64.isValid(value) || /\S[ \t]+\S/.test(value))) return;
    const result = read([utf8(text)], codec, { field });
    this.asked++;
    const where = `${JSON.stringify(field)} in ${JSON.stringify(text)}`;
    if (result.error) return void this.refusals.push(`${where}: ${result.error}`);
    if (isEncoded) assertEquals(result.bytes, base64.encode(base64.decode(value)), where);
    else if (value instanceof Uint8Array) assertEquals(result.bytes, base64.encode(value), where);
    else assertEquals(fromUtf8(base64.decode(result.bytes!)), `${value}`, where);
  }

  /** Refusing everything would pass otherwise. */
  assertGiven(share: number) {
    const { asked, refusals } = this;
    const shortest = refusals.sort((one, other) => one.length - other.length).slice(0, 8).join(
      "\n",
    );
    assert(
      asked > 200 && refusals.length <= (1 - share) * asked,
      `${refusals.length} of ${asked} were refused:\n${shortest}`,
    );
  }
}

// Our methods against Deno's own.
import { assertEquals } from "@std/assert";
import { standardMethods, standardStatics } from "../../src/extensions/standard_methods.ts";
import { Random } from "../support/random.ts";

const ours: Record<string, CallableFunction> = { ...standardStatics, ...standardMethods };
const builtin = (name: string) =>
  Reflect.get(name.startsWith("from") ? Uint8Array : Uint8Array.prototype, name);

function compare(
  name: string,
  receiver: () => unknown,
  args: (target: unknown, log: string[]) => unknown[],
) {
  const [actual, expected] = [ours[name], builtin(name)].map((method) => {
    const target = receiver();
    const log: string[] = [];
    let result;
    try {
      result = Reflect.apply(method, target, args(target, log));
    } catch (error) {
      result = (error as Error).name;
    }
    return {
      result,
      log,
      target: target instanceof Uint8Array && target.length ? [...target] : [],
    };
  });
  assertEquals(
    actual,
    expected,
    `${name} ${Deno.inspect(args(receiver(), []))} on ${Deno.inspect(receiver())}`,
  );
}

/**
 * The text up to the chunk in which the specification stops for lack of room.
 * Deno's method reads on past it, and reports what it finds there.
 */
function upToFull(text: string, room: number) {
  const symbols = Math.floor(room / 3) * 4 + [0, 3, 4][room % 3];
  const reached = new RegExp(`^(?:\\s*\\S){${symbols}}`).exec(text)?.[0];
  return reached === undefined ? text : reached + (symbols % 4 ? "A" : "");
}

Deno.test("nothing is read past the point where the target is full", () => {
  const set = (room: number, text: string) =>
    standardMethods.setFromBase64.call(new Uint8Array(room), text);
  assertEquals(set(3, "Zm9v*"), { read: 4, written: 3 });
  assertEquals(set(3, "Zm9v \n"), { read: 4, written: 3 });
  assertEquals(set(4, "Zm9vYmF*"), { read: 4, written: 3 });
  assertEquals(set(0, "*"), { read: 0, written: 0 });
});

Deno.test("results, counts and partial writes are the same", () => {
  const random = new Random(1);
  for (let round = 0; round < 6000; round++) {
    const bytes = random.bytes(random.below(9));
    const alphabet = random.pick([undefined, "base64", "base64url"] as const);
    const lastChunkHandling = random.pick([undefined, "loose", "strict", "stop-before-partial"]);
    const omitPadding = !!random.below(2);
    const damage = (text: string) => random.below(4) ? random.mutate(text, " \n==+-Aa0*é") : text;
    const [base64, hex] = [
      damage(bytes.toBase64({ alphabet, omitPadding })),
      damage(bytes.toHex()),
    ];
    const size = random.below(11);
    const into = () => new Uint8Array(size).fill(7);
    compare("toBase64", () => bytes, () => [{ alphabet, omitPadding }]);
    compare("toHex", () => bytes, () => []);
    compare("fromBase64", () => undefined, () => [base64, { alphabet, lastChunkHandling }]);
    const reachable = upToFull(base64, size);
    compare("setFromBase64", into, () => [reachable, { alphabet, lastChunkHandling }]);
    compare("fromHex", () => undefined, () => [hex]);
    compare("setFromHex", into, () => [hex]);
  }
});

Deno.test("receivers and arguments are checked in the same order", () => {
  const detach = (target: unknown) =>
    target instanceof Uint8Array && (target.buffer as ArrayBuffer).transfer();
  const receivers = [() => new Uint8Array(3), () => new Int8Array(3), () => [1], () => null];
  for (const name of Object.keys(ours)) {
    assertEquals([ours[name].name, ours[name].length], [name, builtin(name).length]);
    for (const receiver of receivers) {
      for (const text of ["abcd", Object("abcd"), 5]) {
        const withText = (options: unknown) => name.startsWith("to") ? [options] : [text, options];
        for (
          const options of [null, 5, { alphabet: "other" }, { alphabet: Object("base64") }, {
            lastChunkHandling: 1,
          }]
        ) {
          compare(name, receiver, () => withText(options));
        }
        for (const detaches of [false, true]) {
          compare(
            name,
            receiver,
            (target, log) =>
              withText(
                new Proxy({}, {
                  get: (_, key) =>
                    void (log.push(key as string) === 1 && detaches && detach(target)),
                }),
              ),
          );
        }
      }
    }
  }
});

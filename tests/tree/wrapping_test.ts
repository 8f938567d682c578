// A wrapped value is found whole, or else with a warning, whatever carries it.
import { assert, assertEquals } from "@std/assert";
import { base64, type EncodedValue, findEncoded } from "../../mod.ts";
import { toHex } from "../support/bytes.ts";
import {
  WIDTHS,
  withLineEnds,
  wrap,
  type WrappedCase,
  wrappedCases,
} from "../support/containers.ts";
import { CONTENTS, type Kind } from "../support/contents.ts";
import { Random } from "../support/random.ts";

type Label = Omit<WrappedCase, "text" | "bytes">;

const LINE_ENDS = ["LF", "CRLF"] as const;

const hasWarning = (value: EncodedValue) =>
  typeof (value as { warning?: string }).warning === "string";

function report(fault: string, failures: Label[], total: number) {
  const counts = new Map<string, number>();
  for (const { container } of failures) counts.set(container, (counts.get(container) ?? 0) + 1);
  return [
    `${failures.length} of ${total} ${fault}`,
    `By container: ${[...counts].map(([name, count]) => `${name}: ${count}`).join(", ")}`,
    ...failures.slice(0, 20).map(({ container, width, lineEnd, kind, lastLine }) =>
      `  ${container}, width ${width}, ${lineEnd}, ${kind}, last line ${lastLine}`
    ),
  ].join("\n");
}

Deno.test("a wrapped value in any container", async (test) => {
  const results = [...wrappedCases()].map((sample) => {
    const values = [...findEncoded(sample.text)];
    // findEncoded does not unpack gzip, so every kind comes back as it went in.
    const whole = values.find(({ bytes }) => toHex(bytes) === toHex(sample.bytes));
    // The text holds nothing else, so any other value is a piece of this one, or has more in it.
    return { ...sample, whole, parts: values.filter((value) => value !== whole) };
  });
  const total = results.length;

  await test.step("is found whole 99 times in 100", () => {
    const missed = results.filter(({ whole }) => !whole);
    assert(total > 0 && missed.length <= total / 100, report("are not found whole", missed, total));
  });

  await test.step("is never given in part without a warning", () => {
    const silent = results.filter(({ parts }) => !parts.every(hasWarning));
    assert(!silent.length, report("are given in part with no warning", silent, total));
  });

  await test.step("seldom has a warning when it is whole", () => {
    const found = results.filter(({ whole }) => whole);
    const warned = found.filter(({ whole }) => hasWarning(whole!));
    assert(warned.length < found.length / 100, report("have a warning", warned, found.length));
  });
});

const FRAMES: Record<string, (lines: string[]) => string> = {
  "bare": (lines) => `${lines.join("\n")}\n`,
  "prose": (lines) => `Here is the file:\n${lines.join("\n")}\nLet me know if it opens.\n`,
  "PEM": (lines) => `-----BEGIN DATA-----\n${lines.join("\n")}\n-----END DATA-----\n`,
  "XML element": (lines) => `<file>\n  ${lines.join("\n  ")}\n</file>\n`,
  "JSON string": (lines) => `${JSON.stringify({ file: lines.join("\n") })}\n`,
};

Deno.test("a file that lost its last lines has a warning", () => {
  const random = new Random(2);
  const failures: Label[] = [];
  let total = 0;
  for (const kind of ["PNG", "JPEG", "gzip", "ZIP", "DER"] as const) {
    for (const width of WIDTHS) {
      for (const lost of [1, 2, 3]) {
        const lines = wrap(base64.encode(CONTENTS[kind](random, 400 + random.below(400))), width);
        // A last line of padding alone holds no byte to lose.
        if (lost === 1 && lines.at(-1)![0] === "=") continue;
        const kept = lines.slice(0, -lost);
        const [container, lineEnd] = [random.pick(Object.keys(FRAMES)), random.pick(LINE_ENDS)];
        const values = [...findEncoded(withLineEnds(FRAMES[container](kept), lineEnd))];
        // What ends inside a group may not be base64 at all, so it need not be found.
        const isMissed = !values.length && kept.length * width % 4 === 0;
        total++;
        if (isMissed || !values.every(hasWarning)) {
          failures.push({ container, width, lineEnd, kind, lastLine: lines.at(-1)!.length });
        }
      }
    }
  }
  assert(!failures.length, report("are missed, or have no warning", failures, total));
});

interface Neighbours {
  container: string;
  kind: Kind;
  values: Uint8Array[];
  lines: string[];
}

function padded(random: Random, count: number, isWrapped: boolean): Neighbours {
  const kind = random.pick<Kind>(
    isWrapped ? ["PNG", "gzip", "prose", "random"] : ["prose", "random"],
  );
  const newSize = () => (isWrapped ? 120 : 30) + 3 * random.below(20) + 1 + random.below(2);
  // Keys in a list often have one size.
  const shared = random.below(2) ? newSize() : undefined;
  const values = Array.from({ length: count }, () => CONTENTS[kind](random, shared ?? newSize()));
  const width = isWrapped ? random.pick([60, 64, 76]) : 1000;
  const lines = values.flatMap((bytes) => wrap(base64.encode(bytes), width));
  return { container: isWrapped ? "padded and wrapped" : "padded", kind, values, lines };
}

function unpadded(random: Random, count: number): Neighbours {
  const sizes = Array.from({ length: count }, () => 18 + random.below(58));
  // Whole groups that could fill a line, above a shorter line, are just what wrapped text is.
  const readsAsWrapped = sizes.some((size, at) =>
    size % 3 === 0 && size / 3 * 4 >= WIDTHS[0] && sizes[at + 1] < size
  );
  if (readsAsWrapped || new Set(sizes).size < count) return unpadded(random, count);
  const values = sizes.map((size) => CONTENTS.prose(random, size));
  const lines = values.map((bytes) => base64.encode(bytes, { padding: false }));
  return { container: "unpadded", kind: "prose", values, lines };
}

Deno.test("separate values on neighbouring lines stay separate", () => {
  const random = new Random(3);
  const samples = Array.from({ length: 200 }, (_, round) => 2 + round % 2).flatMap((count) => [
    padded(random, count, false),
    padded(random, count, true),
    unpadded(random, count),
  ]);
  const failures = samples.flatMap(({ container, kind, values, lines }): Label[] => {
    const lineEnd = random.pick(LINE_ENDS);
    const text = withLineEnds(random.pick([FRAMES.bare, FRAMES.prose])(lines), lineEnd);
    const found = [...findEncoded(text)].map(({ bytes }) => toHex(bytes));
    return `${found}` === `${values.map(toHex)}`
      ? []
      : [{ container, width: lines[0].length, lineEnd, kind, lastLine: lines.at(-1)!.length }];
  });
  assert(!failures.length, report("are not found one by one", failures, samples.length));
});

Deno.test("two files with no padding between them are two values, by where the first ends", () => {
  const random = new Random(9);
  for (const kind of ["PNG", "JPEG", "ZIP", "DER"] as const) {
    const files = [300, 300].map((size) => base64.encode(CONTENTS[kind](random, size)));
    const wrapped = files.flatMap((file) => wrap(file, 76));
    for (
      const text of [
        FRAMES.bare(wrapped),
        ...Object.values(FRAMES).map((frame) => frame(files)),
      ]
    ) {
      const found = [...findEncoded(text)].map(({ bytes }) => base64.encode(bytes));
      assertEquals(found, files, text);
    }
  }
});

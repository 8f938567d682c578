import { assert, assertEquals, assertRejects } from "@std/assert";
import { concat } from "../../src/engine/concat.ts";
import { pause } from "../../src/host/failures.ts";
import type { Sink } from "../../src/host/sink.ts";
import { BATCH_BYTES, writingBehind } from "../../src/host/write_behind.ts";
import { utf8 } from "../support/bytes.ts";
import { Random } from "../support/random.ts";

/** It reads each batch late, so that one overwritten meanwhile would show. */
function slowSink(failingBatch = -1) {
  const seen = { batches: [] as Uint8Array[], oneLine: [] as unknown[], ends: [] as string[] };
  const end = (how: string) => () => Promise.resolve(void seen.ends.push(how));
  const sink: Sink = {
    async write(bytes, hints) {
      await pause(2);
      if (seen.batches.length === failingBatch) throw new Error("the disk is full");
      seen.batches.push(bytes.slice());
      seen.oneLine.push(hints?.isOneLine);
    },
    commit: end("commit"),
    abandon: end("abandon"),
  };
  return { sink: writingBehind(sink), seen };
}

for (const end of ["commit", "abandon"] as const) {
  Deno.test(`every byte is written in order before ${end}`, async () => {
    const random = new Random(1);
    const data = random.noise(12 * BATCH_BYTES + 5);
    const { sink, seen } = slowSink();
    for (let at = 0; at < data.length;) {
      const chunk = data.slice(
        at,
        at += 1 + random.below(random.pick([1, 1, 4]) * BATCH_BYTES / 2),
      );
      await sink.write(chunk);
      chunk.fill(0);
    }
    await sink[end]();
    const written = concat(seen.batches);
    assert(written.length === data.length && written.every((byte, at) => byte === data[at]));
    assertEquals(seen.ends, [end]);
  });
}

Deno.test("a failed batch fails a later call, and nothing follows it", async () => {
  for (const failing of [0, 1, 2]) {
    const { sink, seen } = slowSink(failing);
    await assertRejects(
      async () => {
        for (const size of [BATCH_BYTES, BATCH_BYTES, 1]) await sink.write(new Uint8Array(size));
        await sink.commit();
      },
      Error,
      "the disk is full",
    );
    await assertRejects(sink.abandon, Error, "the disk is full");
    assertEquals([seen.batches.length, seen.ends], [failing, ["abandon"]]);
  }
});

Deno.test("a batch that holds a line end is not promised to be one line", async () => {
  const { sink, seen } = slowSink();
  const symbols = utf8("A".repeat(BATCH_BYTES - 1));
  for (const chunk of [symbols, utf8("A"), symbols, utf8("\n")]) {
    await sink.write(chunk, { isOneLine: true });
  }
  await sink.write(symbols);
  await sink.commit();
  assertEquals(seen.oneLine, [true, false, false]);
});

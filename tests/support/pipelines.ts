// Streams in chains and side by side, with other calls made wherever a caller's code can run.
import type * as Library from "../../mod.ts";
import { expect } from "./properties.ts";
import { Random } from "./random.ts";
import { streamOf } from "./streams.ts";

// More than the workspace holds of any codec's output.
const HUGE = 4_200_000;

function expectSame(pieces: Uint8Array[], whole: Uint8Array, what: string) {
  let at = 0;
  for (const piece of pieces) {
    for (let index = 0; index < piece.length; index++) {
      if (piece[index] !== whole[at++]) throw new Error(`${what}: byte ${at - 1} is wrong`);
    }
  }
  expect(at, whole.length, `${what}: length`);
}

export async function checkPipelines(library: typeof Library, rounds: number) {
  const { base32, base64, codecs, DecodeStream, EncodeStream, hex } = library;
  const random = new Random(11);
  const streaming = [...codecs.values()].filter(({ name }) =>
    !/base58|base36|base62$|z85/.test(name)
  );
  const noise = random.bytes(HUGE);
  const meddle = () => {
    const codec = random.pick(streaming);
    const bytes = noise.subarray(9, 9 + random.pick([3, 700, 9000]));
    expectSame([codec.decode(codec.encode(bytes))], bytes, "a call in between");
  };

  /** The chunks are compared only at the end, so one that changed later shows. */
  const drain = async (stream: ReadableStream<Uint8Array>, cancelAfter = Infinity) => {
    const pieces: Uint8Array[] = [];
    if (cancelAfter === Infinity && random.below(2)) {
      await stream.pipeTo(
        new WritableStream({ write: (piece) => void (pieces.push(piece), meddle()) }),
      );
      return pieces;
    }
    const reader = stream.getReader();
    for (let read; pieces.length < cancelAfter && !(read = await reader.read()).done; meddle()) {
      pieces.push(read.value);
    }
    await reader.cancel();
    return pieces;
  };

  const chain = (data: Uint8Array, depth: number) => {
    const picked = Array.from({ length: depth }, () => random.pick(streaming));
    let stream: ReadableStream<Uint8Array> = streamOf(
      random.cut(data, random.pick([data.length * 9, data.length / 5 + 1])),
    );
    for (const codec of picked) {
      const wrap = /ur[il]$|urlencode/.test(codec.name) ? 0 : random.pick([0, 76]);
      stream = stream.pipeThrough(new EncodeStream(codec, { wrap }));
    }
    for (const codec of picked.reverse()) stream = stream.pipeThrough(new DecodeStream(codec));
    return stream;
  };

  const plums = new TextEncoder().encode("abcdefg".repeat(6e5));
  const recoded = streamOf([base64.encode(plums, { wrap: 76 })]).pipeThrough(
    new DecodeStream(base64),
  ).pipeThrough(new EncodeStream(hex));
  const pieces: Uint8Array[] = [];
  await recoded.pipeTo(new WritableStream({ write: (piece) => void pieces.push(piece) }));
  expectSame(pieces, new TextEncoder().encode(hex.encode(plums)), "base64 to hex");

  for (let round = 0; round < rounds; round++) {
    const sizes = [
      round % 4 ? random.below(90_000) : HUGE,
      random.below(3000),
      random.below(40_000),
    ];
    const failing = streamOf([base32.encode(noise.subarray(0, 50_000)), "!"]).pipeThrough(
      new DecodeStream(base32),
    );
    const [failure, , ...results] = await Promise.all([
      drain(failing).then(() => "no error", (error) => error.position),
      drain(chain(noise.subarray(0, 60_000), 1), 1),
      ...sizes.map((size) =>
        drain(chain(noise.subarray(0, size), size === HUGE ? 1 : 1 + random.below(3)))
      ),
    ]);
    expect(failure, 80_000, "the failing stream");
    results.forEach((result, index) =>
      expectSame(result, noise.subarray(0, sizes[index]), `round ${round}`)
    );
  }

  // Getters and methods of the caller's own objects.
  class Meddling extends Uint8Array {
    override subarray(start?: number, end?: number) {
      meddle();
      return super.subarray(start, end);
    }
    override set(source: ArrayLike<number>, offset?: number) {
      meddle();
      super.set(source, offset);
    }
  }
  const { get: lengthOf } = Object.getOwnPropertyDescriptor(
    Object.getPrototypeOf(Uint8Array.prototype),
    "length",
  )!;
  Object.defineProperty(Meddling.prototype, "length", {
    get() {
      meddle();
      return lengthOf!.call(this);
    },
  });
  const options = {
    get padding() {
      meddle();
      return undefined;
    },
  };
  for (const codec of streaming) {
    for (const size of [31, 100_001]) {
      const data = noise.subarray(0, size);
      const text = codec.encode(data);
      expect(
        codec.encode(new Meddling(data), options) === text,
        true,
        `${codec.name} of a subclass`,
      );
      const [encoded, decoded] = [new Meddling(text.length), new Meddling(size)];
      codec.encodeInto(new Meddling(data), encoded, options);
      codec.decodeInto(encoded, decoded, options);
      expectSame([new Uint8Array(decoded)], data, `${codec.name} into a subclass`);
    }
  }
}

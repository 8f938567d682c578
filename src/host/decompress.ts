// Through node:zlib, which every runtime has. DecompressionStream refuses a second gzip member on
// some of them, and passes over trailing data on others.
import type { Decompress } from "../job/inflate.ts";

export const decompress: Decompress = async (format) => {
  const { createGunzip, createInflate, createInflateRaw } = await import("node:zlib");
  const create =
    { "gzip": createGunzip, "deflate": createInflate, "deflate-raw": createInflateRaw }[format];
  const zlib = create({ chunkSize: 0x40000 });
  const pieces: AsyncIterator<Uint8Array> = zlib[Symbol.asyncIterator]();
  let size = 0;
  let allWritten: () => void;
  const written = new Promise<void>((resolve) => allWritten = resolve);
  const followed = (): Error => new Error("other data follows its end");
  // Each failure is reported by the next read.
  zlib.on("error", () => {});
  return {
    writable: new WritableStream({
      write(chunk) {
        size += chunk.length;
        return new Promise((resolve) => {
          const done = (): void => {
            zlib.off("close", done);
            resolve();
          };
          if (zlib.destroyed) return done();
          zlib.on("close", done).write(chunk, done);
        });
      },
      close() {
        zlib.end();
        allWritten();
      },
      abort(reason) {
        zlib.destroy(reason);
        allWritten();
      },
    }),
    readable: new ReadableStream({
      async pull(controller) {
        const { value, done } = await pieces.next();
        if (!done) return controller.enqueue(value);
        await written;
        if (zlib.bytesWritten !== size) throw followed();
        controller.close();
      },
      cancel: () => void zlib.destroy(),
    }),
  };
};

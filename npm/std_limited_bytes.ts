// @std/streams/limited-bytes-transform-stream over the platform's TransformStream.
export class LimitedBytesTransformStream extends TransformStream<Uint8Array, Uint8Array> {
  constructor(size: number, _options: { error: true }) {
    let passed = 0;
    super({
      transform(chunk, controller) {
        passed += chunk.length;
        if (passed > size) throw new RangeError(`The stream is over ${size} bytes`);
        controller.enqueue(chunk);
      },
    });
  }
}

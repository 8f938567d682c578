import { ByteBuffer } from "../byte_buffer.ts";
import { OUTPUT } from "./layout.ts";
import { memory } from "./memory.ts";

/** One stream's own buffer, used again for each chunk. */
export class LentOutput extends ByteBuffer {
  take(end: number): void {
    this.add(memory.subarray(OUTPUT, end));
  }
}

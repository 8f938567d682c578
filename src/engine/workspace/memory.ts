// The one block of memory that scalar code and WebAssembly both work in.
// Every use is synchronous, and nothing is kept in it between calls but the last table.
import { PAGES, VALUES } from "./layout.ts";
import { buffer } from "../host.ts";

/** Valid once `openWorkspace` has run. */
export let memory: Uint8Array<ArrayBuffer>;
/** The same memory, where WebAssembly exists. */
export let wasmMemory: WebAssembly.Memory | undefined;

export const utf8Encoder: TextEncoder = /* @__PURE__ */ new TextEncoder();
export const utf8Decoder: TextDecoder = /* @__PURE__ */ new TextDecoder("utf-8", {
  ignoreBOM: true,
});

let loadedTable: Int16Array | undefined;

export function openWorkspace(): void {
  if (memory) return;
  try {
    wasmMemory = new WebAssembly.Memory({ initial: PAGES });
    memory = new Uint8Array(wasmMemory.buffer as ArrayBuffer);
  } catch {
    memory = new Uint8Array(PAGES << 16);
  }
}

/** Puts an alphabet's table where the kernels read it. */
export function loadTable(table: Int16Array): void {
  if (table !== loadedTable) memory.set(loadedTable = table, VALUES);
}

/** Copies a range of bytes in. A subarray costs as much as copying a short input. */
export function loadBytes(bytes: Uint8Array, from: number, to: number, at: number): void {
  memory.set(to - from < bytes.length ? bytes.subarray(from, to) : bytes, at);
}

/** Copies text in as UTF-8, and returns how many bytes that took. */
export function loadText(text: string, at: number): number {
  return buffer
    ? buffer.utf8Write.call(memory, text, at)
    : utf8Encoder.encodeInto(text, memory.subarray(at)).written;
}

/** Copies UTF-8 text out. */
export function readText(from: number, to: number, ascii: boolean): string {
  return buffer && ascii
    ? buffer.latin1Slice.call(memory, from, to)
    : utf8Decoder.decode(memory.subarray(from, to));
}

// The one block of memory that scalar code and WebAssembly both work in.
// Every use is synchronous, and nothing is kept in it between calls but the last table.
import { hostBuffer, hostDecoder } from "../host.ts";
import { decodeUtf8, encodeUtf8Into, unitsToString } from "../utf8.ts";
import { INPUT, PAGES, VALUES } from "./layout.ts";

/** Valid once `openWorkspace` has run. */
export let memory: Uint8Array<ArrayBuffer>;
// The same, from INPUT on.
let inputArea: Uint8Array;
/** The same again, where WebAssembly exists. */
export let wasmMemory: WebAssembly.Memory | undefined;

let loadedTable: Int16Array | undefined;

export function openWorkspace(): void {
  if (memory) return;
  try {
    wasmMemory = new WebAssembly.Memory({ initial: PAGES });
    memory = new Uint8Array(wasmMemory.buffer as ArrayBuffer);
  } catch {
    // The host has no WebAssembly, or no address space left for it.
    memory = new Uint8Array(PAGES << 16);
  }
  inputArea = memory.subarray(INPUT);
}

/** The same bytes, with none of the getters or methods that a caller's array may carry. */
export function plainBytes(bytes: Uint8Array): Uint8Array {
  const { length } = bytes;
  // Asking for a small array's buffer forces it off V8's heap, which costs more than a copy.
  return length > 64
    ? new Uint8Array(bytes.buffer, bytes.byteOffset, length)
    : new Uint8Array(bytes);
}

/** Puts an alphabet's table where the kernels read it. */
export function loadTable(table: Int16Array): void {
  if (table === loadedTable) return;
  memory.set(table, VALUES);
  loadedTable = table;
}

/** Copies a range of plain bytes in, and returns its end. */
export function loadBytes(bytes: Uint8Array, from: number, to: number, at: number): number {
  // A subarray costs as much as copying a short input.
  memory.set(to - from < bytes.length ? bytes.subarray(from, to) : bytes, at);
  return at + to - from;
}

/** Copies text in at INPUT as UTF-8, and returns its end. */
export function loadText(text: string): number {
  return INPUT + encodeUtf8Into(text, inputArea);
}

/** Copies UTF-8 text out. */
export function readText(from: number, to: number, ascii: boolean): string {
  const buffer = ascii && hostBuffer();
  if (buffer) return buffer.latin1Slice.call(memory, from, to);
  // On Hermes, `subarray` takes twice as long.
  const bytes = new Uint8Array(memory.buffer, from, to - from);
  return ascii && !hostDecoder() ? unitsToString(bytes) : decodeUtf8(bytes);
}

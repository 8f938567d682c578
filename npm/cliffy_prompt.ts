// @cliffy/prompt over @clack/prompts.
import process from "node:process";
import { PassThrough, Writable } from "node:stream";
import { setImmediate } from "node:timers/promises";
import { select } from "@clack/prompts";

export interface SelectOptions {
  message: string;
  options: { name: string; value: string }[];
  maxRows?: number;
  reader: {
    read(buffer: Uint8Array): Promise<number | null>;
    setRaw(mode: boolean): void;
    isTerminal(): boolean;
  };
  writer: { writeSync(bytes: Uint8Array): number };
}

export const Select = {
  async prompt({ message, options, maxRows = 10, reader, writer }: SelectOptions): Promise<string> {
    const input = new PassThrough();
    const output = new Writable({
      write(chunk: Uint8Array, _encoding, done) {
        writer.writeSync(chunk);
        done();
      },
    });
    const { columns, rows } = process.stderr;
    let settled = false;
    const answer = select({
      message,
      options: options.map(({ name, value }) => ({ label: name, value })),
      maxItems: maxRows,
      withGuide: false,
      showInstructions: false,
      input,
      output: Object.assign(output, { columns: columns || 80, rows: rows || 24 }),
    }).finally(() => settled = true);
    // Read on demand, as cliffy does: what follows the answer belongs to the next prompt.
    while (!settled) {
      const buffer = new Uint8Array(8);
      input.write(buffer.subarray(0, await reader.read(buffer) ?? 0));
      await setImmediate();
    }
    const value = await answer;
    // A symbol is clack's word for Ctrl-C, on which cliffy exits.
    return typeof value === "symbol" ? process.exit(130) : value;
  },
};

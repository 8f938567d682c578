// @cliffy/prompt over @clack/prompts.
import process from "node:process";
import { PassThrough, Writable } from "node:stream";
import { setImmediate } from "node:timers/promises";
import { autocomplete, select } from "@clack/prompts";

export interface SelectOptions {
  message: string;
  options: { name: string; value: string }[];
  search?: boolean;
  maxRows?: number;
  reader: {
    read(buffer: Uint8Array): Promise<number | null>;
    setRaw(mode: boolean): void;
    isTerminal(): boolean;
  };
  writer: { writeSync(bytes: Uint8Array): number };
}

/** As in cliffy, the closest come first. */
function matches<Row extends { label: string; value: string }>(rows: Row[], typed: string): Row[] {
  const wanted = typed.toLowerCase();
  const found = rows.filter(({ label }) => label.toLowerCase().includes(wanted));
  const rank = ({ value }: Row): number =>
    value.toLowerCase() === wanted ? 0 : value.includes(wanted) ? 1 : 2;
  return found.sort((one, other) => wanted ? rank(one) - rank(other) : 0);
}

export const Select = {
  async prompt(
    { message, options, search, maxRows = 10, reader, writer }: SelectOptions,
  ): Promise<string> {
    const input = new PassThrough();
    const output = new Writable({
      write(chunk: Uint8Array, _encoding, done) {
        writer.writeSync(chunk);
        done();
      },
    });
    let settled = false;
    const rows = options.map(({ name, value }) => ({ label: name, value }));
    const common = {
      message,
      maxItems: maxRows,
      withGuide: false,
      input,
      output: Object.assign(output, {
        columns: process.stderr.columns || 80,
        rows: process.stderr.rows || 24,
      }),
    };
    const answer = (search
      ? autocomplete({
        ...common,
        filter: () => true,
        options() {
          return matches(rows, this.userInput);
        },
      })
      : select({ ...common, options: rows, showInstructions: false })).finally(() =>
        settled = true
      );
    // Read on demand, as cliffy does: what follows the answer belongs to the next prompt.
    while (!settled) {
      const buffer = new Uint8Array(8);
      input.write(buffer.subarray(0, await reader.read(buffer) ?? 0));
      await setImmediate();
    }
    const value = await answer;
    // A symbol is clack's word for Ctrl-C, on which cliffy exits.
    return typeof value === "symbol" ? process.exit(130) : value as string;
  },
};

import { assertEquals } from "@std/assert";
import { base64 } from "../../mod.ts";
import { Problem } from "../../src/text/problem.ts";
import type { Input } from "../../src/job/job.ts";
import { Report } from "../../src/job/report.ts";
import { listValues } from "../../src/job/value_list.ts";
import { rowOf } from "../../src/web/outputs.ts";
import { utf8 } from "../support/bytes.ts";

const TEXT = "plum, quince and a ripe fig";
const LOG = `took whole=${base64.encode(TEXT)}\ntook cut=${base64.encode(TEXT)}...\n`;
const SHORTENED = "the text shows that it is shortened";

// Typed text and a file are searched in different ways.
const INPUTS: Input[] = [{ kind: "text", text: LOG }, { kind: "bytes", bytes: utf8(LOG) }];

for (const input of INPUTS) {
  Deno.test(`the UI's list and the page's rows have each value's warning: ${input.kind}`, async () => {
    const error = new Problem("ambiguous", 0, "the text holds several encoded values");
    const values = await listValues(
      { job: { action: "decode", input }, report: new Report(), error },
      () => [utf8(LOG)],
    );
    assertEquals(values.map(({ warning }) => warning), [undefined, SHORTENED]);
    assertEquals(values.map((value) => rowOf({ action: "decode", input }, value).preview), [
      TEXT,
      `${TEXT}\n(warning: ${SHORTENED})`,
    ]);
  });
}

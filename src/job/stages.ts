// What each action does to the bytes between a source and a sink.
import type { CanonicalCharset } from "../engine/charset.ts";
import { schemeOf } from "../engine/codec.ts";
import { concat } from "../engine/concat.ts";
import { openEncoder, resolveLayout } from "../engine/encoder.ts";
import { checkBase58Size } from "../codecs/base58/scheme.ts";
import { Transcoder } from "../engine/transcoder.ts";
import { FinalLineEndDropper } from "../formats/final_line_end.ts";
import { PEM_COLUMNS, pemBoundary } from "../formats/pem.ts";
import { OUTPUT } from "../engine/workspace/layout.ts";
import { memory, utf8Encoder } from "../engine/workspace/memory.ts";
import { charsetOf, codecOf, type Job, paddingOf } from "./job.ts";

/** Receives bytes that are valid until it returns. */
export type Output = (bytes: Uint8Array) => void;

export interface Stage {
  write(bytes: Uint8Array): void;
  end(): void;
}

/** Puts a filter before a stage. */
function before(stage: Stage, openFilter: (next: Output) => Stage): Stage {
  const filter = openFilter((bytes) => stage.write(bytes));
  return {
    write: (bytes) => filter.write(bytes),
    end() {
      filter.end();
      stage.end();
    },
  };
}

function transcoder(
  from: CanonicalCharset,
  to: CanonicalCharset,
  what: string,
  next: Output,
): Stage {
  return new Transcoder(
    from,
    to,
    next,
    (at) => new Error(`${what} is not ${from} text, at byte ${at}`),
  );
}

/** `header` goes before the encoded text: that of a data URL. */
export function encodeStage(job: Job, header: string, output: Output): Stage {
  const { pem } = job;
  const scheme = schemeOf(codecOf(job));
  const wrap = pem === undefined ? job.wrap : PEM_COLUMNS;
  const layout = resolveLayout(scheme, { padding: paddingOf(job), wrap });
  const print = (text: string) => output(utf8Encoder.encode(text));
  let lineIsOpen = header !== "";
  const encode = openEncoder(scheme, layout, (end) => {
    lineIsOpen = true;
    output(memory.subarray(OUTPUT, end));
  });
  print(pem === undefined ? header : `${pemBoundary("BEGIN", pem)}\n`);

  const held: Uint8Array[] = [];
  let heldSize = 0;
  let stage: Stage = {
    write(bytes) {
      if (!scheme.whole) return encode(bytes, false);
      checkBase58Size(heldSize += bytes.length);
      held.push(bytes.slice());
    },
    end() {
      encode(concat(held), true);
      if (lineIsOpen) print("\n");
      if (pem !== undefined) print(`${pemBoundary("END", pem)}\n`);
    },
  };
  const charset = charsetOf(job);
  if (charset) stage = before(stage, (next) => transcoder("utf-8", charset, "the input", next));
  return job.trim ? before(stage, (next) => new FinalLineEndDropper(next)) : stage;
}

export async function decodeStage(job: Job, output: Output, notes: string[]): Promise<Stage> {
  // Loaded on demand, to keep encoding's start-up short.
  const { Unwrapper } = await import("../paste/unwrap/unwrapper.ts");
  const charset = charsetOf(job);
  const text = charset && transcoder(charset, "utf-8", "the decoded data", output);
  const options = { ...job, padding: paddingOf(job), pemLabel: job.pem };
  const unwrapper = new Unwrapper(
    codecOf(job),
    options,
    text ? (bytes) => text.write(bytes) : output,
  );
  return {
    write: (bytes) => unwrapper.write(bytes),
    end() {
      unwrapper.end();
      text?.end();
      const { wrappers, remarks } = unwrapper.findings;
      if (wrappers.size) {
        notes.push([`read through ${[...wrappers].join(", ")}`, ...remarks].join("; "));
      }
    },
  };
}

export async function inspectStage(job: Job, output: Output): Promise<Stage> {
  const { Inspector } = await import("../paste/inspector.ts");
  const { formatCandidates } = await import("./candidates.ts");
  const inspector = new Inspector();
  return {
    write: (bytes) => inspector.write(bytes),
    end() {
      const candidates = inspector.end();
      const report = job.json
        ? `${JSON.stringify(candidates, null, 2)}\n`
        : formatCandidates(candidates);
      output(utf8Encoder.encode(report));
    },
  };
}

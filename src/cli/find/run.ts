// `basewise find`, which exits as grep does.
import type { Codec } from "../../engine/types.ts";
import { encodeUtf8 } from "../../engine/utf8.ts";
import { Problem } from "../../text/problem.ts";
import { Extractor } from "../../host/extract.ts";
import { codeOf, IoFailure } from "../../host/failures.ts";
import type { Host } from "../../host/host.ts";
import { keepMemoryLow } from "../../host/memory.ts";
import { type Progress, showProgress } from "../../host/progress.ts";
import { stdoutSink } from "../../host/sink.ts";
import { openSource, openSourceAmongMany, peek, type Source } from "../../host/source.ts";
import type { Chunks } from "../../job/chunks.ts";
import { findStage, searchedCodec } from "../../job/find/find.ts";
import { Filter, type Kept } from "../../job/find/filter.ts";
import { searchableOf } from "../../job/find/input.ts";
import { fileNameOfFound, viewOfFound } from "../../job/find/found_view.ts";
import { messageOf } from "../../job/wording.ts";
import type { Placed } from "../../views/find/listing.ts";
import type { Search } from "../command.ts";
import { GREP_I } from "../parse_flags.ts";
import { say } from "../run_flags.ts";
import { PlainPrinter, type Printer } from "./printer.ts";
import { areSeveral, type Target, targetsOf } from "./targets.ts";

// Output waits this long for more, so that it is written, and at a terminal laid out, together.
const HOLD_MS = 300;
// Less than this from a pipe may be a log that trickles in, for which a progress bar is noise.
const LONG_PIPE_BYTES = 0x1000000;
// Output and memory are looked after between this many values.
const VALUES_AT_ONCE = 100;
const USUAL_COLUMNS = 80;

class Run {
  private found = 0;
  private failed = false;
  private bytesRead = 0;
  private lastPrinted = performance.now();
  private fileStarted = 0;
  /** They follow the rows that they are about. */
  private warnings: string[] = [];
  private progress?: Progress;
  private readonly wantsProgress: boolean;
  private readonly extractor?: Extractor;

  constructor(
    private host: Host,
    private search: Search,
    private printer: Printer,
    private codec?: Codec,
  ) {
    this.wantsProgress = !search.quiet && host.isTerminal("stdout") && host.isTerminal("stderr");
    if (search.extract !== undefined) this.extractor = new Extractor(host, search.extract);
  }

  async exitCode(): Promise<number> {
    try {
      for await (const target of targetsOf(this.host, this.search)) {
        if (target instanceof IoFailure) await this.fail(target);
        else await this.searchIn(target).catch((error) => this.fail(error, target));
      }
      await this.print(true);
    } finally {
      this.progress?.stop();
    }
    return this.failed ? 2 : this.found ? 0 : 1;
  }

  private async searchIn({ input, isInFolder }: Target): Promise<void> {
    const { host, search } = this;
    const file = input.kind === "file" ? input.path : undefined;
    // What is no regular file may keep us waiting for its first byte.
    const mayWait = !isInFolder && (file === undefined || peek(host, file)?.kind === "other");
    await this.print(mayWait || performance.now() - this.lastPrinted > HOLD_MS);
    this.fileStarted = performance.now();
    const source = await (isInFolder ? openSourceAmongMany(host, file!) : openSource(host, input));
    let [count, isSearched] = [0, false];
    try {
      const { chunks, isBinary, warning } = await searchableOf(this.counted(source));
      if (isBinary && isInFolder && !search.unrestricted) return;
      if (warning) this.warnings.push(`${file ?? "the input"}: ${warning}`);
      const filter = new Filter(search.criteria, (found) => {
        const place = [file, found.place.line, found.place.column].filter(Boolean).join(":");
        this.warnings.push(`${place}: -e may miss a match here; ${viewOfFound(found).limit}`);
      });
      const mayPause = source.size === undefined;
      for await (const values of findStage(chunks, this.codec, mayPause)) {
        await keepMemoryLow(host);
        count += await this.list(values, filter, file);
        await this.print(mayPause);
        if (count && this.needsOnlyOne) break;
      }
      isSearched = true;
    } finally {
      source.close();
      this.found += count;
      // The values before a file's damage count too.
      if (isSearched || count) this.printer.endFile?.(count, file);
    }
  }

  /** Returns how many of the values were wanted. */
  private async list(values: Iterable<Placed>, filter: Filter, file?: string): Promise<number> {
    let [seen, kept] = [0, 0];
    for (const value of values) {
      const found = filter.keep(value);
      if (found && this.needsOnlyOne) return 1;
      if (found) {
        kept++;
        this.printer.add(found, file, this.save(found));
      }
      if (++seen % VALUES_AT_ONCE) continue;
      await this.print(false);
      await keepMemoryLow(this.host);
    }
    return kept;
  }

  private get needsOnlyOne(): boolean {
    return this.search.output === "names" && !this.extractor;
  }

  private save(found: Kept): string | undefined {
    // A part of a value must not pass for all of it.
    if (!this.extractor || found.limit === "size") return undefined;
    const saved = this.extractor.save(fileNameOfFound(found), found.bytes);
    if (found.warning) this.warnings.push(`${saved}: ${found.warning}`);
    return saved;
  }

  private counted(source: Source): Chunks {
    return this.wantsProgress ? this.withProgress(source) : source.chunks;
  }

  private async *withProgress({ chunks, size }: Source): AsyncGenerator<Uint8Array> {
    const { host, search: { inputs } } = this;
    for await (const chunk of chunks) {
      this.bytesRead += chunk.length;
      if (size !== undefined || this.bytesRead > LONG_PIPE_BYTES) {
        this.progress ??= showProgress(
          host,
          () => this.bytesRead,
          areSeveral(host, inputs) ? undefined : size,
        );
      }
      yield chunk;
    }
  }

  private async print(all: boolean): Promise<void> {
    // A file's rows stay together unless that file takes long.
    const heldMs = performance.now() - Math.max(this.lastPrinted, this.fileStarted);
    const isDue = all || !!this.warnings.length || heldMs > HOLD_MS;
    const text = this.printer.take(isDue);
    if (text) {
      const write = async (): Promise<void> => await stdoutSink(this.host).write(encodeUtf8(text));
      await (this.progress?.hideDuring(write) ?? write());
      this.lastPrinted = performance.now();
    }
    for (const warning of this.warnings.splice(0)) this.tell(`warning: ${warning}`);
  }

  private tell(message: string): void {
    this.progress?.erase();
    say(this.host, message);
  }

  /** An input that cannot be read does not stop the rest. */
  private async fail(error: unknown, target?: Target): Promise<void> {
    if (codeOf(error) === "EPIPE") throw error;
    await this.print(true);
    if (error instanceof IoFailure && error.action === "write") throw error;
    this.failed = true;
    const { inputs, criteria } = this.search;
    const input = target?.input;
    if (error instanceof IoFailure) {
      // grep takes its pattern first, with no flag.
      const mayBePattern = error.code === "ENOENT" && input === inputs[0] &&
        !criteria.patterns.length &&
        (inputs.length > 1 || input.kind === "file" && !/[./\\]/.test(input.path));
      return this.tell(error.message + (mayBePattern ? "; to search for it, use -e" : ""));
    }
    const where = input?.kind === "file" ? `${input.path}: ` : "";
    this.tell(where + (error instanceof Problem ? error.reason : messageOf(error)));
  }
}

async function printerFor(host: Host, { output, inputs }: Search): Promise<Printer> {
  if (output !== "rows" || !host.isTerminal("stdout")) {
    return new PlainPrinter(output, areSeveral(host, inputs));
  }
  const { TerminalPrinter } = await import("./terminal_printer.ts");
  return new TerminalPrinter(() => host.size().columns || USUAL_COLUMNS, !host.noColor);
}

export async function runFind(host: Host, search: Search): Promise<number> {
  const { inputs: [first], criteria, quiet } = search;
  const codec = searchedCodec(search);
  if (!quiet && first.kind === "text" && criteria.patterns.length && peek(host, first.text)) {
    say(host, `warning: ${GREP_I}`);
  }
  if (!quiet && first.kind === "stdin" && host.isTerminal("stdin")) {
    say(host, "note: waiting for input; to search this folder, use basewise find .");
  }
  try {
    return await new Run(host, search, await printerFor(host, search), codec).exitCode();
  } catch (error) {
    if (codeOf(error) === "EPIPE") return 0;
    say(host, messageOf(error));
    return 2;
  }
}

// `basewise show`, which can serve as git's textconv.
import { uri } from "../codecs/percent/presets.ts";
import { Extractor } from "../host/extract.ts";
import { codeOf, IoFailure } from "../host/failures.ts";
import type { Host } from "../host/host.ts";
import { stdoutSink } from "../host/sink.ts";
import { openSource, peek } from "../host/source.ts";
import { fileNameOfFound } from "../job/find/found_view.ts";
import { showStage, summaryOf } from "../job/show.ts";
import { messageOf } from "../job/wording.ts";
import { foundOf } from "../views/find/found.ts";
import type { Showing } from "../views/rewrite/show.ts";
import type { Search } from "./command.ts";
import { say } from "./run_flags.ts";

const cyan = (text: string): string => `\x1b[36m${text}\x1b[39m`;

/** In a URL's place, a space, a quote or a bracket would end the link. */
function linkPart(name: string): string {
  return uri.encode(name).replace(/['()]/g, (mark) => `%${mark.charCodeAt(0).toString(16)}`);
}

function showingFor(host: Host, directory?: string): Showing {
  const paint = host.isTerminal("stdout") && !host.noColor ? cyan : undefined;
  if (directory === undefined) return { paint, describe: summaryOf };
  const extractor = new Extractor(host, directory);
  return {
    paint,
    savesFiles: true,
    describe(value) {
      const path = extractor.save(fileNameOfFound(foundOf(value)), value.content.bytes);
      if (value.child.found?.urlStart === undefined) return path;
      return path.split(host.windows ? /[\\/]/ : "/").map(linkPart).join("/");
    },
  };
}

export async function runShow(host: Host, { inputs, extract }: Search): Promise<number> {
  const [showing, sink] = [showingFor(host, extract), stdoutSink(host)];
  // Blocking writes are far faster on Deno. But a read that blocks would hold back a live log's lines.
  const areFiles = inputs.every((input) =>
    input.kind === "file" && peek(host, input.path)?.kind === "file"
  );
  if (areFiles && !host.isTerminal("stdout")) host.block?.();
  let failed = false;
  for (const input of inputs) {
    try {
      const source = await openSource(host, input);
      try {
        for await (const bytes of showStage(source.chunks, showing)) await sink.write(bytes);
      } finally {
        source.close();
      }
    } catch (error) {
      if (codeOf(error) === "EPIPE" || error instanceof IoFailure && error.action === "write") {
        throw error;
      }
      say(host, messageOf(error));
      failed = true;
    }
  }
  return failed ? 1 : 0;
}

// Loading the flags, the codecs and the reader takes far longer than a short job. So the commonest
// commands are tried without them. This route has no message: where one may be due, it hands over.
import { encodeUtf8 } from "../engine/utf8.ts";
import type { Host } from "../host/host.ts";
import { readIfShort } from "../host/short_input.ts";
import { stdoutSink } from "../host/sink.ts";
import { namesFile } from "../host/source.ts";
import { guardTerminal } from "../host/terminal_sink.ts";
import { decodeLightly, encodeLightly, loadLightCodec, MAX_LIGHT_BYTES } from "../job/light.ts";

interface LightJob {
  decodes: boolean;
  type: string;
  /** Unset for standard input. */
  text?: string;
}

/** Knows only `encode`, `decode` or `-d`, and `-t NAME` and `-i TEXT`, each at most once. */
function lightJobOf(args: readonly string[]): LightJob | undefined {
  const rest = [...args];
  let action = ["encode", "decode"].includes(rest[0]) ? rest.shift() : undefined;
  const values = new Map<string, string>();
  while (rest.length) {
    const flag = rest.shift()!;
    if (!action && ["-d", "--decode"].includes(flag)) action = "decode";
    else if (["-t", "-i"].includes(flag) && !values.has(flag) && /^[^-]/.test(rest[0] ?? "")) {
      values.set(flag, rest.shift()!);
    } else return undefined;
  }
  return {
    decodes: action === "decode",
    type: values.get("-t") ?? "base64",
    text: values.get("-i"),
  };
}

/** The input, unless it is long or may deserve a note; and a host that has read none of it. */
async function inputOf(host: Host, { decodes, text }: LightJob): Promise<[Host, Uint8Array?]> {
  if (text !== undefined) {
    const bytes = encodeUtf8(text);
    const isPlain = bytes.length < MAX_LIGHT_BYTES && !text.includes("\ufffd");
    return isPlain && !namesFile(host, text) ? [host, bytes] : [host];
  }
  // A user at a terminal is told that input is awaited, or that its final newline was encoded.
  if (host.isTerminal("stdin") || !decodes && host.isTerminal("stderr")) return [host];
  const { whole, again } = await readIfShort(host.stdin, MAX_LIGHT_BYTES);
  return [{ ...host, stdin: again }, whole];
}

export async function runLightly<Result>(
  host: Host,
  handOver: (host: Host) => Promise<Result>,
): Promise<Result | void> {
  const job = lightJobOf(host.args);
  const codec = job && await loadLightCodec(job.type);
  if (!codec) return handOver(host);
  const [rewound, input] = await inputOf(host, job);
  const output = input && (job.decodes ? decodeLightly : encodeLightly)(codec, input);
  if (!output) return handOver(rewound);
  host.block?.();
  const sink = host.isTerminal("stdout") ? guardTerminal(stdoutSink(host)) : stdoutSink(host);
  await sink.write(output);
  await sink.commit();
}

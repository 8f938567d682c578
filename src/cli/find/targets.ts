// The inputs of a search, with each folder replaced by its files.
import type { IoFailure } from "../../host/failures.ts";
import type { Host } from "../../host/host.ts";
import { peek } from "../../host/source.ts";
import type { Input } from "../../job/job.ts";
import type { Search } from "../command.ts";

export interface Target {
  input: Input;
  /** Set for a file that the user did not name. */
  isInFolder?: boolean;
}

function isFolder(host: Host, input: Input): boolean {
  return input.kind === "file" && peek(host, input.path)?.kind === "directory";
}

/** Whether the inputs may stand for more than one file. */
export function areSeveral(host: Host, inputs: readonly Input[]): boolean {
  return inputs.length > 1 || isFolder(host, inputs[0]);
}

export async function* targetsOf(
  host: Host,
  { inputs, unrestricted, extract }: Search,
): AsyncGenerator<Target | IoFailure> {
  const outputs = ["/dev/stdout", ...extract === undefined ? [] : [extract]];
  for (const input of inputs) {
    if (input.kind !== "file" || !isFolder(host, input)) {
      yield { input };
      continue;
    }
    const { filesUnder } = await import("../../host/folder.ts");
    for await (const path of filesUnder(host, input.path, { unrestricted, outputs })) {
      yield typeof path === "string" ? { input: { kind: "file", path }, isInFolder: true } : path;
    }
  }
}

// The packages that reading a text may need. Few texts need any, so each is loaded on its first use.
import type { Request } from "../../tree/request.ts";
import { loadPacker } from "./inflate.ts";
import { loadYaml } from "./yaml.ts";

type Packages = Required<Pick<Request, "parseYaml" | "packer">>;

class PackageNeeded extends Error {
  constructor(readonly load: () => Promise<Partial<Packages>>) {
    super("a package is not loaded yet");
  }
}

function needPacker(): never {
  throw new PackageNeeded(async () => ({ packer: await loadPacker() }));
}

/** Stand-ins, which interrupt the reading when they are first called. */
export const UNLOADED: Packages = {
  parseYaml() {
    throw new PackageNeeded(async () => ({ parseYaml: await loadYaml() }));
  },
  packer: { inflate: needPacker, deflate: needPacker },
};

/** Runs `read`. If that needs a package, loads it into the request, and runs `read` again. */
export async function withPackages<Result>(request: Request, read: () => Result): Promise<Result> {
  while (true) {
    try {
      return read();
    } catch (error) {
      if (!(error instanceof PackageNeeded)) throw error;
      Object.assign(request, await error.load());
    }
  }
}

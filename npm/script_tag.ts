// The script-tag build: the global `Base64` has the js-base64 names and every other export.
import * as library from "../mod.ts";

const scope = globalThis as { Base64?: unknown };
const previous = scope.Base64;

const Base64 = {
  ...library,
  /** Gives the global name back to whatever had it. */
  noConflict(): unknown {
    if (previous === undefined) delete scope.Base64;
    else scope.Base64 = previous;
    return Base64;
  },
};

scope.Base64 = Base64;

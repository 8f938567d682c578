import { wrongType } from "./arguments.ts";
import type { Traits } from "./traits.ts";
import type { Codec } from "./types.ts";

const known = /* @__PURE__ */ new WeakMap<Codec, () => Traits>();

export function registerCodec(codec: Codec, traits: () => Traits): Codec {
  known.set(codec, traits);
  return Object.freeze(codec);
}

export function traitsOf(codec: Codec): Traits {
  const traits = known.get(codec);
  if (!traits) throw wrongType("The codec", "a built-in one or a result of createCodec");
  return traits();
}

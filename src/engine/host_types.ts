// Host types that no codec needs, and that are taken with no probe.
import { type HostDecoder, unlessRefused } from "./host.ts";

interface Globals {
  TextDecoder: new (label: string, options: object) => HostDecoder;
  URL?: new (url: string) => { href: string };
}

const globals = globalThis as unknown as Globals;

/** For names and the like, where a decoder that is not quite exact is better than none. */
export function hostDecoderFor(label: string): HostDecoder | undefined {
  return unlessRefused((charset) => new globals.TextDecoder(charset, {}), label);
}

export function hostUrl(): Globals["URL"] {
  return globals.URL;
}

/** For an export that is about a host type. */
export function requireHost(type: "Blob" | "TransformStream", user: string): void {
  if (!(type in globals)) throw new TypeError(`${user} needs ${type}, which this host lacks`);
}

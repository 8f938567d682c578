// A worker that takes every engine away before the library loads, and posts the codecs it checked.
import { MODELS } from "../support/model.ts";
import { checkSmallSizes, expect } from "../support/properties.ts";
import { checkText } from "../support/text_checks.ts";

for (const name of ["WebAssembly", "Buffer", "TextEncoder", "TextDecoder", "atob", "btoa"]) {
  Reflect.deleteProperty(globalThis, name);
}
for (const name of ["fromBase64", "fromHex"]) Reflect.deleteProperty(Uint8Array, name);
for (const name of ["toBase64", "toHex"]) Reflect.deleteProperty(Uint8Array.prototype, name);

const library = await import("../../mod.ts");
const { base64, codecs, inspect } = library;
expect(typeof WebAssembly, "undefined", "WebAssembly");
for (const [name, codec] of codecs) checkSmallSizes(codec, MODELS[name], 1, 100);
expect(inspect(base64.encode("plum ".repeat(9000), { wrap: 76 }))[0].size, 45000, "a long text");
// As a program does that uses them for polyfills.
Object.assign(globalThis, { atob: library.atob, btoa: library.btoa });
const { hostAtob, hostBtoa } = await import("../../src/engine/host.ts");
expect(hostAtob() ?? hostBtoa(), undefined, "our own functions, taken for the host's");
checkText(library);
(self as unknown as Worker).postMessage([...codecs.keys()]);

// A worker whose prototypes the tests may change. Its query string sets the scene.
import * as peer from "js-base64";
import { checkExtensions } from "../support/extension_checks.ts";
import { expect } from "../support/properties.ts";

const scene = new URL(import.meta.url).searchParams;
if (scene.has("without")) {
  for (const name of ["fromBase64", "fromHex"]) Reflect.deleteProperty(Uint8Array, name);
  for (const name of ["toBase64", "toHex", "setFromBase64", "setFromHex"]) {
    Reflect.deleteProperty(Uint8Array.prototype, name);
  }
}
if (scene.has("js-base64")) peer.extendUint8Array();

const names = () =>
  [String.prototype, Uint8Array, Uint8Array.prototype].flatMap(Reflect.ownKeys).length;
const before = names();
const library = await import("../../mod.ts");
expect(names(), before, "properties after the import");
expect(library.base64.encode([251, 255], { padding: false }), "+/8", "base64");
checkExtensions(library, scene.has("install-first"));
(self as unknown as Worker).postMessage("checked");

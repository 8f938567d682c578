// Certificates and keys, made by the real tools when a test runs.
import { assertEquals } from "@std/assert";
import { base64 } from "../../mod.ts";
import { finish, start } from "./cli.ts";

export const PLUM_NAMES =
  "subjectAltName=DNS:plum.example,IP:192.0.2.7,IP:2001:db8::7,email:fig@plum.example,URI:urn:fig";

export async function made(words: string[], stdin?: string | Uint8Array, cwd?: string) {
  const result = await finish(start(words, cwd), stdin);
  assertEquals(result.code, 0, result.stderr);
  return result;
}

/** `options` are for `openssl req`. */
export async function selfSigned(options: string[]) {
  const request = "openssl req -x509 -utf8 -newkey ed25519 -nodes -keyout -".split(" ");
  const { stdout } = await made([...request, ...options]);
  const [key, certificate] = stdout.replaceAll("\r", "").split(/(?=-----BEGIN)/);
  return { key, certificate };
}

export function tlsSecret(certificate: string | Uint8Array, key: string | Uint8Array) {
  const [first, second] = [certificate, key].map((value) => base64.encode(value));
  return `kind: Secret\ndata:\n  tls.crt: ${first}\n  tls.key: ${second}\n`;
}

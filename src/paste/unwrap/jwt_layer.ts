import { schemeOf } from "../../engine/codec.ts";
import { base64url } from "../../codecs/base64/presets.ts";
import { Base64Body } from "./base64_body.ts";
import type { Feeder } from "./feeder.ts";
import { type Context, type Layer, LF, type Place, type Recognizer, UnwrapError } from "./layer.ts";
import { SpaceReader } from "./spaces.ts";

const DOT = 46;

/** Gives a JWT's header and payload, a line each, and skips its signature. */
class JwtLayer implements Layer {
  private dots = 0;
  private part?: Layer;
  private trailer = new SpaceReader();

  constructor(private context: Context) {
    this.part = new Base64Body(context);
    context.findings.remarks.add("the signature was not verified");
  }

  put(byte: number, place: Place): void {
    if (!this.part) return this.skipSignature(byte, place);
    if (byte !== DOT) return this.part.put(byte, place);
    this.part.end(place);
    this.context.emit(new Uint8Array([LF]));
    this.part = ++this.dots < 2 ? new Base64Body(this.context) : undefined;
  }

  direct(): Feeder | undefined {
    return this.part?.direct();
  }

  end(place: Place): void {
    if (this.part) throw new UnwrapError(place, "the JWT is cut short: it needs two dots");
  }

  private skipSignature(byte: number, place: Place): void {
    if (!this.trailer.isSpace(byte) && !/[\w=+/-]/.test(String.fromCharCode(byte))) {
      throw new UnwrapError(place, "text follows the JWT; give one token alone");
    }
  }
}

export const recognizeJwt: Recognizer = (head, context) => {
  const encoded = /^(e[\w\r\n=-]+)\./.exec(head)?.[1];
  if (!encoded) return;
  let header: { enc?: unknown };
  try {
    header = JSON.parse(base64url.decodeText(encoded));
  } catch {
    return;
  }
  if (header.enc) return { refusal: "this is an encrypted token (JWE), which needs its key" };
  return {
    wrapper: "JWT",
    skip: 0,
    layer: new JwtLayer({ ...context, scheme: schemeOf(base64url) }),
  };
};

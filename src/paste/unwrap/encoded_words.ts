import { Base64Body } from "./base64_body.ts";
import type { Feeder } from "./feeder.ts";
import { type Context, type Layer, type Place, type Recognizer, UnwrapError } from "./layer.ts";
import { SpaceReader } from "./spaces.ts";

const QUESTION_MARK = 63;
const MAX_OPENER = 75;

/** Decodes the `=?charset?B?…?=` words of a mail header (RFC 2047). */
class EncodedWordsLayer implements Layer {
  /** What has been read of the text between two words' contents. */
  private between = "?=";
  private word?: Layer;
  private spaces = new SpaceReader();

  constructor(private context: Context) {}

  put(byte: number, place: Place): void {
    if (this.word) {
      if (byte !== QUESTION_MARK) return this.word.put(byte, place);
      this.word.end(place);
      this.word = undefined;
    }
    if (this.between === "?=" && this.spaces.isSpace(byte)) return;
    this.between += String.fromCharCode(byte);
    const charset = /^\?==\?([\w*-]+)\?B\?$/i.exec(this.between)?.[1];
    if (charset) {
      if (!/^(utf-?8|us-ascii)$/i.test(charset)) {
        this.context.findings.remarks.add("the header names a charset other than UTF-8");
      }
      [this.between, this.word] = ["", new Base64Body(this.context)];
    } else if (
      this.between.length > MAX_OPENER || !/^\?(=(=(\?[\w*-]*(\?B?)?)?)?)?$/i.test(this.between)
    ) {
      throw new UnwrapError(place, "the header holds more than base64 words; give those alone");
    }
  }

  direct(): Feeder | undefined {
    return this.word?.direct();
  }

  end(place: Place): void {
    if (this.between !== "?=") throw new UnwrapError(place, "the encoded word is cut short");
  }
}

export const recognizeEncodedWords: Recognizer = (head, context) => {
  const name = /^(?:[\w-]+:\s*)?(?==\?[\w*-]+\?B\?)/i.exec(head)?.[0];
  if (name === undefined) return;
  return { wrapper: "encoded words", skip: name.length, layer: new EncodedWordsLayer(context) };
};

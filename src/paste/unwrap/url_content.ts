import { uri } from "../../codecs/percent/presets.ts";
import { EscapeLayer } from "./escapes.ts";
import type { Feeder } from "./feeder.ts";
import { type Context, CR, type Layer, LF, type Place } from "./layer.ts";

const SPACE = 32;
const NUMBER_SIGN = 35;
const BATCH = 0x4000;

/** The content of a data URL that is not base64, as `fetch` gives it. */
export class UrlContent implements Layer {
  private inFragment = false;
  /** Spaces count only if something follows them. */
  private spaces = 0;
  private bytes: number[] = [];
  private escapes: Layer;

  constructor(private context: Context) {
    context.findings.codec = uri.name;
    this.escapes = new EscapeLayer(context, { percent: true }, {
      put: (byte) => this.bytes.push(byte) === BATCH && this.flush(),
      direct: () => undefined,
      end: () => this.flush(),
    });
  }

  put(byte: number, place: Place): void {
    if (this.inFragment || byte === 9 || byte === LF || byte === CR) return;
    if (byte === SPACE) return void this.spaces++;
    for (; this.spaces; this.spaces--) this.escapes.put(SPACE, place);
    this.inFragment = byte === NUMBER_SIGN;
    if (this.inFragment) this.context.findings.remarks.add('a URL\'s content ends at its "#"');
    else this.escapes.put(byte, place);
  }

  direct(): Feeder | undefined {
    return undefined;
  }

  end(place: Place): void {
    this.escapes.end(place);
  }

  private flush(): void {
    this.context.emit(new Uint8Array(this.bytes.splice(0)));
  }
}

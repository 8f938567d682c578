import { defineAlphabet } from "../../engine/alphabet.ts";
import { schemeOf } from "../../engine/codec.ts";
import { base64, BASE64_SHARED, base64url } from "../../codecs/base64/presets.ts";
import type { Codec } from "../../engine/types.ts";
import { Body } from "./body.ts";
import type { Feeder } from "./feeder.ts";
import { type Place, UnwrapError } from "./layer.ts";

const PLUS = 43;
const SHARED = /* @__PURE__ */ defineAlphabet(BASE64_SHARED);
const OWNERS = new Map([[PLUS, base64], [47, base64], [45, base64url], [95, base64url]]);

const TWO_READINGS = 'this space has two readings: a lost "+" (--plus-for-space), ' +
  "or mere spacing (--ignore-garbage)";

/** Reads either alphabet, and tells spaces that group from spaces that may have been `+`. */
export class Base64Body extends Body {
  /** Whose alphabet the text is in, once a symbol has shown it. */
  private owner?: Codec;
  /** A space after symbols: a cut if more follow on the line, else just an edge. */
  private gap?: Place;
  /** The line's latest cut, and the length of the groups so far. */
  private cut?: Place;
  private groupLength = 0;

  override direct(): Feeder | undefined {
    return this.gap || this.cut ? undefined : super.direct();
  }

  protected override runTable(): Int16Array {
    return this.owner ? super.runTable() : SHARED.strict.table;
  }

  protected override take(code: number, place: Place): void {
    if (code === 32 && this.context.options.plusForSpace && !this.afterPadding) code = PLUS;
    const owner = OWNERS.get(code);
    if (owner && owner !== this.owner) this.choose(owner, place);
    super.take(code, place);
  }

  protected override takeSpace(code: number, place: Place): void {
    // A plus sign never turns into a tab.
    if (code === 9 || this.context.options.ignoreGarbage) return;
    if (this.runLength && !this.afterPadding) this.gap ??= place;
  }

  protected override beforeSymbol(): void {
    if (!this.gap) return;
    if (this.runLength % 4 || this.cut && this.runLength !== this.groupLength) {
      throw new UnwrapError(this.gap, TWO_READINGS);
    }
    [this.cut, this.groupLength] = [this.gap, this.runLength];
    this.gap = undefined;
    this.runLength = 0;
  }

  protected override endRun(): void {
    if (this.cut && (this.runLength % 4 || this.runLength > this.groupLength)) {
      throw new UnwrapError(this.cut, TWO_READINGS);
    }
    this.gap = this.cut = undefined;
    super.endRun();
  }

  private choose(owner: Codec, place: Place): void {
    const { scheme, findings, standardOnly } = this.context;
    if (standardOnly && owner !== base64) {
      throw new UnwrapError(place, "PEM and mail take base64's + and /, not base64url's - and _");
    }
    if (this.owner) {
      throw new UnwrapError(place, "the text mixes base64's + and / with base64url's - and _");
    }
    this.owner = owner;
    this.decoder.reading = schemeOf(owner).alphabet.lenient;
    if ((owner === base64url) !== (scheme.name === base64url.name)) {
      findings.wrappers.add("other base64 alphabet");
    }
  }
}

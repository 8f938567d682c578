// Quoted-printable as a step on the way to other values, such as a data URL in a mail's HTML.
import { quotedPrintable } from "../../codecs/quoted_printable/presets.ts";
import { Excerpt } from "../../text/excerpt.ts";
import { lineStartAt } from "../../text/lines.ts";
import { toRawText } from "../../text/raw_text.ts";

// A soft line break, or the escapes of one character, which soft line breaks may split.
const ESCAPE = /=[ \t]*\r?\n|=[C-F][\dA-F](?:(?:=\r?\n)?=[89AB][\dA-F]){1,3}|=[\dA-F]{2}/g;

/** The text that quoted-printable stands for. A malformed escape stays as it is. */
export function unquote(source: Excerpt): Excerpt {
  return source.replace(ESCAPE, (escape) => toRawText(quotedPrintable.decode(escape)));
}

// The standard's lines have 76 characters, but encoders can be set to other widths.
const NARROWEST = 45;
const WIDEST = 120;
// Padding can end such a line too. Only quoted-printable has its header, its escapes, or a "=" after
// a symbol that cannot be the last of a value.
const SIGN =
  /[Qq]uoted-[Pp]rintable|=3D["'=\s]|=[C-E][\dA-F]=[89AB]|^[\w+/]{44,120}[^\WAEIMQUYcgkosw048]=\r?\n/m;
// How far from a line its sign may stand.
const SIGN_REACH = 400;

/**
 * Unquotes the lines of any text that soft line breaks join. They need no header above them, which
 * may be far away in a long text.
 */
export function unquoteBrokenLines(source: Excerpt): Excerpt {
  const { text } = source;
  const parts: Excerpt[] = [];
  const [softBreak, hardBreak] = [/=\r?\n(?!--|\r?\n)/g, /[^=\r]\r?\n|$/g];
  let copied = 0;
  for (let first = softBreak.exec(text); first; first = softBreak.exec(text)) {
    const start = lineStartAt(text, first.index);
    if (first.index - start < NARROWEST || first.index - start > WIDEST) continue;
    hardBreak.lastIndex = first.index;
    const end = softBreak.lastIndex = hardBreak.exec(text)!.index + 1;
    if (!SIGN.test(text.slice(Math.max(0, start - SIGN_REACH), end + SIGN_REACH))) continue;
    parts.push(source.slice(copied, start), unquote(source.slice(start, end)));
    copied = end;
  }
  // On a line that needs no soft break, only the padding matters.
  const joined = copied ? Excerpt.join([...parts, source.slice(copied)]) : source;
  return text.includes("=3D") ? joined.replace(/=3D(?![\w+/])/g, () => "=") : joined;
}

// Media types, parsed and written as the MIME Sniffing standard says.

export interface MediaType {
  /** `type/subtype`, in lower case. */
  essence: string;
  parameters: Map<string, string>;
  /** Whether a malformed or repeated parameter was dropped or repaired. */
  flawed: boolean;
}

const TOKEN = /^[\w!#$%&'*+.^`|~-]+$/;
const NOT_QUOTABLE = /[^\t\x20-\x7e\x80-\xff]/;
const HTTP_WHITESPACE = " \t\r\n";

/** A loop, because a pattern such as `/\s+$/` takes quadratic time. */
export function trimEnd(text: string, isSpace: (character: string) => boolean): string {
  let end = text.length;
  while (end && isSpace(text[end - 1])) end--;
  return text.slice(0, end);
}

function isSpace(character: string): boolean {
  return HTTP_WHITESPACE.includes(character);
}

export function parseMediaType(input: string): MediaType | undefined {
  const text = trimEnd(input, isSpace);
  let at = 0;
  const takeUntil = (stops: (character: string) => boolean): string => {
    const from = at;
    while (at < text.length && !stops(text[at])) at++;
    return text.slice(from, at);
  };
  const skipSpaces = () => takeUntil((character) => !isSpace(character));
  const takeField = () => trimEnd(takeUntil((character) => character === ";"), isSpace);

  skipSpaces();
  const essence = takeField();
  const halves = essence.split("/");
  if (halves.length !== 2 || !halves.every((half) => TOKEN.test(half))) return;

  const parameters = new Map<string, string>();
  let flawed = false;
  while (at++ < text.length) {
    skipSpaces();
    const name = takeUntil((character) => character === ";" || character === "=");
    let value: string | undefined;
    if (text[at] === "=" && text[++at] === '"') {
      for (value = "", at++; at < text.length && text[at] !== '"'; at++) {
        value += text[text[at] === "\\" && at + 1 < text.length ? ++at : at];
      }
      if (takeField() !== '"') flawed = true;
    } else value = takeField() || undefined;
    const key = name.toLowerCase();
    if (
      value === undefined || !TOKEN.test(name) || NOT_QUOTABLE.test(value) || parameters.has(key)
    ) {
      flawed = true;
    } else parameters.set(key, value);
  }
  return { essence: essence.toLowerCase(), parameters, flawed };
}

export function serializeMediaType({ essence, parameters }: MediaType): string {
  let text = essence;
  for (const [name, value] of parameters) {
    text += `;${name}=${TOKEN.test(value) ? value : `"${value.replace(/["\\]/g, "\\$&")}"`}`;
  }
  return text;
}

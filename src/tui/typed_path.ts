// A path as people type it or drop it in.

/** One word as a POSIX shell reads it, or undefined if it is not one. */
function shellWord(typed: string): string | undefined {
  const piece = /'([^']*)'|"((?:[^"\\]|\\.)*)"|\\(.)|([^\s'"\\]+)/sy;
  let word = "";
  while (piece.lastIndex < typed.length) {
    const match = piece.exec(typed);
    if (!match) return undefined;
    word += match[1] ?? match[2]?.replace(/\\(["\\$`])/g, "$1") ?? match[3] ?? match[4];
  }
  return word;
}

/** Takes off the quotes, escapes and final space that a terminal adds to a dropped file. */
export function unquotePath(typed: string, windows: boolean): string {
  const text = typed.trim();
  if (windows) return text.replace(/^"(.*)"$/, "$1");
  const word = shellWord(text) ?? text;
  if (!word.startsWith("file:///")) return word;
  try {
    return decodeURIComponent(word.slice("file://".length));
  } catch (error) {
    if (error instanceof URIError) return word;
    throw error;
  }
}

export function commonStart(names: string[]): string {
  const [first = []] = names.map((name) => [...name]);
  const differs = first.findIndex((_, at) =>
    names.some((name) => !name.startsWith(first.slice(0, at + 1).join("")))
  );
  return first.slice(0, differs < 0 ? undefined : differs).join("");
}

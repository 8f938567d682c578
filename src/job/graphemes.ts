const segmenter = new Intl.Segmenter();

// Segmenting a megabyte at each key would be slow, and no grapheme is nearly this long.
const REACH = 1024;

export function graphemesOf(text: string): Intl.Segments {
  return segmenter.segment(text);
}

/** Where the grapheme that holds `index` starts and ends. */
export function graphemeAt(text: string, index: number): [start: number, end: number] {
  const from = Math.max(0, index - REACH);
  const found = graphemesOf(text.slice(from, index + REACH)).containing(index - from);
  return found
    ? [from + found.index, from + found.index + found.segment.length]
    : [text.length, text.length];
}

// Small pieces of the messages.

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : `${error}`;
}

export function formatSize(bytes: number): string {
  if (bytes < 10000) return `${bytes} ${bytes === 1 ? "byte" : "bytes"}`;
  const power = Math.min(4, Math.floor(Math.log10(bytes) / 3));
  return `${(bytes / 1000 ** power).toFixed(1)} ${" kMGT"[power]}B`;
}

export function formatDate(date: Date): string {
  return date.toISOString().replace("T", " ").replace(/\.\d+Z/, " UTC");
}

/** The edit distance between two words. Swapping adjacent letters counts as one edit. */
function distance(one: string, other: string): number {
  const rows = [Array.from({ length: other.length + 1 }, (_, column) => column)];
  for (let row = 1; row <= one.length; row++) {
    rows.push([row]);
    for (let column = 1; column <= other.length; column++) {
      const swapped = one[row - 1] === other[column - 2] && one[row - 2] === other[column - 1];
      rows[row][column] = Math.min(
        rows[row - 1][column] + 1,
        rows[row][column - 1] + 1,
        rows[row - 1][column - 1] + (one[row - 1] === other[column - 1] ? 0 : 1),
        swapped && row > 1 && column > 1 ? rows[row - 2][column - 2] + 1 : Infinity,
      );
    }
  }
  return rows[one.length][other.length];
}

/** The known name most like a word, and how many edits away it is. A prefix counts as one. */
export function nearest(word: string, names: Iterable<string>): { name: string; edits: number } {
  const typed = word.toLowerCase().slice(0, 40);
  return [...names]
    .map((name) => ({
      name,
      edits: Math.min(distance(typed, name), name.startsWith(typed) ? 1 : 99),
    }))
    .reduce((best, next) => next.edits < best.edits ? next : best);
}

/** Lines of cells as aligned columns. */
export function formatTable(rows: string[][]): string {
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  const lines = rows.map((row) =>
    row.map((cell, column) => cell.padEnd(widths[column])).join("  ")
  );
  return lines.map((line) => `${line.trimEnd()}\n`).join("");
}

// What a terminal sends for each key, with the readline key that does the same.
const SEQUENCES = {
  enter: ["\r"],
  newline: ["\n", "\x1b\r"],
  tab: ["\t"],
  escape: ["\x1b"],
  left: ["\x1b[D", "\x1bOD", "\x02"],
  right: ["\x1b[C", "\x1bOC", "\x06"],
  up: ["\x1b[A", "\x1bOA", "\x10"],
  down: ["\x1b[B", "\x1bOB", "\x0e"],
  home: ["\x1b[H", "\x1bOH", "\x1b[1~", "\x1b[7~", "\x01"],
  end: ["\x1b[F", "\x1bOF", "\x1b[4~", "\x1b[8~", "\x05"],
  wordLeft: ["\x1bb", "\x1b[1;5D", "\x1b[1;3D"],
  wordRight: ["\x1bf", "\x1b[1;5C", "\x1b[1;3C"],
  backspace: ["\x7f", "\b"],
  delete: ["\x1b[3~", "\x04"],
  killToStart: ["\x15"],
  killToEnd: ["\x0b"],
  killToSpace: ["\x17"],
  killWordLeft: ["\x1b\x7f"],
  killWordRight: ["\x1bd"],
  yank: ["\x19"],
  transpose: ["\x14"],
};

export interface Key {
  name: keyof typeof SEQUENCES | "text" | "paste" | "unknown";
  /** What was typed or pasted. */
  text?: string;
}

export function keyNamed(sequence: string): Key {
  const name = Object.entries(SEQUENCES).find(([, sequences]) => sequences.includes(sequence))?.[0];
  if (name) return { name: name as Key["name"] };
  return /^\p{Cc}/u.test(sequence) ? { name: "unknown" } : { name: "text", text: sequence };
}

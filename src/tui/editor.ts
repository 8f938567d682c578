// Text entry. cliffy's Input trims its answer and breaks long characters, so it cannot serve.
import { printable } from "../formats/printable.ts";
import type { Host } from "../host/host.ts";
import type { Keyboard } from "./keyboard.ts";

const CTRL_D = "\x04";
const CTRL_U = "\x15";
const BACKSPACES = ["\x7f", "\b"];
const MARGIN = "  > ";

/** The end of a line that fits the terminal, taking anything past Latin as two columns wide. */
function visibleEnd(line: string, columns: number): string {
  const characters = [...printable(line.slice(-2 * columns))];
  let room = columns - MARGIN.length - 2;
  let start = characters.length;
  while (start > 0 && (room -= characters[start - 1] > "\u10ff" ? 2 : 1) >= 0) start--;
  return (start ? "…" : "") + characters.slice(start).join("");
}

/** Reads text exactly as it is typed or pasted. Ctrl-D ends it, and so does Enter for one line. */
export async function readText(
  host: Host,
  keyboard: Keyboard,
  manyLines: boolean,
): Promise<string> {
  const lines: string[] = [];
  let line = "";
  let previous = "";
  const draw = (end = "") =>
    host.writeError(`\r${MARGIN}${visibleEnd(line, host.columns() || 80)}\x1b[K${end}`);
  const insert = (character: string) => {
    if (character === "\n" && previous === "\r") lines[lines.length - 1] += "\r";
    else if (character !== "\r" && character !== "\n") line += character;
    // A terminal sends each line end as a carriage return.
    else {
      draw("\r\n");
      lines.push(line);
      line = "";
    }
    previous = character;
  };

  while (true) {
    if (!keyboard.busy) draw();
    const { text, pasted } = await keyboard.next();
    if (pasted) {
      for (const character of manyLines ? text : text.replace(/[\r\n]/g, "")) insert(character);
    } else if (text === CTRL_D || !manyLines && (text === "\r" || text === "\n")) break;
    else if (text === CTRL_U) line = "";
    else if (!BACKSPACES.includes(text)) {
      if (text[0] !== "\x1b") insert(text);
    } else if (line) line = line.slice(0, line.codePointAt(line.length - 2)! > 0xffff ? -2 : -1);
    else if (lines.length) {
      host.writeError("\r\x1b[K\x1b[A");
      line = lines.pop()!.replace(/\r$/, "");
    }
    if (!pasted && text !== "\r") previous = "";
  }
  draw("\r\n");
  return [...lines, line].join("\n");
}

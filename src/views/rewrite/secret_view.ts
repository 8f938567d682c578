// Shows the text values of a Kubernetes Secret under `stringData`, where Kubernetes reads them as
// they stand. Whatever would not give the same bytes there leaves a note under `data`, which is no
// base64, so that the Secret is refused.
import { type Field, nameOf, type Token } from "../../text/field.ts";
import { endOf, lineAt } from "../../text/lines.ts";
import { json } from "../../tree/wrappers/documents.ts";
import type { Document, Slot } from "./document.ts";
import type { Edit, Shown } from "./edits.ts";

type Paint = (token: string) => string;

/** The white space before an index. */
function spaceBefore(text: string, index: number): string {
  let start = index;
  while (/\s/.test(text[start - 1] ?? "")) start--;
  return text.slice(start, index);
}

function areInBrackets({ format }: Document, entries: Slot[]): boolean {
  return format === json || !!entries[0].isFlow;
}

/** Whether entries in brackets have more than a comma between them, such as a comment. */
function hasMoreThanCommas(document: Document, entries: Slot[]): boolean {
  return areInBrackets(document, entries) &&
    entries.some(({ keyStart }, at) =>
      at && document.text.slice(entries[at - 1].end, keyStart).trim() !== ","
    );
}

/** One Secret's `data`, and its `stringData` if it has one. */
class Sections {
  private isFlow: boolean;

  constructor(
    private document: Document,
    private data: Slot[],
    private stringData: Slot[] | undefined,
    private paint: Paint,
  ) {
    this.isFlow = areInBrackets(document, data);
  }

  edits(shown: ReadonlyMap<Slot, Shown>, dataKey: Token): Edit[] {
    const { document, document: { text }, data, stringData, isFlow } = this;
    const [kept, moved]: string[][] = [[], []];
    const start = isFlow ? this.startOf(data[0]) : endOf(lineAt(text, dataKey.keyStart!));
    let end = start;
    for (const slot of data) {
      // In a block, an entry takes the comments above it and after it along.
      const lead = isFlow ? spaceBefore(text, slot.keyStart!) : text.slice(end, slot.keyStart);
      end = isFlow ? slot.end : endOf(lineAt(text, slot.end));
      const entry = (token: string): string =>
        text.slice(slot.keyStart, slot.start) + token + text.slice(slot.end, end);
      const written = (content: string, home = slot): string =>
        entry(this.paint(document.tokenFor({ ...slot, isFlow }, content, home)));
      // A key that `stringData` overrides has no alias.
      const one = slot.field.alias === undefined ? undefined : shown.get(slot);
      if (!one) kept.push(lead + entry(text.slice(slot.start, slot.end)));
      else if (one.kind === "binary") {
        kept.push(lead + written(`<${one.text.replace(/^<|>$/g, "")}>`));
      } else {
        if (one.kind === "deeper") kept.push(lead + written("<decoded further under stringData>"));
        const home = stringData?.[0];
        moved.push(
          (home ? text.slice(this.startOf(home), home.keyStart) : lead) + written(one.text, home),
        );
      }
    }
    const joined = (entries: string[]): string => entries.join(isFlow ? "," : "");
    if (!moved.length) return [{ start, end, text: joined(kept) }];
    if (stringData) {
      const at = this.startOf(stringData[0]);
      return [{ start, end, text: joined(kept) }, {
        start: at,
        end: at,
        text: joined([...moved, ""]),
      }];
    }
    const name = text.indexOf("data", dataKey.keyStart);
    if (!kept.length) {
      return [{ start: name, end: name + 1, text: "stringD" }, { start, end, text: joined(moved) }];
    }
    const closing = /\s*/y;
    closing.lastIndex = end;
    // Brackets around the entries do not mean that `data` itself stands in brackets.
    const opening = document.format === json || dataKey.isFlow
      ? `,${spaceBefore(text, dataKey.keyStart!)}"stringData":`
      : `${document.lineEnd}${" ".repeat(document.columnOf(dataKey))}stringData:`;
    const heading = isFlow ? `${closing.exec(text)![0]}}${opening} {` : opening;
    return [{ start, end, text: joined(kept) + heading + joined(moved) }];
  }

  /** Where an entry starts: at the line end above it, or else before the spaces that lead to it. */
  private startOf({ keyStart }: Slot): number {
    return keyStart! -
      spaceBefore(this.document.text, keyStart!).replace(/^[ \t]+(?=[\r\n])/, "").length;
  }
}

/** `shown` is what stands for each key of a Secret that has been decoded. */
export function secretEdits(
  document: Document,
  shown: ReadonlyMap<Slot, Shown>,
  paint: Paint,
): Edit[] {
  if (!shown.size) return [];
  const bySection = new Map<string, Slot[]>();
  for (const slot of document.slots) {
    const section = slot.field.parent ? nameOf(slot.field.parent) : "";
    if (!bySection.has(section)) bySection.set(section, []);
    bySection.get(section)!.push(slot);
  }
  const keys = [...document.layer.fields!((key) => key === "data" || key === "stringData")];
  const sections = new Map(keys.map((field): [string, Field] => [nameOf(field), field]));
  return [...bySection].flatMap(([name, data]) => {
    if (!data.some((slot) => shown.has(slot))) return [];
    const [dataKey, twin] = [sections.get(name)?.token, name.replace(/data$/, "stringData")];
    const stringData = bySection.get(twin);
    // With an alias, a merge or an empty `stringData`, the entries have no one place to move to. Nor
    // has a comment between them.
    const isSimple = dataKey && !dataKey.hasAliases && !!stringData === sections.has(twin) &&
      (!stringData || !stringData[0].isFlow === !data[0].isFlow) &&
      !hasMoreThanCommas(document, data);
    if (isSimple) return new Sections(document, data, stringData, paint).edits(shown, dataKey);
    return data.filter((slot) => shown.has(slot)).map((slot) => ({
      ...slot,
      text: paint(document.tokenFor(slot, `<decoded: ${shown.get(slot)!.text}>`)),
    }));
  });
}

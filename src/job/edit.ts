// Changing the values of a text that is held whole, for every front end.
import { base64 } from "../codecs/base64/presets.ts";
import { ByteBuffer } from "../engine/byte_buffer.ts";
import { Problem } from "../text/problem.ts";
import { originalBytesOf, toRawText } from "../text/raw_text.ts";
import { encodedIn, isInFamily, outermostOf } from "../views/find/found.ts";
import { placeAfter } from "../text/places.ts";
import { checkHeldSize, MAX_HELD } from "../tree/request.ts";
import { Document } from "../views/rewrite/document.ts";
import { Draft } from "../views/rewrite/draft.ts";
import { type Target, targetIn, targetOf } from "../views/rewrite/target.ts";
import type { Chunks } from "./chunks.ts";
import { loadPacker } from "./packages/inflate.ts";
import type { Job } from "./job.ts";
import { type TextFile, textFileOf, withPlaceIn } from "./text_file.ts";
import { type Listed, listedCodec } from "./value_list.ts";
import { loadYaml } from "./packages/yaml.ts";

/** What a person edits, and the file that their version of it gives. */
export interface Editable {
  bytes: Uint8Array;
  /** Set where it is a whole document, and not one value. */
  isDocument: boolean;
  /** Throws a `Problem` that has its place in `edited` if that must be mended. */
  fileFor(edited: Uint8Array, warn: (warning: string) => void): Uint8Array;
}

export async function readWhole(chunks: Chunks): Promise<Uint8Array> {
  const held = new ByteBuffer();
  for await (const chunk of chunks) {
    checkHeldSize(held.length + chunk.length);
    held.add(chunk);
  }
  return held.lend();
}

export async function openForChange(bytes: Uint8Array): Promise<TextFile> {
  const [parseYaml, packer] = await Promise.all([loadYaml(), loadPacker()]);
  return textFileOf(bytes, { codec: base64, parseYaml, packer, maxInflated: MAX_HELD });
}

function editableOf(file: TextFile, find: () => Target): Editable {
  const { content, changed } = withPlaceIn(file.text, find);
  return {
    bytes: content,
    isDocument: false,
    fileFor: (edited) => file.bytesOf(withPlaceIn(file.text, () => changed(edited))),
  };
}

/** The value with a name or, without one, the only value. */
export function editableValue(file: TextFile, field?: string): Editable {
  return editableOf(file, () => targetIn(file.root, field));
}

/** A value of the list that the UI and the page show. */
export function editableListed(
  file: TextFile,
  job: Job,
  { field, place, number }: Pick<Listed, "field" | "place" | "number">,
): Editable {
  if (number === undefined) return editableValue(file, field);
  const codec = listedCodec(job);
  return editableOf(file, () => {
    const values = [...file.root.children({ isNarrowed: !!codec })].filter((top) =>
      !codec || isInFamily(top, codec)
    )
      .flatMap((top) => [...encodedIn(top)]);
    const isThere = (at: number): boolean =>
      placeAfter(file.text, outermostOf(values[at]).range[0]).line === place!.line;
    if (!values[number] || !isThere(number)) {
      throw new Problem("ambiguous", 0, "the text has changed since its values were listed");
    }
    return targetOf(values[number]);
  });
}

/** A JSON, YAML or env file with its values decoded. Of any other text, its only value. */
export function editableFile(file: TextFile): Editable {
  const document = Document.of(file.root);
  if (!(document instanceof Document)) {
    try {
      return editableValue(file);
    } catch (error) {
      // That a document is damaged says more than that its values need a name.
      if (!document) throw error;
      throw Object.assign(document, { place: placeAfter(file.text, document.position) });
    }
  }
  const draft = withPlaceIn(file.text, () => new Draft(document));
  return {
    bytes: originalBytesOf(draft.text),
    isDocument: true,
    fileFor(edited, warn) {
      const text = toRawText(edited);
      return file.bytesOf(withPlaceIn(text, () => draft.encoded(text, warn)));
    },
  };
}

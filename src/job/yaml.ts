// Builds the nodes of formats/yaml_fields.ts from js-yaml's events, which keep positions and tags.
import type { Event } from "js-yaml";
import { DecodeError } from "../engine/decode_error.ts";
import type { YamlCollection, YamlNode, YamlParser, YamlScalar } from "../formats/yaml_fields.ts";

type JsYaml = typeof import("js-yaml");

function damage(position: number, cause: string): DecodeError {
  return new DecodeError("character", position, `the YAML is damaged: ${cause}`);
}

/** A mapping's key as a name: "?" for a key that is a collection, and undefined for a merge. */
function keyOf(node: YamlNode): string | undefined {
  if ("entries" in node) return "?";
  return node.plain && node.value === "<<" ? undefined : node.value;
}

function documentsOf(text: string, events: Event[], yaml: JsYaml): YamlNode[] {
  const { EVENT_ID, SCALAR_STYLE, getScalarValue } = yaml;
  const quotes: Record<number, YamlScalar["quote"]> = {
    [SCALAR_STYLE.SINGLE_QUOTED]: "'",
    [SCALAR_STYLE.DOUBLE_QUOTED]: '"',
  };
  const anchors = new Map<string, YamlNode>();
  let at = 0;
  const readItems = (): YamlNode[] => {
    const items: YamlNode[] = [];
    while (events[at].type !== EVENT_ID.POP) items.push(readNode());
    at++;
    return items;
  };
  const readCollection = (isSequence: boolean): YamlCollection => {
    const items = readItems();
    if (isSequence) return { entries: [...items.entries()], isSequence };
    const keys = items.filter((_, index) => index % 2 === 0);
    return { entries: keys.map((key, index) => [keyOf(key), items[2 * index + 1]]), isSequence };
  };
  const readNode = (): YamlNode => {
    const event = events[at++] as Extract<Event, { anchorStart: number }>;
    const anchor = text.slice(event.anchorStart, event.anchorEnd);
    if (event.type === EVENT_ID.ALIAS) {
      if (!anchors.has(anchor)) throw damage(event.anchorStart, "this alias has no anchor");
      return anchors.get(anchor)!;
    }
    const node = event.type === EVENT_ID.SCALAR
      ? {
        value: getScalarValue(text, event),
        start: Math.max(0, event.valueStart),
        end: Math.max(0, event.valueEnd),
        quote: quotes[event.style],
        plain: event.style === SCALAR_STYLE.PLAIN,
        tag: text.slice(event.tagStart, event.tagEnd) || undefined,
      }
      : readCollection(event.type === EVENT_ID.SEQUENCE);
    if (anchor) anchors.set(anchor, node);
    return node;
  };
  const documents: YamlNode[] = [];
  // Each document is an event, its root and a closing event.
  while (at++ < events.length) documents.push(...readItems());
  return documents;
}

export async function loadYaml(): Promise<YamlParser> {
  const yaml = await import("js-yaml");
  return (text) => {
    try {
      return documentsOf(text, yaml.parseEvents(text, {}), yaml);
    } catch (error) {
      if (!(error instanceof yaml.YAMLException)) throw error;
      // js-yaml may quote the input after a colon or in quotes. That is cut off, as it may be a
      // secret.
      throw damage(error.mark?.position ?? 0, error.reason.replace(/\b:.*| ".{2,}/s, ""));
    }
  };
}

// Builds the nodes of formats/yaml/fields.ts from js-yaml's events, which keep positions and tags.
import type { Event } from "js-yaml";
import { DecodeError } from "../../engine/decode_error.ts";
import type {
  YamlCollection,
  YamlNode,
  YamlParser,
  YamlScalar,
} from "../../formats/yaml/fields.ts";

type JsYaml = typeof import("js-yaml");

function damage(position: number, cause: string): DecodeError {
  return new DecodeError("character", position, `the YAML is damaged: ${cause}`);
}

/** A mapping's key as a name: "?" for a key that is a collection, and undefined for a merge. */
function keyOf(node: YamlNode): string | undefined {
  if ("entries" in node) return "?";
  return node.plain && node.value === "<<" ? undefined : node.value;
}

type ScalarEvent = Extract<Event, { valueStart: number }>;

/** A scalar's range with its quotes or its block's header. `after` is where the token before it ends. */
function tokenOf(
  text: string,
  event: ScalarEvent,
  style: "plain" | "quoted" | "block",
  after: number,
): [number, number] {
  const { valueStart, valueEnd, tagStart, tagEnd, anchorStart } = event;
  if (valueStart < 0) {
    const colon = /[ \t]*:|\s*-|/y;
    colon.lastIndex = Math.max(after, tagEnd, event.anchorEnd);
    colon.test(text);
    return [colon.lastIndex, colon.lastIndex];
  }
  const header = style === "block"
    ? text.slice(after, valueStart).search(/[|>][-+\d]{0,2}[ \t]*(?:#.*)?\r?\n?$/)
    : -1;
  const start = style === "block" ? after + header : valueStart - (style === "quoted" ? 1 : 0);
  const end = style === "block"
    ? start + text.slice(start, valueEnd).trimEnd().length
    : valueEnd + (style === "quoted" ? 1 : 0);
  return [anchorStart < 0 && text.slice(tagStart, tagEnd) === "!!binary" ? tagStart : start, end];
}

function documentsOf(text: string, events: Event[], yaml: JsYaml): YamlNode[] {
  const { COLLECTION_STYLE, EVENT_ID, SCALAR_STYLE, getScalarValue } = yaml;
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
  let [aliasCount, latestEnd] = [0, 0];
  const readCollection = (isSequence: boolean, isFlow: boolean): YamlCollection => {
    const aliasesBefore = aliasCount;
    const items = readItems();
    const keys = items.filter((_, index) => index % 2 === 0);
    const entries: YamlCollection["entries"] = isSequence ? [...items.entries()] : keys.map((
      key,
      index,
    ) => [keyOf(key), items[2 * index + 1], "token" in key ? key.token[0] : undefined]);
    return { entries, isSequence, isFlow, hasAliases: aliasCount > aliasesBefore };
  };
  const readScalar = (event: ScalarEvent): YamlScalar => {
    const [quote, plain] = [quotes[event.style], event.style === SCALAR_STYLE.PLAIN];
    const token = tokenOf(text, event, plain ? "plain" : quote ? "quoted" : "block", latestEnd);
    const [start, end] = event.valueStart < 0 ? token : [event.valueStart, event.valueEnd];
    latestEnd = token[1];
    const tag = text.slice(event.tagStart, event.tagEnd) || undefined;
    return { value: getScalarValue(text, event), start, end, quote, plain, tag, token };
  };
  const readNode = (): YamlNode => {
    const event = events[at++] as Extract<Event, { anchorStart: number }>;
    const anchor = text.slice(event.anchorStart, event.anchorEnd);
    if (event.type === EVENT_ID.ALIAS) {
      if (!anchors.has(anchor)) throw damage(event.anchorStart, "this alias has no anchor");
      const repeated = anchors.get(anchor)!;
      aliasCount++;
      latestEnd = event.anchorEnd;
      return "entries" in repeated ? Object.assign(repeated, { hasAliases: true }) : repeated;
    }
    const node = event.type === EVENT_ID.SCALAR
      ? readScalar(event)
      : readCollection(event.type === EVENT_ID.SEQUENCE, event.style === COLLECTION_STYLE.FLOW);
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

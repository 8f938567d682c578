// What the whole library makes of many texts. It needs nothing but the language.
export function survey(library, texts) {
  const { hex } = library;
  const outcome = (work) => {
    try {
      return work();
    } catch (error) {
      return `${error.name}: ${error.message}`;
    }
  };
  const withHex = (value) => ({ ...value, bytes: hex.encode(value.bytes) });
  return JSON.stringify(texts.map((text) => ({
    codecs: Array.from(library.codecs.values(), (codec) => [
      outcome(() => hex.encode(codec.decode(text))),
      outcome(() => codec.decodeText(codec.encode(text)) === text),
    ]),
    pasted: outcome(() => withHex(library.decodePasted(text))),
    found: Array.from(library.findEncoded(text), withHex),
    replaced: outcome(() => library.replaceEncoded(text, () => "a plum and a fig")),
    candidates: library.inspect(text),
  })));
}

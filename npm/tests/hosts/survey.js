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
  return JSON.stringify(texts.map((text) => ({
    codecs: Array.from(library.codecs.values(), (codec) => [
      outcome(() => hex.encode(codec.decode(text))),
      outcome(() => codec.decodeText(codec.encode(text)) === text),
    ]),
    pasted: outcome(() => hex.encode(library.decodePasted(text).bytes)),
    found: Array.from(library.findEncoded(text), (value) => [value.start, hex.encode(value.bytes)]),
    likeliest: library.inspect(text).map(({ codec }) => codec),
  })));
}

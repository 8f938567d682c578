import type { YamlParser } from "../formats/yaml_fields.ts";
import type { Request } from "../paste/request.ts";
import { YamlNeeded } from "../paste/wrappers/documents.ts";

export async function loadYaml(): Promise<YamlParser> {
  const { binaryTag, defineScalarTag, FAILSAFE_SCHEMA, loadAll, YAMLException } = await import(
    "js-yaml"
  );
  // Every scalar stays as it is written, so that 0123 and 1e10 are not taken for numbers.
  const asWritten = defineScalarTag(binaryTag.tagName, {
    resolve: (text) => text,
    identify: () => false,
  });
  const schema = FAILSAFE_SCHEMA.withTags(asWritten);
  return (text) => {
    try {
      return loadAll(text, { schema });
    } catch (error) {
      // Its message quotes the text, which may be a secret.
      if (error instanceof YAMLException) return undefined;
      throw error;
    }
  };
}

/** Loads the parser only for a text that needs it, and then reads that again. */
export async function withYaml<Result>(request: Request, read: () => Result): Promise<Result> {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof YamlNeeded)) throw error;
    request.parseYaml = await loadYaml();
    return read();
  }
}

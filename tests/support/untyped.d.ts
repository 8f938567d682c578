// For the oracles that bring no types.
// deno-lint-ignore no-explicit-any
declare const untyped: any;
export default untyped;
export { untyped as encodeWord, untyped as foldLines };

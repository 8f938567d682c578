// Checks that the entry points hold the root's own objects. `load` gives a module by its name.
export function checkEntries(load) {
  const root = load("basewise");
  const names = {};
  for (const entry of ["base64", "base32", "hex", "base58", "js-base64"]) {
    const part = load(`basewise/${entry}`);
    names[entry] = Object.keys(part).filter((name) => name !== "default").sort();
    for (const name of names[entry]) {
      if (part[name] !== root[name]) throw new Error(`${entry} has a ${name} of its own`);
    }
  }
  return JSON.stringify({ names, extended: "fig".toBase64() });
}

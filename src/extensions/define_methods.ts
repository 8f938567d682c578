/** Adds methods as the language adds its own: non-enumerable, writable and configurable. */
export function defineMethods(target: object, methods: object): void {
  for (const [name, value] of Object.entries(methods)) {
    Object.defineProperty(target, name, {
      value,
      enumerable: false,
      writable: true,
      configurable: true,
    });
  }
}

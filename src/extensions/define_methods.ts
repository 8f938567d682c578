/** Adds methods as the language adds its own: non-enumerable, writable and configurable. */
export function defineMethods(target: object, methods: object): void {
  for (const name of Object.keys(methods)) {
    Object.defineProperty(target, name, {
      value: Reflect.get(methods, name),
      enumerable: false,
      writable: true,
      configurable: true,
    });
  }
}

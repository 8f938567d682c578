// The page's one script runs twice: for the page, and as the worker that does its jobs.
if ("document" in globalThis) {
  const source = document.currentScript!.textContent!;
  import("./main.ts").then(({ start }) => start(source));
} else import("./work.ts").then(({ serve }) => serve());

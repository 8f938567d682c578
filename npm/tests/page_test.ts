import { succeed } from "./support.ts";

// Playwright runs on Node.
Deno.test("the offline page, in Chromium", async () => {
  await succeed(["node", "--test", "npm/tests/page_checks.mjs"]);
});

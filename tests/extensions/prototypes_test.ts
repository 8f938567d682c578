import { assertEquals } from "@std/assert";
import { inWorker } from "../support/isolated.ts";

for (const runtime of ["with", "without"]) {
  for (const order of ["extend-first", "install-first"]) {
    Deno.test(`the extensions work ${runtime} the built-in methods, ${order}`, async () => {
      assertEquals(
        await inWorker(new URL(`fresh_realm.ts?${runtime}&${order}`, import.meta.url)),
        "checked",
      );
    });
  }
}

Deno.test("js-base64's faulty toBase64 is not taken for the built-in one", async () => {
  assertEquals(await inWorker(new URL("fresh_realm.ts?js-base64", import.meta.url)), "checked");
});

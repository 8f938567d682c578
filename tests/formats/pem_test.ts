import { assert, assertEquals, assertThrows } from "@std/assert";
import { DecodeError, parsePem, toPem } from "../../mod.ts";
import { fromUtf8 } from "../support/bytes.ts";
import { Random } from "../support/random.ts";
import { lacks, WINDOWS } from "../support/system.ts";

Deno.test("PEM is what openssl writes and reads", { ignore: lacks("openssl") }, async () => {
  const key = await Deno.makeTempFile();
  const openssl = async (...args: string[]) =>
    (await new Deno.Command("openssl", { args }).output()).stdout;
  await openssl("genpkey", "-algorithm", "EC", "-pkeyopt", "ec_paramgen_curve:P-256", "-out", key);
  const der = await openssl("pkey", "-in", key, "-pubout", "-outform", "DER");
  const pem = fromUtf8(await openssl("pkey", "-in", key, "-pubout"));
  assertEquals(toPem(der, "PUBLIC KEY"), WINDOWS ? pem.replaceAll("\r\n", "\n") : pem);
  const annotated = fromUtf8(await openssl("pkey", "-in", key, "-pubout", "-text_pub"));
  assertEquals(parsePem(annotated), [{ label: "PUBLIC KEY", bytes: der }]);
  await Deno.remove(key);
});

Deno.test("every block is read, and the text around is skipped", () => {
  const text = `\ufeffBag ---\n${toPem([1], "A-B C")}between\n${toPem([], "")}`.replaceAll(
    "\n",
    "\r\n  ",
  );
  assertEquals(parsePem(text), [{ label: "A-B C", bytes: new Uint8Array([1]) }, {
    label: "",
    bytes: new Uint8Array(),
  }]);
  assertEquals(parsePem("no block"), []);
});

Deno.test("a damaged block is an error, never skipped", () => {
  const good = toPem([1, 2, 3], "A");
  assertThrows(() => parsePem(good + good.slice(0, 22)), DecodeError, "cut short");
  assertThrows(() => parsePem(good.replace("END A", "END B")), DecodeError, "does not match");
  assertThrows(() => parsePem(good.replace("A-----", "A")), DecodeError, "malformed");
  assertThrows(
    () => parsePem(good.replace("AQID", "Proc-Type: 4\n\nAQID")),
    DecodeError,
    "headers",
  );
  assertEquals(
    assertThrows(() => parsePem(good.replace("AQID", "AQ*D")), DecodeError).position,
    20,
  );
  for (const label of ["A\nB", "A-----", " A", "é"]) {
    assertThrows(() => toPem([1], label), TypeError, "label");
  }
});

Deno.test("mutated text gives blocks that write back the same, or a DecodeError", () => {
  const random = new Random(1);
  for (let round = 0; round < 3000; round++) {
    const clean = toPem(random.bytes(random.below(60)), "A B").repeat(2);
    const text = random.mutate(clean, [..."- \n=A*", "-----", "-----BEGIN ", "-----END "]);
    try {
      const blocks = parsePem(text);
      assertEquals(
        parsePem(blocks.map(({ label, bytes }) => toPem(bytes, label)).join("")),
        blocks,
      );
      assertEquals(
        blocks.length,
        text.match(/-----BEGIN [^]*?-----END .*?-----|-----BEGIN /g)?.length ?? 0,
        text,
      );
    } catch (error) {
      assert(error instanceof DecodeError && error.position <= text.length, `${error}`);
    }
  }
  assertThrows(() => parsePem("-----BEGIN ".repeat(300_000)), DecodeError);
  assertEquals(parsePem(toPem([1], "A").repeat(30_000)).length, 30_000);
});

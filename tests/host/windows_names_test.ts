import { assertEquals } from "@std/assert";
import type { Host } from "../../src/host/host.ts";
import { directoryOf } from "../../src/host/links.ts";
import { deviceAt, faultOfName } from "../../src/host/windows_names.ts";

Deno.test("each spelling of a Windows device leads to it", () => {
  const spellings = {
    "\\\\.\\NUL": ["NUL", "nul", "nul:", "Nul. ", "./nul", "C:\\a\\nul", "C:nul", "/dev/null"],
    "\\\\.\\nul": ["//./nul", "\\\\.\\nul"],
    "\\\\.\\CONOUT$": ["con", "CON:", "conout$"],
    "\\\\.\\COM1": ["com1"],
    "\\\\.\\LPT²": ["lpt²"],
    "\\\\.\\pipe\\a\\nul": ["//./pipe/a/nul"],
    "\\\\server\\PIPE\\a": ["\\\\server\\PIPE\\a"],
  };
  for (const [device, paths] of Object.entries(spellings)) {
    for (const path of paths) assertEquals(deviceAt(path), device, path);
  }
  assertEquals(deviceAt("con", "read"), "\\\\.\\CONIN$");
});

Deno.test("a name that is only like a device's is a file's", () => {
  const paths = ["null", "annul", "com10", "console.txt", "a.nul", "con/a", "pipe\\a", "..", "a/."];
  for (const path of [...paths, "\\\\?\\C:\\nul", "\\\\.\\C:\\a", "\\\\server\\share\\a"]) {
    assertEquals([deviceAt(path), faultOfName(path)], [undefined, undefined], path);
  }
});

Deno.test("a name that not every Windows program can open has a fault", () => {
  const devices = { "aux.txt": "aux", "a\\CON": "CON", "C:nul.tar.gz": "nul", "prn .a": "prn" };
  for (const [path, name] of Object.entries(devices)) {
    assertEquals([deviceAt(path), faultOfName(path)], [
      undefined,
      `Windows keeps the name ${name} for a device`,
    ]);
  }
  for (const path of ["a.", "a/b "]) {
    assertEquals(faultOfName(path), "on Windows a name cannot end in a dot or a space");
  }
});

Deno.test("only on Windows does a backslash or a drive end a directory", () => {
  const directories = (windows: boolean) =>
    ["a\\b", "C:b", "a/b:c"].map((path) => directoryOf({ windows } as Host, path));
  assertEquals(directories(true), ["a\\", "C:", "a/"]);
  assertEquals(directories(false), ["", "", "a/"]);
});

import { assertEquals } from "@std/assert";
import { base64, hex, sniffMediaType } from "../../mod.ts";
import { concat } from "../../src/engine/concat.ts";
import { type Claims, extensionOfDecoded } from "../../src/job/file_types/decoded_file.ts";
import { viewOfContent } from "../../src/job/find/found_view.ts";
import { cli, folderWith } from "../support/cli.ts";

const latin1 = (text: string) => Uint8Array.from(text, (character) => character.charCodeAt(0));

/** The stored entries of a ZIP file, with each size before the data or after it. */
function zip(entries: Record<string, string | Uint8Array>, sizeFollows = false) {
  return concat(
    Object.entries(entries).flatMap(([name, content]) => {
      const data = typeof content === "string" ? latin1(content) : content;
      const header = latin1("PK\x03\x04".padEnd(30, "\0") + name);
      const descriptor = latin1("PK\x07\x08".padEnd(16, "\0"));
      header[6] = sizeFollows ? 8 : 0;
      header[26] = name.length;
      new DataView(descriptor.buffer).setUint32(8, data.length, true);
      new DataView(header.buffer).setUint32(18, sizeFollows ? 0 : data.length, true);
      return sizeFollows ? [header, data, descriptor] : [header, data];
    }),
  );
}

function compound(classId: string) {
  const bytes = new Uint8Array(1024);
  bytes.set(hex.decode("d0cf11e0a1b11ae1"));
  bytes[30] = 9;
  bytes.set(hex.decode(classId), 512 + 80);
  return bytes;
}

const extensionOf = (bytes: Uint8Array, claims: Claims = {}) =>
  extensionOfDecoded(bytes, viewOfContent(bytes, bytes.length).type, claims);

const WORD = { "[Content_Types].xml": "<Types/>", "word/document.xml": "<document/>" };
const PLAIN = zip({ "a.txt": "plum" });
const MP3_FRAME = "\xff\xfb\x90\0".padEnd(417, "\0");

Deno.test("a ZIP file is named by its own entries", () => {
  for (const sizeFollows of [false, true]) {
    const of = (entries: Parameters<typeof zip>[0]) => extensionOf(zip(entries, sizeFollows));
    assertEquals(of(WORD), "docx");
    assertEquals(of({ ...WORD, "word/vbaProject.bin": "x" }), "docm");
    assertEquals(of({ "docProps/app.xml": "x", "xl/styles.xml": "x" }), "xlsx");
    assertEquals(of({ "_rels/.rels": "x", "ppt/presentation.xml": "x" }), "pptx");
    assertEquals(of({ mimetype: "application/epub+zip" }), "epub");
    assertEquals(of({ mimetype: "application/vnd.oasis.opendocument.text" }), "odt");
    assertEquals(of({ "META-INF/": "", "META-INF/MANIFEST.MF": "x" }), "jar");
    assertEquals(of({ "word/list.txt": "x" }), "zip");
    assertEquals(of({ "inner.docx": zip(WORD, sizeFollows) }), "zip");
  }
});

Deno.test("weak signatures name a file, and are no evidence elsewhere", () => {
  for (
    const [start, extension] of [
      [MP3_FRAME.repeat(3), "mp3"],
      [MP3_FRAME, "bin"],
      ["ID3\x04\0\0\0\0\x7f\0", "mp3"],
      ["RIFF\0\0\0\0WAVEfmt ", "wav"],
      ["OggS\0\x02", "ogg"],
      ['fLaC\0\0\0"', "flac"],
      ["\0\0\0\x18ftypisom", "mp4"],
      ["\0\0\0\x18ftypM4A ", "m4a"],
      ["\0\0\0\x14ftypqt  ", "mov"],
      ["\x1aE\xdf\xa3\x9fB\x82\x84webm", "webm"],
      ["\0\0\x01\0\x01\0\x10\x10\0\0\x01\0", "ico"],
      ["BMW and other makes of car", "txt"],
    ]
  ) {
    assertEquals([extensionOf(latin1(start)), sniffMediaType(latin1(start))], [
      extension,
      undefined,
    ]);
  }
  assertEquals(extensionOf(compound("06090200")), "doc");
});

Deno.test("a name or a declared type counts where the content allows it", () => {
  const cases: [Uint8Array, Claims, string][] = [
    [PLAIN, { name: "a.XLSM" }, "xlsm"],
    [PLAIN, { declared: ["epub"] }, "epub"],
    [PLAIN, { name: "a.png", declared: ["png"] }, "zip"],
    [zip(WORD), { name: "a.xlsx" }, "docx"],
    [compound(""), { name: "a.xls" }, "xls"],
    [compound(""), { declared: ["ppt", "pps"] }, "ppt"],
    [compound(""), { name: "a.exe" }, "bin"],
    [latin1("OggS\0\x02"), { declared: ["oga", "ogg", "opus"] }, "ogg"],
    [latin1("caf\xe9,2\n"), { name: "a.csv" }, "csv"],
    [latin1("echo plum"), { name: "a.bat" }, "txt"],
    [latin1("a { top: 0 }"), { declared: ["css"] }, "css"],
    [latin1("echo plum"), { declared: ["sh"] }, "txt"],
    [latin1("\xff\0"), { declared: ["exe", "dll"] }, "bin"],
    [latin1("o\0k\0"), {}, "txt"],
    [latin1("\xff\0"), {}, "bin"],
  ];
  for (const [bytes, claims, extension] of cases) {
    assertEquals(extensionOf(bytes, claims), extension);
  }
});

Deno.test("--data-url lets an extension win over ZIP, and --extract names an Office file", async () => {
  using folder = folderWith({ "a.DOCX": PLAIN, "a.png": PLAIN, "a.zip": zip(WORD), a: zip(WORD) });
  const word = "application/vnd.openxmlformats-officedocument.wordprocessingml.document";
  const types = { "a.DOCX": word, "a.png": "application/zip", "a.zip": "application/zip", a: word };
  for (const [name, type] of Object.entries(types)) {
    const { stdout } = await cli(["--data-url", name], { cwd: folder.path });
    assertEquals(stdout.split(";")[0], `data:${type}`);
  }
  const stdin = `report=${base64.encode(zip(WORD))}`;
  await cli(["find", "--extract", "."], { stdin, cwd: folder.path });
  assertEquals(folder.list().at(-1), "report.docx");
});

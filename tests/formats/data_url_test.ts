import { assert, assertEquals, assertRejects, assertThrows } from "@std/assert";
// @ts-types="../support/data_urls.d.ts"
import peerParse from "data-urls";
import {
  blobToDataUrl,
  dataUrlToBlob,
  DecodeError,
  parseDataUrl,
  sniffMediaType,
  toDataUrl,
} from "../../mod.ts";
import { toHex, utf8 } from "../support/bytes.ts";
import { Random } from "../support/random.ts";

const latin1 = (text: string) => Uint8Array.from(text, (character) => character.charCodeAt(0));
const PNG = latin1("\x89PNG\r\n\x1a\n\0\0");

Deno.test("parseDataUrl agrees with the data-urls package on mutated URLs", () => {
  const random = new Random(1);
  const seeds = [
    "data:text/plain;charset=UTF-8;base64,Zm9vYg==",
    'data:Text/HTML; a="b;\\"c"; a=2;d=e ,x%20y%zz é#f',
    "data:;base64,Zm%39v Yg%3D%3d",
    " DATA:,a?b c ",
    "data://host/a,b/../c,d",
  ];
  const pieces = [...' \t\n\f,;=#?%"\\/:Aé\0', "base64", ";base64", "%2C", "%20"];
  let valid = 0;
  for (let round = 0; round < 6000; round++) {
    const url = random.mutate(random.pick(seeds), pieces);
    const peer = peerParse(url);
    if (!peer) assertThrows(() => parseDataUrl(url), DecodeError);
    else {
      const { mediaType, bytes } = parseDataUrl(url);
      assertEquals(
        [mediaType, toHex(bytes)],
        [`${peer.mimeType}`, toHex(peer.body)],
        JSON.stringify(url),
      );
      valid++;
    }
  }
  assert(valid > 2000);
});

Deno.test("megabytes of anything repeated neither overflow the stack nor hang", () => {
  for (const piece of [" ", ";", "%", "; ", '"', "a=b;", "\\"]) {
    const long = piece.repeat(200_000);
    assertEquals(toHex(parseDataUrl(`data:a/b;c=${long}x,y`).bytes), "79");
    assertEquals(parseDataUrl(`data:,${long}x`).bytes.length, long.length + 1);
  }
});

Deno.test("an error's position is in the URL as given", () => {
  assertEquals(assertThrows(() => parseDataUrl(" data:;base64,%5A\nm*"), DecodeError).position, 19);
});

Deno.test("toDataUrl names the type and the charset", () => {
  assertEquals(toDataUrl(PNG), "data:image/png;base64,iVBORw0KGgoAAA==");
  assertEquals(toDataUrl([1]), "data:application/octet-stream;base64,AQ==");
  assertEquals(
    toDataUrl("é", { charset: "latin1" }),
    "data:text/plain;charset=iso-8859-1;base64,6Q==",
  );
  assertEquals(toDataUrl("a", { mediaType: "text/html" }), "data:text/html;base64,YQ==");
  assertEquals(
    toDataUrl("é", { mediaType: "text/html" }),
    "data:text/html;charset=utf-8;base64,w6k=",
  );
  assertEquals(
    toDataUrl([], { mediaType: 'video/webm; codecs="a,b"' }),
    "data:video/webm;codecs=a%2cb;base64,",
  );
  assertThrows(
    () => toDataUrl("é", { mediaType: "text/plain;charset=latin1" }),
    TypeError,
    "another charset",
  );
});

Deno.test("a media type cannot break out of the URL", () => {
  for (
    const mediaType of [
      "",
      "png",
      "text/html,<b>",
      "a/b#",
      "a/b;base64",
      'a/b"',
      "a/b'",
      "a/b\r\n",
      "a/b;c'=d",
      "a/b)",
    ]
  ) {
    assertThrows(() => toDataUrl([1], { mediaType }), TypeError, "media type");
  }
});

Deno.test("allow and maxBytes refuse", () => {
  const png = toDataUrl(PNG);
  const claiming = (mediaType: string, bytes: Uint8Array) =>
    parseDataUrl(toDataUrl(bytes, { mediaType }), { allow: [mediaType] });
  assertEquals(parseDataUrl(png, { allow: ["IMAGE/*"], maxBytes: 10 }).bytes, PNG);
  assertEquals(claiming("application/epub+zip", latin1("PK\x03\x04")).bytes.length, 4);
  assertThrows(() => parseDataUrl(png, { allow: ["image/gif"] }), RangeError, "not allowed");
  assertThrows(() => claiming("image/gif", PNG), RangeError, "is image/png");
  assertThrows(() => claiming("image/png", utf8("<script>")), RangeError, "lacks");
  for (const url of [png, "data:,0123456789"]) {
    assertThrows(() => parseDataUrl(url, { maxBytes: 9 }), RangeError);
  }
});

Deno.test("signatures", () => {
  const cases = {
    "\xff\xd8\xff\xe0": "image/jpeg",
    "GIF89a": "image/gif",
    "RIFF\n\0\0\0WEBPVP8 ": "image/webp",
    "\0\0\0\x18ftypmif1\0\0\0\0miafavif": "image/avif",
    '\xef\xbb\xbf<?xml version="1.0"?>\n<!-- > --><!DOCTYPE svg [<!a>]><svg xmlns="">':
      "image/svg+xml",
    "%PDF-1.7": "application/pdf",
    "PK\x05\x06": "application/zip",
    "wOFF": "font/woff",
    "wOF2": "font/woff2",
    "\0asm\x01\0\0\0": "application/wasm",
    "RIFF\0\0\0\0WAVE": undefined,
    "\0\0\0\x10ftypisom\0\0\0\0avif": undefined,
    "<html><svg>": undefined,
    "": undefined,
  };
  for (const [head, type] of Object.entries(cases)) {
    assertEquals(sniffMediaType(latin1(head)), type, head);
  }
});

Deno.test("a blob goes there and back, with progress", async () => {
  const bytes = new Random(1).noise(2_000_000);
  bytes.set(PNG);
  const progress: number[] = [];
  const url = await blobToDataUrl(new File([bytes], "a"), {
    onProgress: (loaded, total) => progress.push(loaded / total),
  });
  assert(url === toDataUrl(bytes));
  assertEquals([progress.length, progress.at(-1)], [3, 1]);
  const blob = dataUrlToBlob(url);
  assertEquals([blob.type, blob.size], ["image/png", bytes.length]);
  assertEquals(
    await blobToDataUrl(new Blob([], { type: "a/b,c" })),
    "data:application/octet-stream;base64,",
  );
});

Deno.test("a blob's limit and signal stop the work", async () => {
  const blob = new Blob([new Uint8Array(2_000_000)]);
  await assertRejects(() => blobToDataUrl(blob, { maxBytes: 1 }), RangeError);
  const control = new AbortController();
  let calls = 0;
  const onProgress = () => control.abort(new EvalError(`call ${++calls}`));
  await assertRejects(
    () => blobToDataUrl(blob, { signal: control.signal, onProgress }),
    EvalError,
    "call 1",
  );
  assertEquals(calls, 1);
});

Deno.test("allow holds another name for an image type to that type's signature", () => {
  const allow = ["image/*"];
  for (const type of ["image/jpg", "image/pjpeg", "image/x-png", "image/apng"]) {
    assertThrows(() => parseDataUrl(`data:${type},<script>`, { allow }), RangeError, "signature");
  }
  assertEquals(parseDataUrl("data:image/jpg,%FF%D8%FF%E0", { allow }).bytes.length, 4);
});

Deno.test("allow refuses a header whose base64 the standard would not decode", () => {
  const allow = ["video/webm"];
  for (const header of ["codecs=vp8,opus;base64", "base64;charset=utf-8"]) {
    const url = `data:video/webm;${header},GkXfow==`;
    assertThrows(() => parseDataUrl(url, { allow }), DecodeError, "decodePasted");
  }
  assertEquals(
    parseDataUrl("data:video/webm;codecs=vp8;base64,GkXfow==", { allow }).bytes.length,
    4,
  );
});

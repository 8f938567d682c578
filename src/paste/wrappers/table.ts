import type { Wrapper } from "../context.ts";
import { addressUri, authorization, checksumLines, digest, jwt, sshKey } from "./credentials.ts";
import { dataUrl } from "./data_url.ts";
import { dump, unmarkedWords } from "./dump.ts";
import {
  backslashes,
  colourCodes,
  percents,
  references,
  shellMark,
  unicodeSpaces,
} from "./escapes.ts";
import { byteArray, hexPrefixes, hexSeparators, pythonBytes } from "./hex_notations.ts";
import { encodedWords, mail } from "./mail.ts";
import { brokenDocument, env, json, ldif, pair, query, yaml } from "./named_values.ts";
import { pem } from "./pem.ts";
import { brokenQuotes, quotes } from "./quotes.ts";

/** In the order in which they are tried: a structure before the escapes that it may hold. */
export const WRAPPERS: readonly Wrapper[] = [
  colourCodes,
  pythonBytes,
  quotes,
  json,
  dataUrl,
  mail,
  encodedWords,
  pem,
  authorization,
  jwt,
  addressUri,
  digest,
  dump,
  unmarkedWords,
  checksumLines,
  byteArray,
  query,
  env,
  ldif,
  pair,
  sshKey,
  yaml,
  shellMark,
  references,
  percents,
  backslashes,
  unicodeSpaces,
  brokenQuotes,
  brokenDocument,
  hexPrefixes,
  hexSeparators,
];

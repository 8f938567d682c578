import type { Wrapper } from "./wrapper.ts";
import { column } from "./column.ts";
import { addressUri, authorization, checksumLines, digest, jwt, sshKey } from "./credentials.ts";
import { dataUrl } from "./data_url.ts";
import { diff, json, ldif, pair, query, yaml } from "./documents.ts";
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
import { ownGrammar } from "./own_grammar.ts";
import { pem } from "./pem.ts";
import { nodeBuffer, sqlHex, unskippable } from "./printed_bytes.ts";
import { quotes } from "./quotes.ts";
import { uuencode } from "./uuencode.ts";
import { paddedValues, variables } from "./variables.ts";

/** In the order in which they are tried: a structure before the escapes that it may hold. */
export const WRAPPERS: readonly Wrapper[] = [
  colourCodes,
  pythonBytes,
  sqlHex,
  nodeBuffer,
  quotes,
  json,
  dataUrl,
  mail,
  diff,
  uuencode,
  encodedWords,
  pem,
  authorization,
  jwt,
  addressUri,
  digest,
  column,
  dump,
  unmarkedWords,
  checksumLines,
  byteArray,
  query,
  paddedValues,
  variables,
  ldif,
  pair,
  sshKey,
  yaml,
  shellMark,
  references,
  percents,
  backslashes,
  unicodeSpaces,
  hexPrefixes,
  hexSeparators,
  unskippable,
  ownGrammar,
];

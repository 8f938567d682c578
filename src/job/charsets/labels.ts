// The charsets of the front ends, by their labels. The table is here so that looking up a label
// does not load @exodus/bytes; a test checks it against that package.
import { UsageError } from "../job.ts";
import { nearest } from "../wording.ts";

/** Each charset's other labels, without their punctuation. */
const ALIASES: Record<string, string> = {
  "utf-8": "unicode11utf8 unicode20utf8 xunicode20utf8",
  "utf-16": "unicode csunicode ucs2 iso10646ucs2",
  "utf-16le": "unicodefeff",
  "utf-16be": "unicodefffe",
  "latin1": "l1 csisolatin1 iso88591 iso885911987 isoir100 cp819 ibm819",
  "us-ascii": "ascii ansix341968",
  "windows-874": "cp874 dos874",
  "windows-1250": "cp1250 xcp1250",
  "windows-1251": "cp1251 xcp1251",
  "windows-1252": "cp1252 xcp1252",
  "windows-1253": "cp1253 xcp1253",
  "windows-1254": "cp1254 xcp1254",
  "windows-1255": "cp1255 xcp1255",
  "windows-1256": "cp1256 xcp1256",
  "windows-1257": "cp1257 xcp1257",
  "windows-1258": "cp1258 xcp1258",
  "iso-8859-2": "latin2 l2 csisolatin2 iso885921987 isoir101",
  "iso-8859-3": "latin3 l3 csisolatin3 iso885931988 isoir109",
  "iso-8859-4": "latin4 l4 csisolatin4 iso885941988 isoir110",
  "iso-8859-5": "cyrillic csisolatincyrillic iso885951988 isoir144",
  "iso-8859-6": "arabic csisolatinarabic iso885961987 isoir127 asmo708 ecma114 " +
    "iso88596e iso88596i csiso88596e csiso88596i",
  "iso-8859-7": "greek greek8 csisolatingreek iso885971987 isoir126 ecma118 elot928 suneugreek",
  "iso-8859-8": "hebrew visual csisolatinhebrew iso885981988 isoir138 iso88598e csiso88598e",
  "iso-8859-8-i": "logical csiso88598i",
  "iso-8859-9": "latin5 l5 csisolatin5 iso885991989 isoir148",
  "iso-8859-10": "latin6 l6 csisolatin6 isoir157",
  "iso-8859-11": "tis620",
  "iso-8859-13": "latin7",
  "iso-8859-14": "latin8",
  "iso-8859-15": "latin9 l9 csisolatin9",
  "iso-8859-16": "latin10",
  "koi8-r": "koi koi8 cskoi8r",
  "koi8-u": "koi8ru",
  "ibm866": "866 cp866 csibm866",
  "macintosh": "mac macroman xmacroman csmacintosh",
  "x-mac-cyrillic": "maccyrillic xmacukrainian",
  "gbk": "cp936 xgbk chinese gb2312 gb231280 csgb2312 isoir58 csiso58gb231280",
  "gb18030": "",
  "big5": "big5hkscs cnbig5 csbig5 xxbig5",
  "shift_jis": "sjis xsjis csshiftjis cp932 ms932 mskanji windows31j",
  "euc-jp": "xeucjp cseucpkdfmtjapanese",
  "iso-2022-jp": "csiso2022jp",
  "euc-kr":
    "korean cseuckr cp949 windows949 isoir149 ksc5601 ksc56011987 ksc56011989 csksc56011987",
  "x-user-defined": "",
};

// The standard reads any text in these as one U+FFFD.
const WITHOUT_CONVERTER = /^(?:replacement|(?:cs)?iso2022kr|iso2022cn(?:ext)?|hzgb2312)$/;

export const CHARSET_NAMES: readonly string[] = Object.keys(ALIASES);

function normalizeLabel(label: string): string {
  return label.trim().toLowerCase().replace(/[-_.: ]/g, "");
}

/** A charset's labels without their punctuation: its name, then the best-known ones. */
export function labelsOf(name: string): string[] {
  return [normalizeLabel(name), ...ALIASES[name].split(" ").filter(Boolean)];
}

/** The name of the charset that has this label, if there is one. */
export function charsetNamed(label: string): string | undefined {
  const wanted = normalizeLabel(label);
  return CHARSET_NAMES.find((name) => labelsOf(name).includes(wanted));
}

/** The charset's name. An unknown label throws a `UsageError`. */
export function checkCharset(label: string): string {
  const name = charsetNamed(label);
  if (name) return name;
  if (WITHOUT_CONVERTER.test(normalizeLabel(label))) {
    throw new UsageError(
      `the Encoding Standard defines no conversion for ${label.trim()}; convert the bytes with iconv`,
    );
  }
  const closest = charsetNamed(
    nearest(normalizeLabel(label), CHARSET_NAMES.flatMap(labelsOf)).name,
  );
  throw new UsageError((nameOf) =>
    `${nameOf("charset")} must be a label of the Encoding Standard; the nearest is ${closest}`
  );
}

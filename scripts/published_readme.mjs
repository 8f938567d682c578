// The README as a registry shows it. A version cannot be changed there, so it must stay true.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "./tools.mjs";

const UNTIL_PUBLISHED = /<!-- until published -->[^]*?<!-- end -->\n+/g;
const RELATIVE_LINK = /(!?)(\[[^\]]*\])\((?![a-z]+:|#)([^)]+)\)/g;

/**
 * Leaves out what holds only before the first release. Given the repository's address, it points
 * each link at the version's tag: npm has no manual, and JSR would point it at the newest commit.
 */
export function publishedReadme(address, tag) {
  const readme = readFileSync(join(root, "README.md"), "utf8").replace(UNTIL_PUBLISHED, "");
  if (!address) return readme;
  return readme.replace(
    RELATIVE_LINK,
    (_link, picture, label, path) =>
      `${picture}${label}(${address}/${picture ? "raw" : "blob"}/${tag}/${path})`,
  );
}

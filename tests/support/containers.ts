// One wrapped base64 value in each of the texts that usually carry one, among ordinary words.
import { dump } from "js-yaml";
import { base64 } from "../../mod.ts";
import { fromUtf8 } from "./bytes.ts";
import { folderWith } from "./cli.ts";
import { CONTENTS, type Kind, SMALLEST_FILE } from "./contents.ts";
import { Random } from "./random.ts";
import { lacks, LINUX } from "./system.ts";

export interface WrappedCase {
  container: string;
  /** It holds no other encoded value. */
  text: string;
  bytes: Uint8Array;
  kind: Kind;
  /** The symbols on a full line, and on the last one with its padding. */
  width: number;
  lastLine: number;
  lineEnd: "LF" | "CRLF";
}

/** A value that is yet to be put in its container, with a line of text for each side. */
interface Draft extends Omit<WrappedCase, "container" | "text"> {
  encoded: string;
  lines: string[];
  before: string;
  after: string;
}

interface Container {
  /** Writes a batch, so that a program need only start once. */
  write(drafts: Draft[]): string[];
  /** Set where the writer cannot give every width. */
  widths?: number[];
  /** By how many symbols the first line is shorter than the others. */
  lead?: number;
  /** Set where each value takes a process of its own. */
  count?: number;
  isMissing?: boolean;
}

export const WIDTHS = Array.from({ length: 53 }, (_, index) => 48 + index);

const KINDS: Kind[] = ["PNG", "JPEG", "gzip", "prose", "random"];
const FULL_LINES = [1, 2, 3, 4, 5, 6, 9, 14];
const BEFORE = [
  "Here is the file that you asked for:",
  "The export finished at 10:42 with no errors.",
  "Copied from the staging server",
  "Attachment",
];
const AFTER = [
  "Let me know if it does not open.",
  "That is all for today",
  "See the notes below (page 2).",
  "Thanks",
];

export const wrap = (text: string, width: number): string[] =>
  text.match(new RegExp(`.{1,${width}}`, "g")) ?? [];

const each = (write: (draft: Draft) => string) => (drafts: Draft[]) => drafts.map(write);

const marked = (mark: string, lines: string[]) => lines.map((line) => `${mark}${line}\n`).join("");

const among = ({ before, after }: Draft, body: string) => `${before}\n${body}${after}\n`;

function run([program, ...args]: string[], cwd: string, expectedCode = 0) {
  const { code, stdout, stderr } = new Deno.Command(program, { args, cwd }).outputSync();
  if (code !== expectedCode) throw new Error(`${program} gave ${code}: ${fromUtf8(stderr)}`);
  return fromUtf8(stdout);
}

function encodedBy(words: (file: string, width: number) => string[]) {
  return (drafts: Draft[]) => {
    using folder = folderWith(Object.fromEntries(drafts.map(({ bytes }, at) => [at, bytes])));
    return drafts.map((draft, at) => among(draft, run(words(`${at}`, draft.width), folder.path)));
  };
}

function gitDiffs(drafts: Draft[]) {
  using folder = folderWith();
  for (const side of ["old", "new"]) Deno.mkdirSync(`${folder.path}/${side}`);
  drafts.forEach((draft, at) => {
    const body = marked("", draft.lines);
    // The names have one length, so that git lists them in the drafts' order.
    const path = `${folder.path}/new/${1000 + at}.txt`;
    Deno.writeTextFileSync(path, at % 3 ? among(draft, body) : body);
  });
  const words = ["git", "diff", "--no-index", "--no-color", "--no-ext-diff", "old", "new"];
  return run(words, folder.path, 1).split(/^(?=diff --git )/m)
    .map((diff, at) => among(drafts[at], diff));
}

const LINK = '<a href="data:application/octet-stream;base64,';

const PYTHON = `
import base64, json, plistlib, sys
from email.message import EmailMessage
from email.policy import default

def mail(width):
    message = EmailMessage(default.clone(max_line_length=width))
    message["From"], message["To"] = "keeper@example.org", "cook@example.org"
    message["Subject"] = "The harvest"
    return message

def attachment(encoded, width, before, after):
    message = mail(width)
    message.set_content(f"{before}\\n{after}\\n")
    message.add_attachment(
        base64.b64decode(encoded), "application", "octet-stream", filename="harvest.bin")
    message.set_boundary("===============4815162342108151623==")
    return message.as_string()

def html(encoded, width, before, after):
    message = mail(width + 1)  # The "=" of a soft line break takes a column.
    page = f'<p>{before}</p>\\n${LINK}{encoded}">Save</a>\\n<p>{after}</p>\\n'
    message.set_content(page, subtype="html", cte="quoted-printable")
    return message.as_string()

def plist(encoded, width, before, after):
    node = {"Comment": before, "Payload": base64.b64decode(encoded), "Remark": after}
    for _ in range((68 - width) // 8):  # Each level of nesting takes 8 columns.
        node = {"Item": node}
    return plistlib.dumps(node).decode()

with open("drafts.json") as file:
    print(json.dumps([globals()[sys.argv[1]](*draft) for draft in json.load(file)]))
`;

function python(writer: "attachment" | "html" | "plist"): Container {
  return {
    isMissing: lacks("python3"),
    write(drafts) {
      const rows = drafts.map((
        { encoded, width, before, after },
      ) => [encoded, width, before, after]);
      using folder = folderWith({ "write.py": PYTHON, "drafts.json": JSON.stringify(rows) });
      return JSON.parse(run(["python3", "write.py", writer], folder.path));
    },
  };
}

const yaml = ({ before, lines, after }: Draft) =>
  dump({ title: before, file: { content: marked("", lines), note: after } }, { lineWidth: -1 });

/** The value starts on the line of its name, and each further line starts with a space. */
function folded(name: string, around: (draft: Draft, field: string) => string): Container {
  return {
    lead: name.length - 1,
    write: each((draft) => {
      const line = name + draft.encoded;
      return around(draft, line[0] + wrap(line.slice(1), draft.width).join("\n "));
    }),
  };
}

const markedBlock = (mark: string): Container => ({
  write: each(({ before, lines, after }) => marked(mark, [before, ...lines, after])),
});

const CONTAINERS: Record<string, Container> = {
  "base64 -w": {
    // Only GNU's is sure to have -w.
    isMissing: !LINUX || lacks("base64"),
    count: 100,
    write: encodedBy((file, width) => ["base64", "-w", `${width}`, file]),
  },
  "openssl base64": {
    isMissing: lacks("openssl"),
    widths: [64],
    count: 32,
    write: encodedBy((file) => ["openssl", "base64", "-in", file]),
  },
  "PEM": {
    write: each((draft) =>
      among(draft, marked("", ["-----BEGIN DATA-----", ...draft.lines, "-----END DATA-----"]))
    ),
  },
  "mail attachment": { ...python("attachment"), widths: WIDTHS.filter((width) => width % 4 === 0) },
  "quoted-printable HTML": { ...python("html"), lead: LINK.replace("=", "=3D").length },
  "plist": { ...python("plist"), widths: [52, 60, 68] },
  "YAML block scalar": { write: each(yaml) },
  // js-yaml writes bytes on one line, so the tag is put on its block scalar, as PyYAML writes it.
  "YAML !!binary": {
    write: each((draft) => yaml(draft).replace("content: |", "content: !!binary |")),
  },
  "vCard": folded(
    "PHOTO;ENCODING=b;TYPE=JPEG:",
    ({ before, after }, field) =>
      marked("", [
        "BEGIN:VCARD",
        "VERSION:3.0",
        `FN:${before}`,
        field,
        `NOTE:${after}`,
        "END:VCARD",
      ]),
  ),
  "LDIF": folded(
    "jpegPhoto:: ",
    ({ before, after }, field) =>
      marked("", [
        `# ${before}`,
        "dn: cn=keeper,dc=example,dc=org",
        field,
        `description: ${after}`,
      ]),
  ),
  ".resx": {
    write: each(({ before, lines, after }) =>
      `<root>\n  <!-- ${before} -->\n  <data name="logo" type="System.Byte[], mscorlib">\n` +
      `    <value>\n${marked("        ", lines)}</value>\n` +
      `    <comment>${after}</comment>\n  </data>\n</root>\n`
    ),
  },
  "FB2": {
    write: each(({ before, lines, after }) =>
      `<FictionBook>\n<body><p>${before}</p></body>\n` +
      `<binary id="cover.jpg" content-type="image/jpeg">${lines.join("\n")}</binary>\n` +
      `<!-- ${after} -->\n</FictionBook>\n`
    ),
  },
  "Go raw string": {
    write: each(({ before, lines, after }) =>
      `package assets\n\n// ${before}\nconst logo = \`${lines.join("\n")}\`\n\n// ${after}\n`
    ),
  },
  "literals joined by +": {
    write: each(({ before, lines, after }) =>
      `// ${before}\nconst logo =\n  "${lines.join('" +\n  "')}";\n// ${after}\n`
    ),
  },
  "adjacent literals": {
    write: each(({ before, lines, after }) =>
      `# ${before}\nLOGO = (\n    "${lines.join('"\n    "')}"\n)\n# ${after}\n`
    ),
  },
  "# comment": markedBlock("# "),
  "// comment": markedBlock("// "),
  "quoted mail": markedBlock("> "),
  "JSON string": {
    write: each(({ before, lines, after, lineEnd }) => {
      const content = withLineEnds(marked("", lines), lineEnd);
      return `${JSON.stringify({ title: before, content, note: after }, null, 2)}\n`;
    }),
  },
  "git diff": { isMissing: lacks("git"), write: gitDiffs },
};

export function withLineEnds(text: string, lineEnd: WrappedCase["lineEnd"]) {
  return text.replace(/\r?\n/g, lineEnd === "LF" ? "\n" : "\r\n");
}

/** The ways to lay out a padded value, grouped by the length of the last line. */
function layoutsOf({ widths = WIDTHS, lead = 0 }: Container) {
  return Array.from({ length: Math.max(...widths) }, (_, index) => index + 1).map((lastLine) =>
    widths.filter((width) => width >= lastLine)
      .flatMap((width) =>
        FULL_LINES.map((full) => ({ width, lastLine, length: full * width - lead + lastLine }))
      )
      .filter(({ length }) => length % 4 === 0 && length >= WIDTHS[0])
  ).filter((layouts) => layouts.length);
}

/** Takes the last line's lengths in turn, and picks the rest at random. */
function draftsFor(container: Container, random: Random): Draft[] {
  const groups = layoutsOf(container);
  return Array.from({ length: container.count ?? 200 }, (_, index) => {
    const { width, lastLine, length } = random.pick(groups[index % groups.length]);
    const size = length / 4 * 3 - random.below(3);
    const kind = random.pick<Kind>(size < SMALLEST_FILE ? ["prose", "random"] : KINDS);
    const bytes = CONTENTS[kind](random, size);
    const encoded = base64.encode(bytes);
    return {
      bytes,
      kind,
      width,
      lastLine,
      lineEnd: random.pick(["LF", "CRLF"] as const),
      encoded,
      lines: wrap(encoded, width),
      before: random.pick(BEFORE),
      after: random.pick(AFTER),
    };
  });
}

/** The cases of every container whose writer is installed. A seed always gives the same ones. */
export function* wrappedCases(seed = 1): Generator<WrappedCase> {
  for (const [index, [name, container]] of Object.entries(CONTAINERS).entries()) {
    if (container.isMissing) continue;
    // With a source for each, a missing writer does not change the cases of the others.
    const drafts = draftsFor(container, new Random(100 * seed + index));
    const texts = container.write(drafts);
    for (const [at, { bytes, kind, width, lastLine, lineEnd }] of drafts.entries()) {
      const text = withLineEnds(texts[at], lineEnd);
      yield { container: name, text, bytes, kind, width, lastLine, lineEnd };
    }
  }
}

import { quote } from "../job/shell_command.ts";
import { COMMANDS, type Flag, flagsOf, SHELLS, spellingsOf } from "./flags.ts";

const takesFile = ({ value }: Flag): boolean => value === "FILE" || value === "DIR";

/** The words that a command takes in place of files. */
const ARGUMENTS: Record<string, readonly string[] | undefined> = {
  completions: SHELLS,
  help: COMMANDS,
};

/** A shell's `case` branches: one for each command, and the last for none. */
function branches(body: (flags: Flag[], words?: readonly string[]) => string): string {
  return [...COMMANDS, undefined].map((command) =>
    `    ${command ?? "*"})\n${body(flagsOf(command), ARGUMENTS[command ?? ""])} ;;`
  ).join("\n");
}

function bash(): string {
  const offer = (words: readonly string[]): string =>
    `COMPREPLY=($(compgen -W ${quote(words.join(" "))} -- "$word"))`;
  const body = (flags: Flag[], words?: readonly string[]): string => {
    if (words) return `      ${offer(words)}; return`;
    const cases = flags.filter((flag) => flag.value && !takesFile(flag)).map((flag) =>
      `        ${spellingsOf(flag).join("|")}) ${
        flag.choices ? offer(flag.choices) : "compopt +o default 2>/dev/null"
      }; return ;;\n`
    );
    return `      case $previous in\n${cases.join("")}      esac
      if [[ $word == -* ]]; then ${offer(flags.flatMap(spellingsOf))}; return; fi`;
  };
  return `_basewise() {
  local word=\${COMP_WORDS[COMP_CWORD]} previous=\${COMP_WORDS[COMP_CWORD-1]} command= each file
  COMPREPLY=()
  for each in "\${COMP_WORDS[@]:1:COMP_CWORD-1}"; do
    case $each in ${COMMANDS.join("|")}) command=$each; break ;; esac
  done
  case $command in
${branches(body)}
  esac
  if ((COMP_CWORD == 1)); then
    ${offer(COMMANDS)}
    compopt -o filenames 2>/dev/null
    while IFS= read -r file; do COMPREPLY+=("$file"); done < <(compgen -f -- "$word")
  fi
}
complete -o default -F _basewise basewise
`;
}

function zsh(): string {
  const specsOf = (flag: Flag): string[] => {
    const action = flag.choices ? `(${flag.choices.join(" ")})` : takesFile(flag) ? "_files" : " ";
    const value = flag.value ? `:${flag.value}:${action}` : "";
    const help = flag.help.replace(/[[\]:]/g, "\\$&");
    return spellingsOf(flag).map((spelling) =>
      quote(`${flag.repeats ? "*" : ""}${spelling}[${help}]${value}`)
    );
  };
  const body = (flags: Flag[], words?: readonly string[]): string =>
    words
      ? `      compadd ${words.join(" ")}; return`
      : `      flags=(\n        ${flags.flatMap(specsOf).join("\n        ")}\n      )`;
  return `#compdef basewise
_basewise() {
  local -a flags before=(\${words[2,CURRENT-1]})
  case \${before[(r)(${COMMANDS.join("|")})]} in
${branches(body)}
  esac
  _arguments -s -S $flags \\
    '1: :{_alternative "commands:command:(${COMMANDS.join(" ")})" "files:file:_files"}' \\
    '*:file:_files'
}
if [[ $funcstack[1] == _basewise ]]; then _basewise "$@"; else compdef _basewise basewise; fi
`;
}

function fish(): string {
  const lines = [...COMMANDS, undefined].flatMap((command) => {
    const seen = `__fish_seen_subcommand_from ${command ?? COMMANDS.join(" ")}`;
    const start = `complete -c basewise -n '${command ? "" : "not "}${seen}'`;
    const words = ARGUMENTS[command ?? ""];
    if (words) return `${start} -x -a ${quote(words.join(" "))}\n`;
    return flagsOf(command).map((flag) => {
      const shorts = [...flag.short ?? ""].map((letter) => ` -s ${letter}`).join("");
      const choices = flag.choices ? ` -a ${quote(flag.choices.join(" "))}` : "";
      const value = !flag.value ? "" : takesFile(flag) ? " -r -F" : ` -x${choices}`;
      return `${start}${shorts} -l ${flag.name}${value} -d ${quote(flag.help)}\n`;
    });
  });
  return `complete -c basewise -n __fish_use_subcommand -a ${quote(COMMANDS.join(" "))}
${lines.join("")}`;
}

export function completions(shell: string): string {
  return shell === "bash" ? bash() : shell === "zsh" ? zsh() : fish();
}

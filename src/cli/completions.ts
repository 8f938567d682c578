import { quote } from "../job/shell_command.ts";
import { COMMANDS, type Flag, FLAGS, SHELLS, spellingsOf } from "./flags.ts";

const takesFile = ({ value }: Flag): boolean => value === "FILE" || value === "DIR";

function bash(): string {
  const offer = (words: readonly string[]): string =>
    `COMPREPLY=($(compgen -W ${quote(words.join(" "))} -- "$word"))`;
  const cases = FLAGS.filter((flag) => flag.value && !takesFile(flag)).map((flag) =>
    `    ${spellingsOf(flag).join("|")}) ${
      flag.choices ? offer(flag.choices) : "compopt +o default 2>/dev/null"
    }; return ;;`
  );
  return `_basewise() {
  local word=\${COMP_WORDS[COMP_CWORD]} previous=\${COMP_WORDS[COMP_CWORD-1]}
  COMPREPLY=()
  case $previous in
${cases.join("\n")}
    completions) ${offer(SHELLS)}; return ;;
  esac
  if [[ $word == -* ]]; then ${offer(FLAGS.flatMap(spellingsOf))}
  elif ((COMP_CWORD == 1)); then
    ${offer(COMMANDS)}
    compopt -o filenames 2>/dev/null
    while IFS= read -r file; do COMPREPLY+=("$file"); done < <(compgen -f -- "$word")
  fi
}
complete -o default -F _basewise basewise
`;
}

function zsh(): string {
  const specs = FLAGS.flatMap((flag) => {
    const action = flag.choices ? `(${flag.choices.join(" ")})` : takesFile(flag) ? "_files" : " ";
    const value = flag.value ? `:${flag.value}:${action}` : "";
    return spellingsOf(flag).map((spelling) =>
      `    ${quote(`${spelling}[${flag.help.replace(/[[\]:]/g, "\\$&")}]${value}`)} \\`
    );
  });
  return `#compdef basewise
_basewise() {
  if [[ $words[CURRENT-1] == completions ]]; then compadd ${SHELLS.join(" ")}; return; fi
  _arguments -s -S \\
${specs.join("\n")}
    '1: :{_alternative "commands:command:(${COMMANDS.join(" ")})" "files:file:_files"}' \\
    '*:file:_files'
}
if [[ $funcstack[1] == _basewise ]]; then _basewise "$@"; else compdef _basewise basewise; fi
`;
}

function fish(): string {
  const lines = FLAGS.map((flag) => {
    const shorts = [...flag.short ?? ""].map((letter) => ` -s ${letter}`).join("");
    const choices = flag.choices ? ` -a ${quote(flag.choices.join(" "))}` : "";
    const value = !flag.value ? "" : takesFile(flag) ? " -r -F" : ` -x${choices}`;
    return `complete -c basewise${shorts} -l ${flag.name}${value} -d ${quote(flag.help)}\n`;
  });
  return `complete -c basewise -n __fish_use_subcommand -a ${quote(COMMANDS.join(" "))}
complete -c basewise -n '__fish_seen_subcommand_from completions' -x -a ${quote(SHELLS.join(" "))}
${lines.join("")}`;
}

export function completions(shell: string): string {
  return shell === "bash" ? bash() : shell === "zsh" ? zsh() : fish();
}

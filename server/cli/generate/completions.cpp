#include <algorithm>

#include "absl/strings/match.h"
#include "absl/strings/str_join.h"
#include "absl/strings/str_replace.h"
#include "absl/strings/substitute.h"
#include "core/text/strings.h"
#include "server/cli/generate/generators.h"

namespace nearmiss::cli {
namespace {

using CommandNames = std::vector<std::string>;

// With spaces between them; empty if the option takes any value or none.
std::string ChoicesOf(const ArgumentSpec& option) {
  return absl::StrContains(option.value, '|') ? absl::StrReplaceAll(option.value, {{"|", " "}})
                                              : "";
}

bool TakesFile(const ArgumentSpec& option) {
  return option.value == "FILE" || option.value == "PATH";
}

bool TakesPaths(const CommandSpec& command) {
  // Every positional but WORD may be a path: with `compare --files`, even A and B.
  return std::ranges::any_of(command.positionals,
                             [](const ArgumentSpec& a) { return a.names[0] != "WORD"; });
}

// All three shells read this alike, but for backslashes in fish.
std::string ShellQuoted(const std::string& text) {
  return Concat("'", absl::StrReplaceAll(text, {{"'", "'\\''"}}), "'");
}

std::string BashCase(const CommandNames& names, const CommandSpec& command) {
  std::string values;
  CommandNames flags;
  for (const ArgumentSpec& option : command.options) {
    flags.insert(flags.end(), option.names.begin(), option.names.end());
    if (option.value.empty()) continue;
    values += Concat("        ", absl::StrJoin(option.names, " | "), ") words='", ChoicesOf(option),
                     "' ;;\n");
  }
  CommandNames inner;
  inner.reserve(command.subcommands.size());
  for (const CommandSpec& subcommand : command.subcommands) inner.push_back(subcommand.name);
  return Concat("    '", absl::StrJoin(names, " "), "')\n      case $3 in\n", values,
                "        *) if [[ $2 == -* ]]; then words='", absl::StrJoin(flags, " "),
                "'; else words='", absl::StrJoin(inner, " "), "'; fi ;;\n      esac\n      ;;\n");
}

std::string ZshOption(const std::string& name, const ArgumentSpec& option) {
  std::string spec = name;
  if (!option.value.empty()) spec += name.starts_with("--") ? "=" : "+";
  spec += Concat(
      "[", absl::StrReplaceAll(option.help, {{"\\", "\\\\"}, {"[", "\\["}, {"]", "\\]"}}), "]");
  if (option.value.empty()) return ShellQuoted(spec);
  if (TakesFile(option)) return ShellQuoted(spec + ":file:_files");
  const std::string choices = ChoicesOf(option);
  return ShellQuoted(spec + (choices.empty() ? ":value: " : Concat(":value:(", choices, ")")));
}

std::string ZshFunction(const CommandNames& names, const CommandSpec& command) {
  const std::string function = "_" + absl::StrJoin(names, "_");
  std::string text = Concat(function, "() {\n  local line state\n  _arguments -s");
  for (const ArgumentSpec& option : command.options) {
    for (const std::string& name : option.names) text += " \\\n    " + ZshOption(name, option);
  }
  if (command.subcommands.empty())
    return Concat(text, TakesPaths(command) ? " '*:path:_files'" : " '*:word:()'", "\n}\n\n");
  text += " '(-)1: :->command' '(-)*:: :->rest'\n  local -a names=(\n";
  for (const CommandSpec& inner : command.subcommands) {
    text += Concat("    ", ShellQuoted(Concat(inner.name, ":", inner.summary)), "\n");
  }
  return text + absl::Substitute(R"(  )
  case $$state in
    command) _describe command names ;;
    rest) (( $$+functions[$0_$$line[1]] )) && $0_$$line[1] ;;
  esac
}

)",
                                 function);
}

std::string FishLines(const CommandNames& names, const CommandSpec& command) {
  const auto described = [](const std::string& help) {
    return Concat(" -d ", ShellQuoted(absl::StrReplaceAll(help, {{"\\", "\\\\"}})), "\n");
  };
  const std::string start =
      Concat("complete -c nearmiss -n '__nearmiss_is ", absl::StrJoin(names, " "), "'");
  std::string text = TakesPaths(command) ? "" : start + " -f\n";
  for (const CommandSpec& inner : command.subcommands)
    text += Concat(start, " -a ", inner.name, described(inner.summary));
  for (const ArgumentSpec& option : command.options) {
    text += start;
    for (const std::string& name : option.names) {
      text += name.starts_with("--") ? " -l " + name.substr(2) : " -s " + name.substr(1);
    }
    if (!option.value.empty())
      text += TakesFile(option) ? " -rF" : Concat(" -xa '", ChoicesOf(option), "'");
    text += described(option.help);
  }
  return text;
}

template <typename Write>
std::string ForAllCommands(const CommandSpec& program, Write write) {
  std::string text;
  ForEachCommand(program, [&](const CommandNames& names, const CommandSpec& command) {
    text += write(names, command);
  });
  return text;
}

// "'nearmiss' 'nearmiss check' ...", each followed by the separator.
std::string AllCommandNames(const CommandSpec& program, const char* separator) {
  return ForAllCommands(program, [&](const CommandNames& names, const CommandSpec&) {
    return Concat("'", absl::StrJoin(names, " "), "'", separator);
  });
}

}  // namespace

std::string BashCompletions(const CommandSpec& program) {
  return Concat(R"(_nearmiss() {
  local command=nearmiss word words=
  for word in "${COMP_WORDS[@]:1:COMP_CWORD-1}"; do
    case "$command $word" in
      )",
                AllCommandNames(program, " | "), R"('') command+=" $word" ;;
    esac
  done
  case $command in
)",
                ForAllCommands(program, BashCase), R"(  esac
  mapfile -t COMPREPLY < <(compgen -W "$words" -- "$2")
}
complete -o default -F _nearmiss nearmiss
)");
}

std::string ZshCompletions(const CommandSpec& program) {
  // The first call replaces the autoloaded function with the one of the same name defined here.
  return Concat("#compdef nearmiss\n\n", ForAllCommands(program, ZshFunction),
                "_nearmiss \"$@\"\n");
}

std::string FishCompletions(const CommandSpec& program) {
  return Concat(R"(function __nearmiss_is
    set -l command nearmiss
    for word in (commandline -opc)[2..]
        contains -- "$command $word" )",
                AllCommandNames(program, " "), R"(
        and set command "$command $word"
    end
    test "$command" = "$argv"
end

)",
                ForAllCommands(program, FishLines));
}

}  // namespace nearmiss::cli

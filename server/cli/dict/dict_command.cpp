#include "server/cli/dict/dict_command.h"

#include "core/text/strings.h"
#include "server/cli/dict/dict_actions.h"
#include "server/cli/output/terminal.h"
#include "server/files/paths.h"
#include "server/files/workspace_root.h"
#include "server/settings/resolver.h"
#include "server/settings/word_file.h"

namespace nearmiss {

DictSettings::DictSettings(const DictArguments& arguments) {
  SettingsResolver::Options options{.on_problem = [&](const SettingsProblem& problem) {
    PrintError(problem.ToString());
    if (problem.is_error) exit_status = kExitError;
  }};
  if (arguments.language) options.overrides.languages = SplitList(*arguments.language);
  // "-" stands for any file of this folder that no override singles out.
  settings = SettingsResolver(std::move(options)).For(arguments.file.value_or("-"));
}

std::string ChosenWordsPath(const DictArguments& arguments) {
  return arguments.is_for_user ? UserWordsPath() : WorkspaceWordsPath(WorkspaceRoot("."));
}

std::string PlaceName(const std::string& path, std::size_t line) {
  return Concat(RelativePath(path, CurrentFolder()), line > 0 ? Concat(":", line) : "");
}

void AddDictCommand(Options& program) {
  auto arguments = std::make_shared<DictArguments>();
  Options dict =
      program.Subcommand("dict", "List dictionaries, accept words, and explain verdicts");
  dict.Examples(
      {"nearmiss dict add kobject iSCSI", "nearmiss dict why recieve", "nearmiss dict list"});

  const auto declare = [&](const char* name, const char* summary,
                           int (*action)(const DictArguments&)) {
    Options command = dict.Subcommand(name, summary);
    command.Action([arguments, action] { return action(*arguments); });
    return command;
  };
  Options list =
      declare("list", "Show the dictionaries and the workspace's words", ListDictionaries);
  Options add = declare("add", "Accept words in this workspace", AddToWordList);
  Options remove = declare("remove", "Take words off the workspace's list", RemoveFromWordList);
  Options why = declare("why", "Say why words pass or fail", ExplainWords);
  for (Options* command : {&add, &remove, &why})
    command->Rest("WORD", arguments->words, "The words");
  for (Options* command : {&list, &add, &remove}) {
    command->Flag("--user", arguments->is_for_user, "The user's words instead of the workspace's");
  }
  for (Options* command : {&list, &why}) {
    command->Value("--in", "FILE", arguments->file, "With the settings of this file");
    command->Value("--language", "NAMES", arguments->language,
                   "The languages, such as en-GB or en,de");
    command->Choice("--format", arguments->format,
                    {{"text", DictFormat::kText}, {"json", DictFormat::kJson}},
                    "How to print (default: text)");
  }
}

}  // namespace nearmiss

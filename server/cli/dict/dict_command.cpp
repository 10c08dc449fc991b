#include "server/cli/dict/dict_command.h"

#include "server/cli/dict/dict_actions.h"

namespace nearmiss::cli {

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
      declare("list", "Show the dictionaries and the workspace's words", PrintDictionaries);
  Options add = declare("add", "Accept words in this workspace", AddWordsNamed);
  Options remove = declare("remove", "Take words off the workspace's list", RemoveWordsNamed);
  Options why = declare("why", "Say why words pass or fail", PrintExplanations);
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

}  // namespace nearmiss::cli

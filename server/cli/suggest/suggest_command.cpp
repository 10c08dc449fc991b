#include "server/cli/suggest/suggest_command.h"

#include <algorithm>
#include <iostream>
#include <memory>

#include "absl/strings/ascii.h"
#include "core/text/strings.h"
#include "server/base/json/json.h"
#include "server/cli/command_project.h"
#include "server/cli/output/terminal.h"
#include "server/engine/words/suggester.h"

namespace nearmiss::cli {
namespace {

constexpr std::size_t kDefaultLimit = 10;
// Lines that are waiting are answered together, on all cores.
constexpr std::size_t kMaxBatch = 4096;

enum class SuggestFormat { kText, kJson };

struct SuggestArguments {
  std::vector<std::string> words;
  std::optional<std::size_t> limit;
  std::optional<std::string> language;
  SuggestFormat format = SuggestFormat::kText;
};

class Answerer {
 public:
  Answerer(const SuggestArguments& arguments, const engine::Suggester& suggester)
      : arguments_(arguments), suggester_(suggester) {}

  void Answer(const std::vector<std::string>& words) const {
    const std::vector<engine::Suggestions> answers =
        suggester_.Suggest(words, arguments_.limit.value_or(kDefaultLimit));
    std::string out;
    for (std::size_t i = 0; i < words.size(); ++i) AppendAnswer(words[i], answers[i], out);
    Print(out);
  }

 private:
  void AppendAnswer(const std::string& word, const engine::Suggestions& answer,
                    std::string& out) const {
    const auto& [is_correct, suggestions] = answer;
    if (arguments_.format == SuggestFormat::kJson) {
      return base::Json::Object({{"word", word},
                                 {"correct", is_correct},
                                 {"suggestions", base::Json::Strings(suggestions)}})
          .AppendLine(out);
    }
    painter_.Append(is_correct ? Style::kPlain : Style::kWrong, word, out);
    out += is_correct ? ": correct" : suggestions.empty() ? ": no suggestions" : ": ";
    for (std::size_t i = 0; i < suggestions.size(); ++i) {
      if (i > 0) out += ", ";
      painter_.Append(i == 0 ? Style::kRight : Style::kPlain, suggestions[i], out);
    }
    out += '\n';
  }

  const SuggestArguments& arguments_;
  const engine::Suggester& suggester_;
  Painter painter_;
};

// Answers before it waits for more, so that a person or a program can hold a dialogue.
void AnswerStandardInput(const Answerer& answerer) {
  std::ios::sync_with_stdio(false);
  std::vector<std::string> words;
  for (std::string line; std::getline(std::cin, line);) {
    absl::StripAsciiWhitespace(&line);
    if (!line.empty()) words.push_back(line);
    if (words.size() < kMaxBatch && std::cin.rdbuf()->in_avail() > 0) continue;
    answerer.Answer(words);
    words.clear();
  }
  answerer.Answer(words);
}

int RunSuggest(const SuggestArguments& arguments) {
  const CommandProject opened(arguments.language);
  // Words from standard input are ranked without word counts, so that the answers do not depend on
  // the current folder's text.
  const absl::StatusOr<engine::Suggester> suggester =
      engine::Suggester::Open(opened.project, /*uses_counts=*/!arguments.words.empty());
  if (!suggester.ok()) return Fail(suggester.status());
  if (opened.exit_status != 0) return opened.exit_status;
  const Answerer answerer(arguments, *suggester);
  arguments.words.empty() ? AnswerStandardInput(answerer) : answerer.Answer(arguments.words);
  return 0;
}

}  // namespace

void AddSuggestCommand(Options& program) {
  auto arguments = std::make_shared<SuggestArguments>();
  Options command = program.Subcommand("suggest", "Suggest corrections for words");
  command.Rest("WORD", arguments->words, "The words; with none, one a line from standard input");
  command.Value("--limit", "N", arguments->limit, "At most N suggestions a word (default: 10)");
  command.Value("--language", "NAMES", arguments->language,
                "The languages, such as en-GB or en,de (default: from the settings, else en)");
  command.Choice("--format", arguments->format,
                 {{"text", SuggestFormat::kText}, {"json", SuggestFormat::kJson}},
                 "How to print (default: text)");
  command.Examples({"nearmiss suggest recieve alot", "nearmiss suggest --format json < words.txt"});
  command.Action([arguments] { return RunSuggest(*arguments); });
}

}  // namespace nearmiss::cli

#include "server/cli/suggest/suggest_command.h"

#include <algorithm>
#include <deque>
#include <iostream>
#include <memory>

#include "absl/strings/ascii.h"
#include "core/text/strings.h"
#include "server/cli/output/json_line.h"
#include "server/cli/output/terminal.h"
#include "server/files/parallel.h"
#include "server/files/paths.h"
#include "server/files/workspace_root.h"
#include "server/settings/resolver.h"
#include "server/spelling/rulebook.h"
#include "server/workspace/document_words.h"
#include "server/workspace/walk.h"
#include "server/workspace/words_around.h"

namespace nearmiss {
namespace {

constexpr std::size_t kDefaultLimit = 10;
// Lines that are waiting are answered together, on all cores.
constexpr std::size_t kMaxBatch = 4096;

constexpr int kMaxEmptyFolders = 20;
constexpr std::uint64_t kMaxFirstFileBytes = 1 << 20;

enum class SuggestFormat { kText, kJson };

struct SuggestArguments {
  std::vector<std::string> words;
  std::optional<std::size_t> limit;
  std::optional<std::string> language;
  SuggestFormat format = SuggestFormat::kText;
};

class Answerer {
 public:
  Answerer(const SuggestArguments& arguments, Judge judge, const Vocabulary& vocabulary)
      : arguments_(arguments), judge_(std::move(judge)), vocabulary_(vocabulary) {}

  void Answer(const std::vector<std::string>& words) const {
    std::vector<std::string> answers(words.size());
    ParallelFor(words.size(),
                [&](std::size_t, std::size_t i) { AppendAnswer(words[i], answers[i]); });
    std::string out;
    for (const std::string& answer : answers) out += answer;
    Print(out);
  }

 private:
  void AppendAnswer(const std::string& word, std::string& out) const {
    const bool is_correct = judge_.Knows(word, vocabulary_);
    std::vector<std::string> suggestions;
    if (!is_correct) {
      const std::size_t limit = arguments_.limit.value_or(kDefaultLimit);
      suggestions = judge_.Correct(word, false, vocabulary_, limit).suggestions;
    }
    if (arguments_.format == SuggestFormat::kJson) {
      JsonLine json(out);
      json.Text("word", word).Bool("correct", is_correct).Texts("suggestions", suggestions).End();
      return;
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
  Judge judge_;
  const Vocabulary& vocabulary_;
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

// The counts by which a file of the folder would be judged.
std::shared_ptr<const Vocabulary> WordsNear(const std::string& folder) {
  const std::string root = WorkspaceRoot(folder);
  std::vector<std::string> first_file;
  std::deque<std::string> folders{folder};
  for (int read = 0; read < kMaxEmptyFolders && first_file.empty() && !folders.empty(); ++read) {
    const WalkResult found =
        Walk(folders.front(), {.root = root, .with_stamps = true, .descend = false});
    const auto small = std::ranges::find_if(
        found.files, [](const WalkedFile& file) { return file.stamp.size <= kMaxFirstFileBytes; });
    if (small != found.files.end()) first_file.push_back(small->path);
    folders.pop_front();
    folders.insert(folders.end(), found.folders.begin(), found.folders.end());
  }
  return WordsAround(root, first_file);
}

int RunSuggest(const SuggestArguments& arguments) {
  int status = 0;
  SettingsResolver::Options options{.on_problem = [&](const SettingsProblem& problem) {
    PrintError(problem.ToString());
    if (problem.is_error) status = kExitError;
  }};
  if (arguments.language) options.overrides.languages = SplitList(*arguments.language);
  const std::string folder = CurrentFolder();
  const Rulebook rules(*SettingsResolver(options).For(JoinPath(folder, "-")));
  if (!rules.problems().empty()) return Fail(rules.problems().front());
  if (status != 0) return status;

  if (arguments.words.empty()) {
    // A list gets the same answers whatever text lies about.
    AnswerStandardInput(Answerer(arguments, rules.judge(), DocumentWords()));
  } else {
    Answerer(arguments, rules.judge(), *WordsNear(folder)).Answer(arguments.words);
  }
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

}  // namespace nearmiss

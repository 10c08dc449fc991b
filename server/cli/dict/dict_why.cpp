#include <algorithm>

#include "absl/strings/str_format.h"
#include "absl/strings/str_join.h"
#include "core/text/normalize.h"
#include "core/text/strings.h"
#include "core/text/utf8.h"
#include "core/text/words.h"
#include "server/cli/dict/dict_actions.h"
#include "server/cli/output/json_line.h"
#include "server/cli/output/terminal.h"
#include "server/files/file_io.h"
#include "server/files/workspace_root.h"
#include "server/spelling/rulebook.h"
#include "server/workspace/document_words.h"
#include "server/workspace/walk.h"
#include "server/workspace/words_around.h"

namespace nearmiss {
namespace {

constexpr std::string_view kCorrectVerdict = "correct";

struct WordExplanation {
  std::string word;
  std::string_view verdict = kCorrectVerdict;  // Or the kind of report.
  std::vector<std::string> reasons = {};
  std::vector<std::string> suggestions = {};
};

class WordExplainer {
 public:
  WordExplainer(const Rulebook& rulebook, std::string counted_path)
      : settings_(rulebook.settings()),
        judge_(rulebook.judge()),
        languages_(Languages::Load(settings_.languages).value_or(Languages())),
        counted_path_(std::move(counted_path)) {}

  // A name that no setting decides as a whole is explained word by word.
  std::vector<WordExplanation> Explain(const std::string& name) {
    if (auto whole = BySettings(name, settings_.accepted_identifier_patterns))
      return {*std::move(whole)};
    std::vector<WordExplanation> parts;
    WordSplitter splitter(name);
    while (const std::optional<Word> part = splitter.Next()) {
      const std::string word(part->span.In(name));
      auto explanation = BySettings(word, settings_.accepted_word_patterns);
      if (!explanation) explanation = ByDictionary(word);
      parts.push_back(explanation
                          ? *std::move(explanation)
                          : BySignals({name, part->span, Region::kProse, part->in_compound}));
    }
    if (parts.empty()) parts.push_back({name, kCorrectVerdict, {"it has no letters"}});
    return parts;
  }

 private:
  [[nodiscard]] std::optional<WordExplanation> BySettings(
      const std::string& word, const std::vector<Regex>& accepting) const {
    const auto passes = [&](std::string reason) {
      return WordExplanation{word, kCorrectVerdict, {std::move(reason)}};
    };
    for (const Regex& pattern : settings_.ignore_patterns) {
      std::vector<Span> spans;
      if (pattern.FindAll(word, spans).ok() && !spans.empty() &&
          spans.front().size() == word.size()) {
        return passes(Concat("skipped by the pattern '", pattern.pattern(), "'"));
      }
    }
    for (const Regex& pattern : accepting) {
      if (pattern.OccursIn(word))
        return passes(Concat("accepted by the pattern '", pattern.pattern(), "'"));
    }
    const std::optional<ListedWord> listed = settings_.Find(word);
    if (!listed) return std::nullopt;
    const std::string place = PlaceName(listed->list->source(), listed->entry->line);
    if (!listed->entry->is_forbidden) return passes("accepted by " + place);
    return WordExplanation{word,
                           NameOf(ReportKind::kForbidden),
                           {"forbidden by " + place},
                           listed->entry->corrections};
  }

  [[nodiscard]] std::optional<WordExplanation> ByDictionary(const std::string& word) const {
    if (CountCodePoints(word) < settings_.min_word_length) {
      return WordExplanation{
          word,
          kCorrectVerdict,
          {Concat("shorter than the settings' ", settings_.min_word_length, " letters")}};
    }
    if (!judge_.IsAlwaysCorrect(word)) return std::nullopt;
    const std::optional<std::string> reason = DictionaryReason(word);
    return reason ? std::optional(WordExplanation{word, kCorrectVerdict, {*reason}}) : std::nullopt;
  }

  [[nodiscard]] std::optional<std::string> DictionaryReason(std::string_view word) const {
    const Language* language = languages_.Knowing(NormalKey(word, Case::kRespect));
    if (language == nullptr) return std::nullopt;
    return Concat("in the dictionary ", language->name(), " (", language->origin(), ")");
  }

  WordExplanation BySignals(const Occurrence& occurrence) {
    const std::string word(occurrence.span.In(occurrence.line));
    // The verdict is on a word that stands somewhere, so it counts at least once.
    const DocumentWords asked(WorkspaceWords().Usage(NormalKey(word)).count == 0 ? word : "");
    const JoinedVocabulary vocabulary(WorkspaceWords(), asked);
    WordExplanation explanation{word};
    explanation.reasons.push_back(
        DictionaryReason(word).value_or("in no dictionary or word list as it stands"));
    for (const Signal& signal : judge_.Explain(occurrence, vocabulary)) {
      explanation.reasons.push_back(absl::StrFormat("%+.1f %s", signal.weight, signal.detail));
    }
    const Standing standing = judge_.Decide(judge_.Study(word, vocabulary), occurrence).standing;
    if (standing == Standing::kCorrect) return explanation;
    explanation.verdict = NameOf(standing == Standing::kLikelyTypo ? ReportKind::kLikelyTypo
                                                                   : ReportKind::kUnknownWord);
    explanation.suggestions = judge_.Correct(word, occurrence.in_compound, vocabulary).suggestions;
    return explanation;
  }

  // The counts by which `check` would judge the path.
  const Vocabulary& WorkspaceWords() {
    if (!vocabulary_) {
      std::vector<std::string> paths;
      for (WalkedFile& file : Walk(counted_path_).files) paths.push_back(std::move(file.path));
      vocabulary_ = WordsAround(WorkspaceRoot(counted_path_), paths);
    }
    return *vocabulary_;
  }

  const Settings& settings_;
  const Judge& judge_;
  Languages languages_;
  std::string counted_path_;
  std::shared_ptr<const Vocabulary> vocabulary_;
};

void AppendExplanation(const WordExplanation& explanation, DictFormat format, std::string& out) {
  if (format == DictFormat::kJson) {
    JsonLine json(out);
    json.Text("word", explanation.word).Text("verdict", explanation.verdict);
    json.Texts("reasons", explanation.reasons).Texts("suggestions", explanation.suggestions).End();
    return;
  }
  Painter().Append(explanation.verdict == kCorrectVerdict ? Style::kRight : Style::kWrong,
                   explanation.word, out);
  out += Concat(": ", explanation.verdict);
  if (!explanation.suggestions.empty())
    out += Printable(" -> " + absl::StrJoin(explanation.suggestions, ", "));
  out += '\n';
  for (const std::string& reason : explanation.reasons)
    out += Concat("  ", Printable(reason), "\n");
}

}  // namespace

int ExplainWords(const DictArguments& arguments) {
  if (arguments.words.empty()) return Fail(absl::InvalidArgumentError("name at least one word"));
  const auto [settings, exit_status] = DictSettings(arguments);
  const std::string counted_path = arguments.file.value_or(".");
  if (const auto stamp = StampOf(counted_path); !stamp.ok()) return Fail(stamp.status());
  const Rulebook rulebook(*settings);
  if (!rulebook.problems().empty()) return Fail(rulebook.problems().front());
  WordExplainer explainer(rulebook, counted_path);
  std::string out;
  for (const std::string& name : arguments.words) {
    for (const WordExplanation& explanation : explainer.Explain(name)) {
      AppendExplanation(explanation, arguments.format, out);
    }
  }
  Print(out);
  return exit_status;
}

}  // namespace nearmiss

#include "server/engine/words/explain.h"

#include <algorithm>
#include <utility>

#include "core/text/lines.h"
#include "core/text/strings.h"
#include "core/text/words.h"
#include "server/base/paths/paths.h"
#include "server/engine/check/workspace_check.h"
#include "server/engine/words/dictionaries.h"
#include "server/syntax/words/counted_words.h"
#include "server/workspace/counts/indexed_words.h"
#include "server/workspace/documents/document_words.h"

namespace nearmiss::engine {
namespace {

using Explanations = std::vector<WordExplanation>;

// The most files that are searched for a place where the word is reported.
constexpr std::size_t kMostFilesTried = 50;
// The most places in one file that are searched for one where the word is not skipped.
constexpr std::size_t kMostPlacesTried = 20;

bool IsSkipped(const Explanations& explanations) {
  return std::ranges::all_of(explanations, &WordExplanation::is_skipped);
}

std::vector<Span> WordsIn(std::string_view text) {
  std::vector<Span> words;
  for (WordSplitter splitter(text); const std::optional<Word> word = splitter.Next();)
    words.push_back(word->span);
  return words;
}

// One for each word of the name that starts at `offset`. A report on several words stands for all.
Explanations ExplainAt(std::string_view text, const syntax::FileType& type,
                       const spelling::SiftedText& sifted, std::string_view name,
                       std::size_t offset) {
  Explanations explanations;
  std::size_t covered = 0;
  std::size_t previous_end = 0;
  for (const Span word : WordsIn(name)) {
    if (offset + word.begin < covered) continue;
    auto [report, reasons, is_skipped] =
        spelling::Checker::Explain(text, type, sifted, offset + word.end);
    if (!report) {
      explanations.push_back({std::string(word.In(name)), {}, std::move(reasons), {}, is_skipped});
    } else {
      if (report->span.begin < previous_end)
        explanations.pop_back();  // The first of a doubled word.
      covered = report->span.end;
      explanations.push_back({std::string(report->span.In(text)), report->kind, std::move(reasons),
                              std::move(report->suggestions)});
    }
    previous_end = offset + word.end;
  }
  return explanations;
}

// Where the name stands in the text as whole words.
std::vector<std::size_t> PlacesOf(std::string_view name, std::string_view text) {
  const Span first = WordsIn(name).front();
  std::vector<std::size_t> places;
  for (WordSplitter splitter(text); const std::optional<Word> word = splitter.Next();) {
    const std::size_t place = word->span.begin - first.begin;
    if (word->span.begin >= first.begin && word->span.size() == first.size() &&
        text.substr(place).starts_with(name))
      places.push_back(place);
  }
  return places;
}

class Explainer {
 public:
  Explainer(const Project& project, std::shared_ptr<const settings::Settings> settings,
            const std::optional<std::string>& file)
      : project_(project), settings_(std::move(settings)), file_(file) {}

  Explanations Explain(const std::string& name) {
    if (WordsIn(name).empty()) return {{name, {}, {{"it has no letters"}}}};
    const spelling::Rulebook& rulebook = *rulebook_;
    const bool is_doubtful = std::ranges::any_of(WordsIn(name), [&](Span word) {
      return !rulebook.judge().IsAlwaysCorrect(word.In(name)) ||
             rulebook.MayBeForbidden(word.In(name));
    });
    std::optional<Explanations> in_place = is_doubtful || file_ ? InPlace(name) : std::nullopt;
    Explanations explanations = in_place ? *std::move(in_place) : Alone(name, is_doubtful);
    const auto passes = [](const WordExplanation& each) { return !each.verdict; };
    if (const auto listed = settings_->Find(name); listed && !listed->entry->is_forbidden &&
                                                   explanations.size() > 1 &&
                                                   std::ranges::all_of(explanations, passes)) {
      return {{name,
               {},
               {{"accepted by " + base::PlaceName(listed->list->source(), listed->entry->line)}}}};
    }
    return explanations;
  }

  void Finish() {
    if (workspace_) workspace_->StoreIfWorthwhile();
  }

 private:
  WorkspaceCheck& Workspace() {
    if (!workspace_)
      workspace_.emplace(FilesCountedFor(project_, file_.value_or("."), true), nullptr);
    return *workspace_;
  }

  Explanations Alone(const std::string& name, bool needs_counts) {
    // A checked word always has a count of at least 1, so count the words that the workspace lacks.
    const workspace::DocumentWords none;
    const workspace::Vocabulary& workspace = needs_counts ? *Workspace().words() : none;
    workspace::DocumentWords asked;
    for (const Span word : WordsIn(name)) {
      if (workspace.Usage(NormalKey(word.In(name))).count == 0) asked.Add(word.In(name));
    }
    const workspace::JoinedVocabulary vocabulary(workspace, asked);
    auto settings = std::make_shared<settings::Settings>(*settings_);
    settings->scope = settings::Scope::kAll;
    const syntax::FileType& type = *syntax::FileTypeWithId("text");
    spelling::SiftedText sifted;
    spelling::Checker(std::move(settings), vocabulary).Sift(name, type, sifted);
    Explanations explanations = ExplainAt(name, type, sifted, name, 0);
    if (!why_file_is_left_out_.empty()) {
      for (WordExplanation& each : explanations)
        each.reasons.push_back({Concat(*file_, " is not checked: ", why_file_is_left_out_)});
    }
    return explanations;
  }

  std::vector<std::string> FilesThatMayHold(const std::string& name) {
    if (file_) return {base::AbsolutePath(*file_)};
    const std::vector<Span> words = WordsIn(name);
    const std::string key = syntax::CountedKey(std::ranges::max(words, {}, &Span::size).In(name));
    const std::string here = base::CurrentFolder();
    std::vector<std::string> paths;
    for (const workspace::ListedFile* file : workspace::FilesWithWord(Workspace().counted(), key)) {
      if (paths.size() < kMostFilesTried && base::IsInside(file->path, here) &&
          project_.SettingsFor(file->path).settings == settings_)
        paths.push_back(file->path);
    }
    return paths;
  }

  std::optional<Explanations> InPlace(const std::string& name) {
    std::optional<Explanations> first;
    for (const std::string& path : FilesThatMayHold(name)) {
      std::string text;
      const absl::StatusOr<syntax::SourceFile> source = syntax::ReadSource(path, text);
      if (!source.ok()) continue;
      const std::string why_left_out = project_.SettingsFor(path).why_excluded.value_or(std::string(
          WhyLeftOut(base::RelativePath(path, Workspace().root()), *source, text, *settings_)));
      if (file_) why_file_is_left_out_ = why_left_out;
      const std::vector<std::size_t> places = PlacesOf(name, text);
      if (!why_left_out.empty() || places.empty()) continue;
      auto [explanations, is_reported] = InFile(name, path, text, *source->kind.type, places);
      if (is_reported) return explanations;
      if (!first || (IsSkipped(*first) && !IsSkipped(explanations)))
        first = std::move(explanations);
    }
    return first;
  }

  std::pair<Explanations, bool> InFile(const std::string& name, const std::string& path,
                                       std::string_view text, const syntax::FileType& type,
                                       const std::vector<std::size_t>& places) {
    const bool is_counted = Workspace().counted().Find(path) != nullptr;
    const workspace::DocumentWords own(is_counted ? "" : text);
    const workspace::JoinedVocabulary vocabulary(*Workspace().words(), own);
    spelling::SiftedText sifted;
    spelling::Checker(settings_, vocabulary).Sift(text, type, sifted);
    const std::vector<spelling::Report> reports =
        spelling::Checker::Assess(text, type, sifted).reports;
    const auto reported = std::ranges::find_if(places, [&](std::size_t place) {
      const auto next = std::ranges::upper_bound(
          reports, place, {}, [](const spelling::Report& each) { return each.span.end; });
      return next != reports.end() && next->span.begin >= place &&
             next->span.end <= place + name.size();
    });
    const auto tried = std::span(places).first(std::min(places.size(), kMostPlacesTried));
    const auto judged = std::ranges::find_if(tried, [&](std::size_t each) {
      return !IsSkipped(ExplainAt(text, type, sifted, name, each));
    });
    const std::size_t place = reported != places.end() ? *reported
                              : judged != tried.end()  ? *judged
                                                       : places.front();
    Explanations explanations = ExplainAt(text, type, sifted, name, place);
    const std::string where = base::PlaceName(path, CountLineEnds(text.substr(0, place)) + 1);
    for (WordExplanation& each : explanations) each.reasons.push_back({"as it stands in " + where});
    return {std::move(explanations), reported != places.end()};
  }

  const Project& project_;
  const std::shared_ptr<const settings::Settings> settings_;
  const std::shared_ptr<const spelling::Rulebook> rulebook_ =
      spelling::Rulebook::Shared(settings_, {});
  const std::optional<std::string>& file_;
  std::optional<WorkspaceCheck> workspace_;
  std::string why_file_is_left_out_;
};

}  // namespace

absl::StatusOr<Explanations> ExplainWords(const Project& project,
                                          std::span<const std::string> names,
                                          const std::optional<std::string>& file) {
  const std::shared_ptr<const settings::Settings> settings = SettingsHere(project, file);
  if (absl::Status found = base::StampOf(file.value_or(".")).status(); !found.ok()) return found;
  if (absl::Status loaded = dictionaries::Languages::Load(settings->languages).status();
      !loaded.ok())
    return loaded;
  Explainer explainer(project, settings, file);
  Explanations all;
  for (const std::string& name : names)
    std::ranges::move(explainer.Explain(name), std::back_inserter(all));
  explainer.Finish();
  return all;
}

}  // namespace nearmiss::engine

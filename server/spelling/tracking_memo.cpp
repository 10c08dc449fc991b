#include "server/spelling/tracking_memo.h"

#include <algorithm>
#include <bit>

#include "core/distance/osa.h"
#include "core/text/normalize.h"
#include "core/text/strings.h"
#include "core/text/utf8.h"

namespace nearmiss {
namespace {

std::size_t HashOfKey(std::string_view key) { return std::hash<std::string_view>()(key); }

std::uint64_t LettersOf(std::u32string_view word) {
  std::uint64_t letters = 0;
  for (const char32_t letter : word) letters |= std::uint64_t{1} << (letter % 64);
  return letters;
}

}  // namespace

class TrackingMemo::Recorder final : public Vocabulary {
 public:
  Recorder(const Vocabulary& vocabulary, Answers& answers)
      : vocabulary_(vocabulary), answers_(answers) {}

  [[nodiscard]] WordUsage Usage(std::string_view key) const override {
    answers_.counts_read.push_back(HashOfKey(key));
    return vocabulary_.Usage(key);
  }

  [[nodiscard]] WordUsage Total() const override { return vocabulary_.Total(); }

  void ForEachNear(std::string_view key, std::size_t max_edits,
                   absl::FunctionRef<void(std::string_view, std::size_t)> visit) const override {
    const std::u32string characters = DecodeUtf8(key);
    answers_.near_queries.push_back({characters, LettersOf(characters), max_edits});
    vocabulary_.ForEachNear(key, max_edits, visit);
  }

 private:
  const Vocabulary& vocabulary_;
  Answers& answers_;
};

Evidence TrackingMemo::Study(std::string_view word) {
  Answers& answers = answers_[AbslView(word)];
  if (!answers.evidence) {
    answers.evidence = rulebook_.judge().Study(word, Recorder(vocabulary_, answers));
  }
  return *answers.evidence;
}

Corrections TrackingMemo::Correct(std::string_view text, bool in_name) {
  Answers& answers = answers_[AbslView(text)];
  std::optional<Corrections>& corrections = answers.corrections[in_name ? 1 : 0];
  if (!corrections) {
    corrections = rulebook_.judge().Correct(text, in_name, Recorder(vocabulary_, answers));
  }
  return *corrections;
}

std::vector<std::string> TrackingMemo::Update(std::span<const CountChange> changes) {
  if (changes.empty()) return {};
  std::vector<std::size_t> changed;
  std::vector<NearQuery> came_or_went;
  for (const CountChange& change : changes) {
    changed.push_back(HashOfKey(change.key));
    const std::u32string characters = DecodeUtf8(change.key);
    if (change.came_or_went) came_or_went.push_back({characters, LettersOf(characters)});
  }
  std::ranges::sort(changed);
  const auto has_changed = [&](std::size_t hash) {
    return std::ranges::binary_search(changed, hash);
  };
  const auto finds_other_words = [&](const NearQuery& query) {
    return std::ranges::any_of(came_or_went, [&](const NearQuery& word) {
      // An edit changes at most two of the letters that a word has.
      return static_cast<std::size_t>(std::popcount(query.letters ^ word.letters)) <=
                 2 * query.max_edits &&
             OsaDistanceWithin(query.key, word.key, query.max_edits).has_value();
    });
  };

  std::vector<std::string> affected;
  std::vector<std::string> were_quiet;
  absl::erase_if(answers_, [&](const auto& entry) {
    const Answers& answers = entry.second;
    if (std::ranges::none_of(answers.counts_read, has_changed) &&
        std::ranges::none_of(answers.near_queries, finds_other_words)) {
      return false;
    }
    const bool was_quiet = answers.evidence && rulebook_.IsQuiet(*answers.evidence);
    (was_quiet ? were_quiet : affected).push_back(entry.first);
    return true;
  });
  // Jargon stands in many lines, and nearly always stays jargon.
  for (std::string& word : were_quiet) {
    const bool is_gone = vocabulary_.Usage(NormalKey(word)).count == 0;
    if (is_gone || !rulebook_.IsQuiet(Study(word))) affected.push_back(std::move(word));
  }
  return affected;
}

}  // namespace nearmiss

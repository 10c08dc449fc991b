#pragma once
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "core/scan/matcher.h"
#include "server/search/hits/hit_list.h"

namespace nearmiss::search {

struct NameMatch {
  std::size_t distance = 0;
  // Grows with what the query leaves out of the name, and where. 0 for the name itself.
  std::uint16_t penalty = 0;
  Span span;
};

Rank RankOf(const NameMatch& match, bool is_generated, std::uint32_t file, std::size_t line);

// Matches a query against identifiers and paths, as a mistyped part or as an abbreviation.
//
// An abbreviation takes some of the name's letters in order, in any case, and enters each word by
// its first letter: `sfxtree` for SuffixTree. It counts as one edit.
class NameMatcher {
 public:
  NameMatcher(const Pattern& pattern, Matcher matcher, bool allows_abbreviations);

  [[nodiscard]] std::optional<NameMatch> Match(std::string_view name) const;
  // The two kinds of match. Match returns the better one.
  [[nodiscard]] std::optional<NameMatch> MatchTypo(std::string_view name) const;
  [[nodiscard]] std::optional<NameMatch> MatchAbbreviation(std::string_view name) const;

  // No match of the name has a lower penalty. Much quicker than matching.
  [[nodiscard]] std::uint16_t LeastPenalty(std::string_view name) const;
  // For any identifier of this many characters.
  [[nodiscard]] std::uint16_t LeastPenalty(std::size_t length) const;

  [[nodiscard]] const Matcher& matcher() const { return matcher_; }

  // A quick test that every text which holds an abbreviated name passes.
  [[nodiscard]] bool MayAbbreviate(std::string_view text) const;
  // MayAbbreviate, a byte at a time. Start with a `progress` of 0; the text passes if IsComplete
  // ever holds for the result.
  [[nodiscard]] std::size_t Advance(std::size_t progress, char byte) const {
    return progress + (static_cast<char>(byte | 0x20) == ascii_letters_[progress] ? 1 : 0);
  }
  [[nodiscard]] bool IsComplete(std::size_t progress) const {
    return !letters_.empty() && progress == ascii_letters_.size();
  }

 private:
  Matcher matcher_;
  std::size_t longest_match_;
  std::u32string letters_;     // Folded, without spaces. Empty if abbreviations are off.
  std::string ascii_letters_;  // Those that are ASCII, with the lower-case bit set.
};

}  // namespace nearmiss::search

#pragma once
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "dictionaries/language.h"
#include "dictionaries/word_list.h"

namespace nearmiss::dictionaries {

// The words that users' lists accept in any case, as one dictionary. They are also right with a
// possessive `'s`, and are offered as corrections. It shares the lists, and so is cheap to make.
class AcceptedWords {
 public:
  AcceptedWords() = default;
  // Weakest first.
  explicit AcceptedWords(std::vector<std::shared_ptr<const WordList>> lists)
      : lists_(std::move(lists)) {}
  // An entry such as `myLib_io` also accepts the words into which it splits.
  explicit AcceptedWords(std::span<const std::string> words);

  [[nodiscard]] std::optional<ListedWord> Find(std::string_view word) const;
  [[nodiscard]] bool Contains(std::string_view word) const { return Find(word).has_value(); }
  [[nodiscard]] std::vector<Candidate> Candidates(std::string_view word) const;

 private:
  std::vector<std::shared_ptr<const WordList>> lists_;
};

}  // namespace nearmiss::dictionaries

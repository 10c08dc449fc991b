#pragma once
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "dictionaries/language.h"

namespace nearmiss {

// Words that a user has accepted, in a suffix tree. They are right in any case and with a
// possessive `'s`, and are offered as corrections. Immutable, and cheap to copy.
class AcceptedWords {
 public:
  AcceptedWords() = default;
  // An entry such as `myLib_io` also accepts the words into which it splits.
  explicit AcceptedWords(std::span<const std::string> words);

  [[nodiscard]] bool Contains(std::string_view word) const;
  [[nodiscard]] std::vector<Candidate> Candidates(std::string_view word) const;

 private:
  struct Words;

  std::shared_ptr<const Words> words_;  // Null if there are none.
};

}  // namespace nearmiss

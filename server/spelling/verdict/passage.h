#pragma once
#include <string>
#include <string_view>

#include "server/syntax/words/occurrence.h"

namespace nearmiss::spelling {

// What the lines around a word are about. Tests and changelogs hold mistakes on purpose.
class Passage {
 public:
  explicit Passage(const syntax::Occurrence& occurrence);

  // In any case, and also within longer words.
  [[nodiscard]] int Count(std::string_view key) const;

  [[nodiscard]] int WordsAboutTypos() const;
  [[nodiscard]] int WordsAboutTests() const;

 private:
  std::string folded_;
};

}  // namespace nearmiss::spelling

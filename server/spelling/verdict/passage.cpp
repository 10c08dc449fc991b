#include "server/spelling/verdict/passage.h"

#include <algorithm>

#include "server/base/ascii.h"

namespace nearmiss::spelling {

Passage::Passage(const syntax::Occurrence& occurrence) {
  constexpr std::size_t kReach = 250;
  const auto [text, line, word] = occurrence.Surroundings();
  const std::size_t begin = word.begin - std::min(word.begin, kReach);
  folded_ = text.substr(begin, word.end + kReach - begin);
  std::ranges::fill_n(&folded_[word.begin - begin], std::ssize(word.In(text)), ' ');
  for (char& byte : folded_) byte = base::ascii::ToLower(byte);
}

int Passage::Count(std::string_view key) const {
  int count = 0;
  for (std::size_t at = folded_.find(key); at != folded_.npos; at = folded_.find(key, at + 1))
    ++count;
  return count;
}

int Passage::WordsAboutTypos() const {
  return Count("typo") + Count("spell") + Count("you mean") + Count("mistyp");
}

int Passage::WordsAboutTests() const { return Count("assert") + Count("expect") + Count("test"); }

}  // namespace nearmiss::spelling

// usage: count_words < TEXT
// Prints each word's key, a tab and its count, sorted by key. count_manuals.py runs this so that
// the manuals are split into words exactly as nearmiss splits the text that it checks.
#include <cstdint>
#include <iostream>
#include <map>
#include <optional>
#include <string>

#include "core/text/normalize.h"
#include "core/text/words.h"

int main() {
  std::ios::sync_with_stdio(false);
  std::map<std::string, std::uint64_t> counts;
  for (std::string line; std::getline(std::cin, line);) {
    nearmiss::WordSplitter splitter(line);
    while (const std::optional<nearmiss::Word> word = splitter.Next())
      ++counts[nearmiss::NormalKey(word->span.In(line))];
  }
  for (const auto& [key, count] : counts) std::cout << key << '\t' << count << '\n';
  if (std::cin.bad() || !std::cout.flush()) {
    std::cerr << "count_words: cannot read the text or write the counts\n";
    return 1;
  }
  return 0;
}

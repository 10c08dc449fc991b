#pragma once
#include <string>
#include <string_view>

namespace nearmiss::spelling {

// A word without an ending that may follow anything: `driver's`, `OR'ed`, `URLs`.
struct Stem {
  std::string word;    // In normal form, with its case.
  std::string ending;  // The same, and often empty.
  std::string written_ending;
};

Stem StemOf(std::string_view word);

}  // namespace nearmiss::spelling

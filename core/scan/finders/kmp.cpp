#include <string>
#include <utility>
#include <vector>

#include "core/scan/finders/scanners.h"

namespace nearmiss {
namespace {

class KmpScanner final : public Scanner {
 public:
  explicit KmpScanner(std::u32string pattern)
      : pattern_(std::move(pattern)), borders_(pattern_.size() + 1) {
    for (std::size_t length = 1; length < pattern_.size(); ++length) {
      borders_[length + 1] = Extend(borders_[length], pattern_[length]);
    }
  }

  void ForEachEnd(std::u32string_view text,
                  absl::FunctionRef<bool(std::size_t)> visit) const override {
    std::size_t matched = 0;
    for (std::size_t i = 0; i < text.size(); ++i) {
      matched = Extend(matched, text[i]);
      if (matched < pattern_.size()) continue;
      if (!visit(i + 1)) return;
      matched = borders_[matched];
    }
  }

 private:
  // The longest prefix of the pattern that ends its first `matched` characters and `character`.
  [[nodiscard]] std::size_t Extend(std::size_t matched, char32_t character) const {
    while (matched > 0 && pattern_[matched] != character) matched = borders_[matched];
    return pattern_[matched] == character ? matched + 1 : 0;
  }

  std::u32string pattern_;
  // For each prefix, the length of the longest shorter one that also ends it.
  std::vector<std::size_t> borders_;
};

}  // namespace

std::unique_ptr<const Scanner> MakeKmpScanner(const NormalPattern& pattern) {
  return std::make_unique<KmpScanner>(pattern.characters);
}

}  // namespace nearmiss

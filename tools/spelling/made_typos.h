#pragma once
#include <optional>
#include <random>
#include <string>
#include <string_view>

#include "server/workspace/counts/vocabulary.h"

namespace nearmiss::tools {

// A random slip in a word, and the vocabulary as it would be with that slip in it. Histories hold
// few typos of terms, and few that were copied many times, so the fit is given some.
class MadeTypo final : public workspace::Vocabulary {
 public:
  // Two words lose their space. Nothing if the word is neither right nor a term of the vocabulary,
  // which must outlive the result.
  static std::optional<MadeTypo> Of(std::string_view meant, bool is_right, bool in_compound,
                                    const workspace::Vocabulary& vocabulary, std::mt19937& random);

  [[nodiscard]] const std::string& word() const { return word_; }

  [[nodiscard]] workspace::WordUsage Usage(std::string_view key) const override {
    return key == key_ ? usage_ : rest_->Usage(key);
  }
  [[nodiscard]] workspace::WordUsage Total() const override { return rest_->Total(); }
  [[nodiscard]] bool Has(syntax::NameUse use) const override { return rest_->Has(use); }
  void ForEachNear(std::string_view key, std::size_t max_edits,
                   absl::FunctionRef<void(std::string_view, std::size_t)> visit) const override {
    rest_->ForEachNear(key, max_edits, visit);
  }

 private:
  const workspace::Vocabulary* rest_ = nullptr;
  std::string word_;
  std::string key_;
  workspace::WordUsage usage_;
};

}  // namespace nearmiss::tools

#pragma once
#include <cstddef>
#include <cstdint>
#include <string_view>

#include "absl/functional/function_ref.h"
#include "server/syntax/names/name_uses.h"

namespace nearmiss::workspace {

// How a body of text uses one word, as ForEachCountedWord finds it.
struct WordUsage {
  std::uint64_t count = 0;
  std::uint64_t files = 0;
  // Occurrences as code: within a longer name, or directly before `(`, `[`, `=` or `->`.
  std::uint64_t in_code = 0;

  WordUsage& operator+=(const WordUsage& other) {
    count += other.count;
    files += other.files;
    in_code += other.in_code;
    return *this;
  }
  WordUsage& operator-=(const WordUsage& other) {
    count -= other.count;
    files -= other.files;
    in_code -= other.in_code;
    return *this;
  }
  friend bool operator==(const WordUsage&, const WordUsage&) = default;
};

// The words of a body of text, of 3 to 64 bytes, by their NormalKey, and its names. Threads may
// share one.
class Vocabulary {
 public:
  virtual ~Vocabulary() = default;

  [[nodiscard]] virtual WordUsage Usage(std::string_view key) const = 0;
  // The sums over all words; `files` is the number of files.
  [[nodiscard]] virtual WordUsage Total() const = 0;

  // Whether some line uses a name in a role.
  [[nodiscard]] virtual bool Has(syntax::NameUse use) const = 0;

  // False once the file that it is read from has been damaged. Nothing else may be called then.
  [[nodiscard]] virtual bool IsIntact() const { return true; }

  // Visits each word within `max_edits` (optimal string alignment) of `key` once, in no fixed
  // order, `key` itself included.
  virtual void ForEachNear(
      std::string_view key, std::size_t max_edits,
      absl::FunctionRef<void(std::string_view word, std::size_t edits)> visit) const = 0;
};

// Stands for a vocabulary that is not made yet, or that will be replaced.
class ForwardedVocabulary final : public Vocabulary {
 public:
  // Call it before any other function, and while no other thread does.
  void ForwardTo(const Vocabulary& target) { target_ = &target; }

  [[nodiscard]] WordUsage Usage(std::string_view key) const override { return target_->Usage(key); }
  [[nodiscard]] WordUsage Total() const override { return target_->Total(); }
  [[nodiscard]] bool Has(syntax::NameUse use) const override { return target_->Has(use); }
  void ForEachNear(std::string_view key, std::size_t max_edits,
                   absl::FunctionRef<void(std::string_view, std::size_t)> visit) const override {
    target_->ForEachNear(key, max_edits, visit);
  }

 private:
  const Vocabulary* target_ = nullptr;
};

}  // namespace nearmiss::workspace

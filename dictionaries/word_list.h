#pragma once
#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <vector>
#include "absl/functional/function_ref.h"

namespace nearmiss::dictionaries {

// Which ways of writing a word an entry covers.
enum class CaseRule : std::uint8_t {
  kAny,
  kKeepCapitals,  // "paris" covers any case; "Paris" covers itself and "PARIS".
  kExact,
};

struct WordEntry {
  std::string word;  // As listed.
  bool is_forbidden = false;
  std::vector<std::string> corrections = {};  // For a forbidden word, best first. May be empty.
  CaseRule case_rule = CaseRule::kAny;
  std::size_t line = 0;  // In the list's source, from 1; 0 if unknown.
};

// The accepted and forbidden words of one file. They are found through a suffix tree, which is
// built when it is first needed. Threads may share a list once all is added.
class WordList {
 public:
  explicit WordList(std::string source);
  WordList(WordList&&) noexcept;
  ~WordList();

  // An accepted phrase, such as "Node.js" or "fooz-barz", also accepts its pieces. A forbidden word
  // whose correction differs only in case is forbidden only as it is written.
  void Add(WordEntry entry);

  // The last entry that covers `word`, whose NormalKey is `key`; else null.
  [[nodiscard]] const WordEntry* Find(std::string_view word, std::string_view key) const;

  // The first entry that accepts the key in any case: as a whole, or as a word into which the entry
  // splits, as `myLib_io` does into my, Lib and io. Else null.
  [[nodiscard]] const WordEntry* FindAccepting(std::string_view key) const;
  // Visits each key within `max_edits` that is so accepted, with its spelling in that entry.
  void ForEachAcceptedNear(
      std::string_view key, std::size_t max_edits,
      absl::FunctionRef<void(std::string_view key, std::string spelling)> visit) const;

  // The file's absolute path, or a phrase such as "the editor's settings".
  [[nodiscard]] const std::string& source() const { return source_; }
  [[nodiscard]] std::span<const WordEntry> entries() const { return entries_; }

 private:
  class Index;

  [[nodiscard]] const Index& index() const;

  std::string source_;
  std::vector<WordEntry> entries_;
  std::unique_ptr<Index> index_;
};

struct ListedWord {
  const WordEntry* entry;
  const WordList* list;
};

}  // namespace nearmiss::dictionaries

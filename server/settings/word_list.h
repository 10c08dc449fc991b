#pragma once
#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "absl/container/inlined_vector.h"

namespace nearmiss {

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

// The accepted and forbidden words of one file.
class WordList {
 public:
  explicit WordList(std::string source) : source_(std::move(source)) {}

  // An accepted phrase, such as "Node.js" or "fooz-barz", also accepts its pieces. A forbidden word
  // whose correction differs only in case is forbidden only as it is written.
  void Add(WordEntry entry);

  // The last entry that covers `word`, whose NormalKey is `key`; else null.
  [[nodiscard]] const WordEntry* Find(std::string_view word, std::string_view key) const;

  // The file's absolute path, or a phrase such as "the editor's settings".
  [[nodiscard]] const std::string& source() const { return source_; }
  [[nodiscard]] std::span<const WordEntry> entries() const { return entries_; }

 private:
  std::string source_;
  std::vector<WordEntry> entries_;
  absl::flat_hash_map<std::string, absl::InlinedVector<std::uint32_t, 2>> entries_by_key_;
};

}  // namespace nearmiss

#pragma once
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "absl/functional/function_ref.h"

// Readers of what the lexicon is compiled from. Each ends the program if its input is unreadable.
namespace nearmiss::dictionaries {

[[noreturn]] void Die(std::string_view message);

struct ScowlWord {
  std::string_view spelling;
  int level = 0;               // SCOWL's, from 10 for the commonest words to 95.
  std::uint8_t varieties = 0;  // None for a variant that is not the usual one anywhere.
  bool is_name = false;        // Or an abbreviation.
};

// Reads the lists that `checksums`, a file in the format of sha256sum, names, in that order. Leaves
// out the possessives of nouns and names.
void ForEachScowlWord(const std::string& folder, const std::string& checksums,
                      absl::FunctionRef<void(const ScowlWord&)> visit);

// The words of each line, where `#` starts a comment.
std::vector<std::vector<std::string>> ReadWordGroups(const std::string& path);

// Each word of a pronouncing dictionary, with its first pronunciation as in lexicon/phonemes.h.
void ForEachPronunciation(
    const std::string& path,
    absl::FunctionRef<void(std::string_view key, std::string pronunciation)> visit);

// Shares of running text, by key.
using Shares = absl::flat_hash_map<std::string, double>;

struct EverydayEnglish {
  Shares words;
  Shares phrases;  // Pairs of words that have at least the share asked for.
};

// Reads a PocketSphinx trigram model in its binary "trie" format.
EverydayEnglish ReadLanguageModel(const std::string& path, double min_phrase_share);

std::string ReadWhole(const std::string& path);

struct TableRow {
  std::string key;
  std::vector<std::uint32_t> numbers;
};

// Reads a table with a key and so many numbers on each line, with tabs between them. Lines that
// start with `#` are comments.
std::vector<TableRow> ReadTable(const std::string& path, std::size_t numbers);

}  // namespace nearmiss::dictionaries

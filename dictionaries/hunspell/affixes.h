#pragma once
#include <map>
#include <set>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "absl/functional/function_ref.h"

// The little of a Hunspell dictionary that finding candidates needs. Nuspell reads all of it.
namespace nearmiss::dictionaries {

// A stem, or what an affix adds, with the flags of the affixes that it takes.
struct Morpheme {
  std::u32string text;
  std::u32string flags;
};

struct AffixRule {
  std::u32string strip;
  Morpheme added;
};

class AffixFile {
 public:
  // Takes the bytes of an .aff file. Lines that it does not understand are left out.
  explicit AffixFile(std::string_view bytes);

  // Takes the bytes of the .dic file. Leaves out the stems that must not be suggested.
  void ForEachStem(std::string_view bytes, absl::FunctionRef<void(const Morpheme&)> visit) const;

  // Whether a stem with these flags, or a form of it, can be part of a compound.
  [[nodiscard]] bool AllowsCompounds(std::u32string_view flags) const;

  std::vector<AffixRule> prefixes;
  std::map<char32_t, std::vector<AffixRule>> suffixes;  // By flag.
  // Common mistakes, and what was meant.
  std::vector<std::pair<std::u32string, std::u32string>> replacements;

 private:
  [[nodiscard]] std::string ToUtf8(std::string_view bytes) const;
  [[nodiscard]] std::u32string ParseFlags(std::string_view text) const;
  [[nodiscard]] Morpheme ParseMorpheme(std::string_view text) const;
  void ParseLine(const std::vector<std::string_view>& fields);
  void ParseAffix(const std::vector<std::string_view>& fields);

  std::string encoding_ = "ISO8859-1";
  std::string flag_syntax_;
  // Numbered from 1: the line that gives their count takes place 0.
  std::vector<std::u32string> flag_aliases_;
  std::u32string unsuggested_flags_;
  std::u32string compound_flags_;
  std::map<char32_t, std::u32string> flags_given_by_;  // By the flag of the affix.
  std::set<std::pair<bool, char32_t>> opened_tables_;  // Whether of prefixes, and the flag.
};

}  // namespace nearmiss::dictionaries

#pragma once
#include <bitset>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace nearmiss::base {

// A pattern for a whole relative path, as git reads it: `*`, `?` and `[a-z]` stay within a name,
// and `**` as a name of its own stands for any number of names. It matches bytes.
class Glob {
 public:
  // Nothing if the pattern has an unclosed bracket or ends in a lone backslash. In git, such a
  // pattern matches no path.
  static std::optional<Glob> Compile(std::string_view pattern);

  // O(|pattern| * |path|) time at worst.
  [[nodiscard]] bool Matches(std::string_view path) const;

  // The literal bytes with which the last name of every match ends.
  [[nodiscard]] const std::string& suffix() const { return suffix_; }
  // Whether suffix() is the whole of the last name.
  [[nodiscard]] bool has_literal_name() const { return names_.back().size() == suffix_.size(); }

 private:
  // A literal byte, kStar, or kFirstSet plus an index into sets_.
  using Token = std::uint32_t;
  using Name = std::vector<Token>;

  Glob() = default;
  bool Parse(std::string_view pattern);
  void FindLiterals();
  [[nodiscard]] bool NameMatches(std::span<const Token> tokens, std::string_view name) const;

  std::vector<Name> names_;
  std::vector<std::bitset<256>> sets_;
  std::string suffix_;
  std::string longest_literal_;
};

// "*.{c,h}" gives "*.c" and "*.h". Nothing if there would be more than kMaxBraceExpansions.
inline constexpr std::size_t kMaxBraceExpansions = 1024;
std::optional<std::vector<std::string>> ExpandBraces(std::string_view pattern);

}  // namespace nearmiss::base

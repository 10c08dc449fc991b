#include "server/base/paths/glob.h"

#include <algorithm>
#include <array>
#include <utility>

#include "absl/strings/ascii.h"
#include "core/text/strings.h"

namespace nearmiss::base {
namespace {

constexpr std::uint32_t kStar = 256;
constexpr std::uint32_t kFirstSet = 257;

using ByteSet = std::bitset<256>;

constexpr std::array<std::pair<std::string_view, bool (*)(unsigned char)>, 12> kNamedSets = {{
    {"alnum", absl::ascii_isalnum},
    {"alpha", absl::ascii_isalpha},
    {"blank", absl::ascii_isblank},
    {"cntrl", absl::ascii_iscntrl},
    {"digit", absl::ascii_isdigit},
    {"graph", absl::ascii_isgraph},
    {"lower", absl::ascii_islower},
    {"print", absl::ascii_isprint},
    {"punct", absl::ascii_ispunct},
    {"space", absl::ascii_isspace},
    {"upper", absl::ascii_isupper},
    {"xdigit", absl::ascii_isxdigit},
}};

bool TakeByte(std::string_view& text, char byte) {
  if (!text.starts_with(byte)) return false;
  text.remove_prefix(1);
  return true;
}

// The next byte, or the one that it escapes.
std::optional<unsigned char> TakeLiteral(std::string_view& text) {
  TakeByte(text, '\\');
  if (text.empty()) return std::nullopt;
  const auto byte = static_cast<unsigned char>(text.front());
  text.remove_prefix(1);
  return byte;
}

// The name in a leading "[:name:]".
std::optional<std::string_view> TakeSetName(std::string_view& text) {
  if (!text.starts_with("[:")) return std::nullopt;
  const std::size_t end = text.substr(0, 32).find(']');
  if (end == std::string_view::npos || end < 3 || text[end - 1] != ':') return std::nullopt;
  const std::string_view name = text.substr(2, end - 3);
  text.remove_prefix(end + 1);
  return name;
}

bool AddNamedSet(std::string_view name, ByteSet& set) {
  for (const auto& [known, has] : kNamedSets) {
    if (known != name) continue;
    for (unsigned char byte = 0; byte < 128; ++byte) set[byte] = set[byte] || has(byte);
    return true;
  }
  return false;
}

// Takes what follows an opening bracket, up to and with the closing one.
std::optional<ByteSet> TakeSet(std::string_view& text) {
  const bool is_negated = TakeByte(text, '!') || TakeByte(text, '^');
  ByteSet set;
  do {
    if (const auto name = TakeSetName(text)) {
      if (!AddNamedSet(*name, set)) return std::nullopt;
      continue;
    }
    const auto first = TakeLiteral(text);
    const auto last = !text.starts_with("-]") && TakeByte(text, '-') ? TakeLiteral(text) : first;
    if (!first || !last) return std::nullopt;
    set.set(*first);
    for (unsigned byte = *first; byte <= *last; ++byte) set.set(byte);
  } while (!TakeByte(text, ']'));
  return is_negated ? ~set : set;
}

bool IsAnyNames(std::span<const std::uint32_t> tokens) {
  return tokens.size() >= 2 && std::ranges::all_of(tokens, [](auto t) { return t == kStar; });
}

// Matches a pattern of stars and single items with the positions [0, end). `step(item, at)` tells
// whether the item matches at a position, and `next(at)` is the position after it. It backtracks
// only to the latest star, which can absorb anything that an earlier one could.
template <typename Items, typename IsStar, typename Step, typename Next>
bool MatchWithStars(const Items& items, std::size_t end, IsStar is_star, Step step, Next next) {
  std::size_t item = 0;
  std::size_t after_star = 0;
  std::size_t star_end = 0;
  for (std::size_t at = 0; at < end;) {
    if (item < items.size() && is_star(items[item])) {
      after_star = ++item;
      star_end = at;
    } else if (item < items.size() && step(items[item], at)) {
      ++item;
      at = next(at);
    } else if (after_star > 0) {
      item = after_star;
      at = star_end = next(star_end);
    } else {
      return false;
    }
  }
  return std::all_of(items.begin() + item, items.end(), is_star);
}

// The offsets of the braces and commas of the first group to close that has a comma.
std::vector<std::size_t> FindBraceGroup(std::string_view pattern) {
  std::vector<std::vector<std::size_t>> open;
  for (std::size_t at = 0; at < pattern.size(); ++at) {
    if (pattern[at] == '\\') {
      ++at;
    } else if (pattern[at] == '{') {
      open.push_back({at});
    } else if (!open.empty() && (pattern[at] == ',' || pattern[at] == '}')) {
      open.back().push_back(at);
      if (pattern[at] == ',') continue;
      if (open.back().size() > 2) return open.back();
      open.pop_back();
    }
  }
  return {};
}

}  // namespace

std::optional<Glob> Glob::Compile(std::string_view pattern) {
  Glob glob;
  if (!glob.Parse(pattern)) return std::nullopt;
  // A last "**" matches all inside a folder, but not the folder.
  if (IsAnyNames(glob.names_.back())) glob.names_.push_back({kStar});
  glob.FindLiterals();
  return glob;
}

bool Glob::Parse(std::string_view pattern) {
  names_.emplace_back();
  while (!pattern.empty()) {
    if (TakeByte(pattern, '*')) {
      names_.back().push_back(kStar);
    } else if (const bool is_any = TakeByte(pattern, '?'); is_any || TakeByte(pattern, '[')) {
      const auto set = is_any ? ~ByteSet() : TakeSet(pattern);
      if (!set) return false;
      names_.back().push_back(kFirstSet + sets_.size());
      sets_.push_back(*set);
    } else if (const auto byte = TakeLiteral(pattern); !byte) {
      return false;
    } else if (*byte == '/') {
      names_.emplace_back();
    } else {
      names_.back().push_back(*byte);
    }
  }
  return true;
}

void Glob::FindLiterals() {
  for (const Name& name : names_) {
    suffix_.clear();
    for (const Token token : name) {
      if (token >= kStar) {
        if (suffix_.size() > longest_literal_.size()) longest_literal_ = suffix_;
        suffix_.clear();
      } else {
        suffix_ += static_cast<char>(token);
      }
    }
    if (suffix_.size() > longest_literal_.size()) longest_literal_ = suffix_;
  }
}

bool Glob::NameMatches(std::span<const Token> tokens, std::string_view name) const {
  return MatchWithStars(
      tokens, name.size(), [](Token token) { return token == kStar; },
      [&](Token token, std::size_t at) {
        const auto byte = static_cast<unsigned char>(name[at]);
        return token >= kFirstSet ? sets_[token - kFirstSet][byte] : token == byte;
      },
      [](std::size_t at) { return at + 1; });
}

bool Glob::Matches(std::string_view path) const {
  if (!path.ends_with(suffix_) || path.find(longest_literal_) == std::string_view::npos) {
    return false;
  }
  const auto name_end = [&](std::size_t at) { return std::min(path.find('/', at), path.size()); };
  return MatchWithStars(
      names_, path.size(), [](const Name& name) { return IsAnyNames(name); },
      [&](const Name& name, std::size_t at) {
        return NameMatches(name, path.substr(at, name_end(at) - at));
      },
      [&](std::size_t at) { return name_end(at) + 1; });
}

std::optional<std::vector<std::string>> ExpandBraces(std::string_view pattern) {
  std::vector<std::string> done;
  std::vector<std::string> pending = {std::string(pattern)};
  for (std::size_t count = 1; !pending.empty();) {
    std::string text = std::move(pending.back());
    pending.pop_back();
    const std::vector<std::size_t> cuts = FindBraceGroup(text);
    if (!cuts.empty()) count += cuts.size() - 2;
    if (count > kMaxBraceExpansions) return std::nullopt;
    for (std::size_t i = cuts.size(); i > 1; --i) {
      const std::size_t begin = cuts[i - 2] + 1;
      pending.push_back(Concat(text.substr(0, cuts.front()),
                               text.substr(begin, cuts[i - 1] - begin),
                               text.substr(cuts.back() + 1)));
    }
    if (cuts.empty() && std::ranges::find(done, text) == done.end())
      done.push_back(std::move(text));
  }
  return done;
}

}  // namespace nearmiss::base

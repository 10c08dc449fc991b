#include "server/settings/checkers/rust_patterns.h"

#include <algorithm>
#include <optional>
#include <utility>

#include "core/text/strings.h"

namespace nearmiss::settings {
namespace {

constexpr std::pair<std::string_view, std::string_view> kRustAssertions[] = {
    {R"(\<)", R"(\b(?=\w))"},
    {R"(\b{start})", R"(\b(?=\w))"},
    {R"(\>)", R"(\b(?<=\w))"},
    {R"(\b{end})", R"(\b(?<=\w))"},
    {R"(\b{start-half})", R"((?<!\w))"},
    {R"(\b{end-half})", R"((?!\w))"},
};

// Turns a class into an expression that matches one character.
class RustClassReader {
 public:
  explicit RustClassReader(std::string_view& rest) : rest_(rest) {}

  // `rest` starts with the opening bracket. Nothing if the class is malformed.
  std::optional<std::string> Read(int depth = 0) {
    constexpr int kDeepest = 16;
    constexpr std::size_t kLongest = 1 << 16;  // Each `~~` doubles the size.
    const std::string_view start = rest_;
    const int earlier_operations = operations_;
    rest_.remove_prefix(1);
    const bool is_negated = Take("^");
    std::optional<std::string> set = depth < kDeepest ? ReadUnion(depth) : std::nullopt;
    while (set && !Take("]")) {
      const char operation = rest_.front();
      rest_.remove_prefix(2);
      ++operations_;
      const std::optional<std::string> other = ReadUnion(depth);
      if (!other || set->size() > kLongest) return std::nullopt;
      set = operation == '&' ? Concat("(?:(?=", *other, ")", *set, ")")
            : operation == '-'
                ? Without(*set, *other)
                : Concat("(?:", Without(*set, *other), "|", Without(*other, *set), ")");
    }
    if (!set) return std::nullopt;
    if (operations_ == earlier_operations)
      return std::string(start.substr(0, start.size() - rest_.size()));
    return is_negated ? Without(R"([\s\S])", *set) : *set;
  }

 private:
  static std::string Without(std::string_view set, std::string_view other) {
    return Concat("(?:(?!", other, ")", set, ")");
  }

  bool Take(std::string_view start) {
    if (!rest_.starts_with(start)) return false;
    rest_.remove_prefix(start.size());
    return true;
  }

  [[nodiscard]] bool IsAtEndOfUnion() const {
    return rest_.starts_with(']') || rest_.starts_with("&&") || rest_.starts_with("--") ||
           rest_.starts_with("~~");
  }

  // Up to an operator or the closing bracket. A bracket that comes first is a member.
  std::optional<std::string> ReadUnion(int depth) {
    std::string members;
    std::string nested;
    do {
      if (rest_.empty()) return std::nullopt;
      const std::size_t name_end =
          rest_.starts_with("[:") ? rest_.substr(0, 12).find(":]") : rest_.npos;
      if (rest_.starts_with('[') && name_end == rest_.npos) {
        ++operations_;
        const std::optional<std::string> inner = Read(depth + 1);
        if (!inner) return std::nullopt;
        nested += Concat(nested.empty() ? "" : "|", *inner);
        continue;
      }
      if (members.empty() && rest_.starts_with('^')) members += '\\';
      const std::string_view member = rest_.substr(0, name_end != rest_.npos    ? name_end + 2
                                                      : rest_.starts_with('\\') ? 2
                                                                                : 1);
      members += member;
      rest_.remove_prefix(member.size());
    } while (!IsAtEndOfUnion());
    if (members.empty()) return Concat("(?:", nested, ")");
    return nested.empty() ? Concat("[", members, "]") : Concat("(?>[", members, "]|", nested, ")");
  }

  std::string_view& rest_;
  int operations_ = 0;
};

}  // namespace

std::string FromRustSyntax(std::string_view pattern) {
  std::string result;
  for (std::string_view rest = pattern; !rest.empty();) {
    const auto* assertion = std::ranges::find_if(
        kRustAssertions, [&](const auto& each) { return rest.starts_with(each.first); });
    if (assertion != std::end(kRustAssertions)) {
      result += assertion->second;
      rest.remove_prefix(assertion->first.size());
    } else if (rest.starts_with('[')) {
      const std::optional<std::string> set = RustClassReader(rest).Read();
      if (!set) return std::string(pattern);
      result += *set;
    } else {
      const std::string_view taken = rest.substr(0, rest.starts_with('\\') ? 2 : 1);
      result += taken;
      rest.remove_prefix(taken.size());
    }
  }
  return result;
}

std::vector<base::Regex> RustPatterns(const SettingsFile& file, const DocumentNode& node,
                                      std::string_view flags) {
  std::vector<base::Regex> patterns;
  for (const DocumentNode* pattern : file.Texts(node)) {
    file.AddPattern(base::Regex::Compile(FromRustSyntax(pattern->text), flags), pattern->line,
                    patterns);
  }
  return patterns;
}

}  // namespace nearmiss::settings

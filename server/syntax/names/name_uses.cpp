#include "server/syntax/names/name_uses.h"

#include <array>
#include <string>

#include "core/index/string_lookup.h"
#include "core/text/lines.h"
#include "core/text/words.h"
#include "server/base/ascii.h"
#include "server/syntax/words/counted_words.h"

namespace nearmiss::syntax {
namespace {

constexpr std::size_t kShortestName = 7;
constexpr std::size_t kLongestName = 64;
constexpr std::size_t kLongestLineOfNames = 1000;

// What a byte is to a name. It is 0 if it is no part of one.
constexpr unsigned kSmallLetter = 1;
constexpr unsigned kStartsWord = 2;
constexpr unsigned kDigit = 4;
constexpr auto kKindsInName = [] {
  std::array<std::uint8_t, 256> kinds{};
  for (int code = 0; code < 0x80; ++code) {
    const auto byte = static_cast<char>(code);
    kinds[code] = base::ascii::IsLower(byte)   ? kSmallLetter
                  : base::ascii::IsDigit(byte) ? kDigit
                  : base::ascii::IsName(byte)  ? kStartsWord
                                               : 0;
  }
  return kinds;
}();

unsigned KindInName(char byte) { return kKindsInName[static_cast<unsigned char>(byte)]; }
bool IsInName(char byte) { return KindInName(byte) != 0; }

// Moves `end` past the identifier that starts there, and says whether it is counted.
bool SkipName(std::string_view text, std::size_t& end) {
  const std::size_t begin = end;
  end = base::ascii::SkipRun(text, begin, '_');
  if (!base::ascii::IsAlpha(base::ascii::At(text, end))) {
    end = base::ascii::SkipWhile(text, end, IsInName);
    return false;
  }
  unsigned kinds = KindInName(text[end]) & kSmallLetter;
  for (++end; end < text.size() && IsInName(text[end]); ++end) kinds |= KindInName(text[end]);
  return (kinds & kSmallLetter) != 0 && (kinds & kStartsWord) != 0 &&
         end - begin >= kShortestName && end - begin <= kLongestName;
}

// Any other word before a name is a type, or a keyword that declares it.
bool LeadsUse(std::string_view word) {
  switch (word.size()) {
    case 2:
      return word == "if" || word == "in" || word == "is" || word == "or" || word == "of";
    case 3:
      return word == "new" || word == "and" || word == "not";
    default:
      return word == "return" || word == "await" || word == "else" || word == "throw" ||
             word == "raise" || word == "yield" || word == "extends" || word == "implements";
  }
}

// As C has them after a name whose type is on the line before: "(int size)", "(void)".
bool HasTypedParameters(std::string_view rest) {
  const std::size_t type_end = base::ascii::SkipWhile(
      rest, base::ascii::SkipWhile(rest, 0, base::ascii::OneOf(" (")), IsInName);
  const char next = base::ascii::At(rest, type_end + 1);
  return rest.ends_with("(void)") ||
         (base::ascii::At(rest, type_end) == ' ' && (IsInName(next) || next == '*'));
}

}  // namespace

bool IsCountedName(std::string_view identifier) {
  std::size_t end = 0;
  return SkipName(identifier, end) && end == identifier.size();
}

NameUse UseOfName(std::string_view name, NameRole role) {
  return StableHash(name) << 2 | static_cast<NameUse>(role);
}

LineOfNames::LineOfNames(std::string_view line)
    : line_(line), indent_(base::ascii::SkipWhile(line, 0, base::ascii::IsBlank)) {
  line_.remove_prefix(indent_);
  if (line_.size() < kShortestName || line_.size() > kLongestLineOfNames) return;
  const char first = line_[0];
  const char second = line_[1];
  const bool is_comment = (first == '/' && (second == '/' || second == '*')) ||
                          (second == ' ' && (first == '*' || first == '#')) ||
                          (first == '-' && second == '-' && line_[2] == ' ');
  may_have_uses_ = !is_comment;
  is_import_ = line_.starts_with("import ") || line_.starts_with("use ") ||
               (line_.starts_with("from ") && line_.find(" import ") != line_.npos) ||
               (line_.starts_with("const {") && line_.find("} = require(") != line_.npos);
}

std::optional<NameUse> LineOfNames::UseAt(std::size_t offset) {
  offset -= indent_;
  if (offset < read_ || !IsInName(line_[offset])) return std::nullopt;
  const std::size_t begin = read_ = base::ascii::SkipBackWhile(line_, offset, IsInName);
  if (!SkipName(line_, read_) || IsMention({begin, read_})) return std::nullopt;
  const Span name{begin, read_};
  return UseOfName(name.In(line_), RoleOf(name));
}

// `name`, or "name() returns", as a document or a docstring has it.
bool LineOfNames::IsMention(Span name) const {
  using base::ascii::At;
  if (At(line_, name.begin - 1) == '`') return true;
  if (!base::ascii::HasAt(line_, name.end, "()") || base::ascii::IsOneOf(line_.back(), "{;"))
    return false;
  const char next = At(line_, name.end + 2);
  const char second = At(line_, name.end + 3);
  return next == '`' || (next == ' ' && base::ascii::IsLower(second)) ||
         (next == '.' && !IsInName(second));
}

NameRole LineOfNames::RoleOf(Span name) const {
  using base::ascii::At;
  if (is_import_)
    return line_.substr(0, name.begin).ends_with(" as ") ? NameRole::kDeclared
                                                         : NameRole::kImported;
  const std::size_t after = name.end + (At(line_, name.end) == ' ' ? 1 : 0);
  if (base::ascii::IsOneOf(At(line_, after), "=:") && At(line_, after + 1) != line_[after])
    return NameRole::kDeclared;
  const std::size_t begin = base::ascii::SkipBackWhile(line_, name.begin, base::ascii::OneOf("*&"));
  const char before = At(line_, begin - 1);
  bool is_declared = false;
  if (begin == 0) {
    is_declared =
        line_.back() == '{' || (indent_ == 0 && HasTypedParameters(line_.substr(name.end)));
  } else if (before == ' ' && IsInName(At(line_, begin - 2))) {
    const Span word{base::ascii::SkipBackWhile(line_, begin - 1, IsInName), begin - 1};
    is_declared = !LeadsUse(word.In(line_));
  } else if (before == ' ') {
    is_declared = base::ascii::IsOneOf(At(line_, begin - 2), ">])*&") &&
                  !base::ascii::IsOneOf(At(line_, begin - 3), " =-&");
  } else {
    // Ruby's `attr_reader :name` and `def self.name`, and Lua's `function M.name`.
    is_declared = before == '\t' || (before == ':' && At(line_, begin - 2) == ' ') ||
                  line_.starts_with("def ") || line_.starts_with("function ");
  }
  return is_declared ? NameRole::kDeclared : NameRole::kUsed;
}

void ForEachNameUse(std::string_view lines, absl::FunctionRef<void(NameUse)> visit) {
  std::string storage;
  const std::string_view counted = WithoutEncodedRuns(lines, storage);
  ForEachLine(lines, [&](Span line) {
    LineOfNames names(line.In(lines));
    if (!names.may_have_uses()) return;
    for (WordSplitter splitter(line.In(counted)); const auto word = splitter.Next();) {
      if (!word->in_compound || word->span.size() > kLongestWordBytes) continue;
      if (const std::optional<NameUse> use = names.UseAt(word->span.begin)) visit(*use);
    }
  });
}

}  // namespace nearmiss::syntax

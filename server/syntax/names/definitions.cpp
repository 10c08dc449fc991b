#include "server/syntax/names/definitions.h"

#include <algorithm>
#include <array>
#include <cstdint>
#include <utility>
#include <vector>

#include "absl/strings/ascii.h"
#include "core/text/lines.h"
#include "core/text/strings.h"
#include "core/text/utf8.h"

namespace nearmiss::syntax {
namespace {

using namespace std::string_view_literals;

enum class Keyword : std::uint8_t {
  kNone,
  kDefining,   // The name follows it directly.
  kType,       // The same, but it also names a type that is only used: `struct page *p`.
  kStatement,  // A line that starts with it defines nothing.
  kNonLocal,   // Marks a variable that is worth listing, unlike a function's locals.
  kTypedef,
};

// Every line of a workspace comes here, so most words are turned away by their length and first
// letter.
class Keywords {
 public:
  Keywords() {
    Add(Keyword::kDefining,
        {"concept", "def",         "fn",    "fun",    "func",      "function", "interface",
         "let",     "macro_rules", "mod",   "module", "namespace", "object",   "protocol",
         "record",  "sub",         "trait", "type",   "val",       "var"});
    Add(Keyword::kType, {"class", "enum", "struct", "union"});
    Add(Keyword::kStatement, {"assert", "await",  "case",   "catch", "defer",  "delete",  "do",
                              "elif",   "else",   "extern", "for",   "friend", "from",    "goto",
                              "if",     "impl",   "import", "match", "new",    "package", "raise",
                              "return", "switch", "throw",  "use",   "while",  "with",    "yield"});
    Add(Keyword::kNonLocal, {"const", "constexpr", "final", "local", "static", "using"});
    Add(Keyword::kTypedef, {"typedef"});
  }

  [[nodiscard]] Keyword Find(std::string_view word) const {
    for (const auto& [text, keyword] : buckets_[BucketOf(word)]) {
      if (text == word) return keyword;
    }
    return Keyword::kNone;
  }

 private:
  static std::size_t BucketOf(std::string_view word) {
    return (static_cast<unsigned char>(word[0]) + 128 * word.size()) % kBuckets;
  }

  void Add(Keyword keyword, std::initializer_list<std::string_view> words) {
    for (const std::string_view word : words) buckets_[BucketOf(word)].emplace_back(word, keyword);
  }

  static constexpr std::size_t kBuckets = 2039;
  std::array<std::vector<std::pair<std::string_view, Keyword>>, kBuckets> buckets_;
};

constexpr auto kNameBytes = [] {
  std::array<bool, 256> table{};
  for (unsigned byte = 0; byte < table.size(); ++byte) {
    table[byte] = (byte | 0x20) - 'a' < 26 || byte - '0' < 10 || byte == '_' || byte >= 0x80;
  }
  return table;
}();

bool IsNameByte(char byte) { return kNameBytes[static_cast<unsigned char>(byte)]; }

// Reads the head of a line from left to right.
class DefinitionReader {
 public:
  explicit DefinitionReader(std::string_view line)
      : line_(StdView(absl::StripTrailingAsciiWhitespace(AbslView(line)))) {}

  std::optional<Span> Read() {
    SkipAny<' ', '\t'>();
    is_indented_ = at_ > 0;
    if (Peek() == '#') return ReadMacro();
    SkipAny<'@'>();
    if (!IsNameByte(Peek())) return std::nullopt;

    // Modifiers and types, up to the last name before some other punctuation.
    Span name;
    std::size_t names = 0;
    for (Span next = ReadName(); next.size() > 0; next = ReadName()) {
      name = next;
      const std::string_view word = name.In(line_);
      static const Keywords keywords;
      const Keyword keyword = keywords.Find(word);
      if (++names == 1 && keyword == Keyword::kStatement) return std::nullopt;
      if (keyword == Keyword::kTypedef) return LastName();
      if (keyword == Keyword::kDefining || keyword == Keyword::kType) {
        if (const auto defined = ReadAfterKeyword(word, keyword == Keyword::kType)) return defined;
      }
      has_constant_word_ |= keyword == Keyword::kNonLocal;
      if (Peek() == '<' && !SkipBracketed('<', '>')) return std::nullopt;
      if (line_.substr(at_).starts_with("::") && is_indented_) --names;
      SkipTypePunctuation();
    }
    return names > 0 && EndsDeclarator(names) ? std::optional(name) : std::nullopt;
  }

 private:
  [[nodiscard]] char Peek() const { return at_ < line_.size() ? line_[at_] : '\0'; }
  template <char... kBytes>
  void SkipAny() {
    while (at_ < line_.size() && ((line_[at_] == kBytes) || ...)) ++at_;
  }
  void SkipTypePunctuation() {
    SkipAny<' ', '\t', '*', '&'>();
    if (line_.substr(at_).starts_with("::")) at_ += 2;
  }

  // Empty if no name starts here. Moves past the spaces after it.
  Span ReadName() {
    const std::size_t begin = at_;
    if (absl::ascii_isdigit(Peek())) return {};
    at_ = std::find_if_not(line_.begin() + at_, line_.end(),
                           [](char byte) { return IsNameByte(byte); }) -
          line_.begin();
    const Span name{begin, at_};
    SkipAny<' ', '\t'>();
    return name;
  }

  bool SkipBracketed(char open, char close) {
    for (int depth = 0; at_ < line_.size();) {
      const char byte = line_[at_++];
      depth += byte == open ? 1 : byte == close ? -1 : 0;
      if (depth == 0) return true;
    }
    return false;
  }

  static std::optional<Span> IfNotEmpty(Span name) {
    return name.size() > 0 ? std::optional(name) : std::nullopt;
  }

  std::optional<Span> ReadMacro() {
    SkipAny<'#', ' ', '\t'>();
    return ReadName().In(line_) == "define" ? IfNotEmpty(ReadName()) : std::nullopt;
  }

  // Stays where it is if the word defines nothing here.
  std::optional<Span> ReadAfterKeyword(std::string_view word, bool is_type_word) {
    const std::size_t start = at_;
    if (word == "func" && Peek() == '(' && !is_indented_)
      SkipBracketed('(', ')');  // A Go receiver.
    if (word == "macro_rules") SkipAny<'!'>();
    SkipAny<' ', '\t'>();
    Span name = ReadName();
    if (name.In(line_) == "mut" || name.In(line_) == "class") name = ReadName();
    while (name.size() > 0 && word.starts_with("fun") &&
           (Peek() == '.' || Peek() == ':')) {  // `M.setup`
      ++at_;
      name = ReadName();
    }
    const bool has_body = Peek() == '\0' || "{:(<"sv.find(Peek()) != std::string_view::npos ||
                          (word == "class" && IsNameByte(Peek())) ||
                          line_.substr(at_).starts_with("final");
    if (name.size() > 0 && (!is_type_word || has_body)) return name;
    at_ = start;
    return std::nullopt;
  }

  // Of `typedef unsigned long size;`.
  [[nodiscard]] std::optional<Span> LastName() const {
    if (!line_.ends_with(';')) return std::nullopt;
    std::size_t begin = line_.size() - 1;
    while (begin > 0 && IsNameByte(line_[begin - 1])) --begin;
    return IfNotEmpty({begin, line_.size() - 1});
  }

  // Whether what follows the last of `names` names makes it a function or a lasting variable.
  [[nodiscard]] bool EndsDeclarator(std::size_t names) const {
    const std::string_view rest = line_.substr(at_);
    if (rest.starts_with('(')) {
      if (rest.ends_with(';')) return false;
      if (names > 1) return true;
      // A method of JavaScript or a shell function, but no call that takes a function.
      return rest.ends_with(") {") && rest.find('(', 1) == std::string_view::npos;
    }
    const bool is_assigned =
        (rest.starts_with('=') && !rest.starts_with("==")) || rest.starts_with("[] =");
    if (!is_indented_)
      return is_assigned || (rest == ";" && names > 1 && !line_.starts_with("struct") &&
                             !line_.starts_with("class") && !line_.starts_with('@'));
    return is_assigned && has_constant_word_;
  }

  std::string_view line_;
  std::size_t at_ = 0;
  bool is_indented_ = false;
  bool has_constant_word_ = false;
};

}  // namespace

std::optional<Span> DefinedName(std::string_view line) {
  return line.size() > kMaxDefinitionLine ? std::nullopt : DefinitionReader(line).Read();
}

std::optional<Span> DefinitionFinder::NameOn(std::string_view line) {
  const std::optional<Span> name = DefinedName(line);
  if (!name || type_.family == Family::kUnknown) return name;
  StateAt(line.data() - text_.data() + 1);
  const bool is_in_code = std::ranges::any_of(pieces_, [&](const Piece& piece) {
    return piece.IsLiveCode() && piece.span.begin <= name->begin && name->begin < piece.span.end;
  });
  return is_in_code ? name : std::nullopt;
}

const LexState& DefinitionFinder::StateAt(std::size_t offset) {
  while (next_line_ < offset && type_.family != Family::kUnknown) {
    const std::size_t end = FindLineEnd(text_, next_line_);
    LexLine(type_, Span{next_line_, end}.In(text_), state_, pieces_);
    next_line_ = SkipLineEnd(text_, end);
  }
  return state_;
}

}  // namespace nearmiss::syntax

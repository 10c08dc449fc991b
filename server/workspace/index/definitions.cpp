#include "server/workspace/index/definitions.h"

#include <algorithm>
#include <array>

#include "absl/strings/ascii.h"
#include "core/text/strings.h"
#include "core/text/utf8.h"
#include "server/files/paths.h"

namespace nearmiss {
namespace {

using namespace std::string_view_literals;

constexpr std::array kProseAndDataEndings = {
    ".adoc"sv, ".csv"sv,      ".htm"sv, ".html"sv, ".json"sv, ".lock"sv,
    ".log"sv,  ".markdown"sv, ".md"sv,  ".po"sv,   ".rst"sv,  ".svg"sv,
    ".tex"sv,  ".tsv"sv,      ".txt"sv, ".xml"sv,  ".yaml"sv, ".yml"sv};

// The name follows these directly.
constexpr std::array kDefiningWords = {
    "def"sv,    "fn"sv,        "fun"sv,     "func"sv,   "function"sv, "interface"sv,  "let"sv,
    "module"sv, "namespace"sv, "sub"sv,     "trait"sv,  "type"sv,     "protocol"sv,   "val"sv,
    "var"sv,    "mod"sv,       "concept"sv, "record"sv, "object"sv,   "macro_rules"sv};
// These also name a type that is only used: `struct page *p`.
constexpr std::array kTypeWords = {"class"sv, "enum"sv, "struct"sv, "union"sv};
// A line that starts with one of these is a statement.
constexpr std::array kStatementWords = {
    "assert"sv, "await"sv,  "case"sv,   "catch"sv,  "delete"sv, "do"sv,      "elif"sv,
    "else"sv,   "extern"sv, "for"sv,    "from"sv,   "goto"sv,   "if"sv,      "import"sv,
    "new"sv,    "raise"sv,  "return"sv, "switch"sv, "throw"sv,  "while"sv,   "with"sv,
    "yield"sv,  "impl"sv,   "match"sv,  "defer"sv,  "friend"sv, "package"sv, "use"sv};

template <std::size_t kSize>
bool IsOneOf(std::string_view word, const std::array<std::string_view, kSize>& words) {
  return std::find(words.begin(), words.end(), word) != words.end();
}

bool IsNameByte(char byte) {
  return absl::ascii_isalnum(byte) || byte == '_' || !IsAsciiByte(byte);
}

// Reads the head of a line from left to right.
class DefinitionReader {
 public:
  explicit DefinitionReader(std::string_view line)
      : line_(StdView(absl::StripTrailingAsciiWhitespace(AbslView(line)))) {}

  std::optional<Span> Read() {
    SkipAny(" \t");
    is_indented_ = at_ > 0;
    if (Peek() == '#') return ReadMacro();
    SkipAny("@");
    if (!IsNameByte(Peek())) return std::nullopt;

    // Modifiers and types, up to the last name before some other punctuation.
    Span name;
    std::size_t names = 0;
    for (Span next = ReadName(); next.size() > 0; next = ReadName()) {
      name = next;
      const std::string_view word = name.In(line_);
      if (++names == 1 && IsOneOf(word, kStatementWords)) return std::nullopt;
      if (word == "typedef") return LastName();
      if (const std::optional<Span> defined = ReadAfterKeyword(word)) return defined;
      has_constant_word_ |= word == "const" || word == "constexpr" || word == "static" ||
                            word == "final" || word == "using" || word == "local";
      if (Peek() == '<' && !SkipBracketed('<', '>')) return std::nullopt;
      if (line_.substr(at_).starts_with("::") && is_indented_) --names;
      SkipTypePunctuation();
    }
    return names > 0 && EndsDeclarator(names) ? std::optional(name) : std::nullopt;
  }

 private:
  [[nodiscard]] char Peek() const { return at_ < line_.size() ? line_[at_] : '\0'; }
  void SkipAny(std::string_view bytes) {
    while (at_ < line_.size() && bytes.find(line_[at_]) != std::string_view::npos) ++at_;
  }
  void SkipTypePunctuation() {
    SkipAny(" \t*&");
    if (line_.substr(at_).starts_with("::")) at_ += 2;
  }

  // Empty if no name starts here. Moves past the spaces after it.
  Span ReadName() {
    const std::size_t begin = at_;
    if (absl::ascii_isdigit(Peek())) return {};
    while (IsNameByte(Peek())) ++at_;
    const Span name{begin, at_};
    SkipAny(" \t");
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
    SkipAny("# \t");
    return ReadName().In(line_) == "define" ? IfNotEmpty(ReadName()) : std::nullopt;
  }

  // Stays where it is if the word defines nothing here.
  std::optional<Span> ReadAfterKeyword(std::string_view word) {
    const bool is_type_word = IsOneOf(word, kTypeWords);
    if (!is_type_word && !IsOneOf(word, kDefiningWords)) return std::nullopt;
    const std::size_t start = at_;
    if (word == "func" && Peek() == '(' && !is_indented_)
      SkipBracketed('(', ')');  // A Go receiver.
    SkipAny(word == "macro_rules" ? "! " : " \t");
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
                             !line_.starts_with("class"));
    return is_assigned && has_constant_word_;
  }

  std::string_view line_;
  std::size_t at_ = 0;
  bool is_indented_ = false;
  bool has_constant_word_ = false;
};

}  // namespace

bool MayHoldDefinitions(std::string_view path) {
  const std::string_view name = FileName(path);
  const std::size_t dot = name.rfind('.');
  return dot != std::string_view::npos && !IsOneOf(name.substr(dot), kProseAndDataEndings);
}

std::optional<Span> DefinedName(std::string_view line) {
  return line.size() > kMaxDefinitionLine ? std::nullopt : DefinitionReader(line).Read();
}

}  // namespace nearmiss

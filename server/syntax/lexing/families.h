#pragma once
#include <cstddef>
#include <cstdint>
#include <string_view>
#include <vector>

#include "server/base/ascii.h"
#include "server/syntax/lexing/lexer.h"

// The lexers behind LexLine, and what they share.
namespace nearmiss::syntax::lexing {

struct Line {
  std::string_view text;
  LexState& state;
  std::vector<Piece>& pieces;

  void Emit(std::size_t begin, std::size_t end, Region region) const {
    if (begin < end) pieces.push_back({{begin, end}, region});
  }
  void EmitSample(std::size_t begin, std::size_t end) const {
    if (begin < end) pieces.push_back({.span = {begin, end}, .is_sample = true});
  }
};

// How many more brackets of any kind open than close, modulo 256.
inline std::uint8_t BracketBalance(std::string_view code) {
  static constexpr base::ascii::ByteSet kOpening("([{");
  static constexpr base::ascii::ByteSet kClosing(")]}");
  int balance = 0;
  for (const char byte : code) balance += int{kOpening(byte)} - int{kClosing(byte)};
  return static_cast<std::uint8_t>(balance);
}

// Whether only white space precedes `at` in the line.
inline bool IsFirstOnLine(std::string_view text, std::size_t at) {
  return base::ascii::SkipBackWhile(text, at, base::ascii::IsBlank) == 0;
}

inline void Increment(std::uint8_t& count) {
  if (count < UINT8_MAX) ++count;
}

// Reads part of a line as code with the type's delimiters. Returns where it stopped, which is the
// end of the part unless markup was suspended and a `}` has ended its expression.
std::size_t LexCode(const Line& line, Span part, const FileType& type);

// Notes in the state what `code`, which ends in no white space, leaves open.
inline void PassCode(std::string_view code, const FileType& type, CodeState& state) {
  state.expects_value = base::ascii::IsOneOf(code.back(), "([{,=+%\\");
  if (type.dialect == Dialect::kPython) state.open_brackets += BracketBalance(code);
}

// Starts on the code that the open string or element interpolates. False if it is nested too deep.
bool Suspend(CodeState& state);

// Whether a JSX element starts at the `<` at `at`, as opposed to a list of type parameters.
bool StartsElement(std::string_view text, std::size_t at);
// Opens it, or goes on with the one that is open, up to its end or to code within it. `text` is
// the line or a start of it. Returns where it stopped.
std::size_t LexElement(const Line& line, std::string_view text, std::size_t at);
// Whether the open element is between its tags.
bool IsInElementText(const CodeState& state);

// Reads one line of Perl's documentation. Returns false if it is the last.
bool LexPodLine(const Line& line, std::string_view text);

// The value of LexState::guest for a language id; 0 unless the id names code.
std::uint8_t GuestWithId(std::string_view id);
// Reads the line as a sample of the guest's code.
void LexSample(const Line& line);

// Uses only LexState::code, so that markup can hold it.
void LexYaml(const Line& line);
// Whether the line, read in `state`, would be part of a scalar that an earlier line began.
bool ContinuesYamlScalar(const CodeState& state, std::string_view text);
// HTML, XML, PHP and Markdown, which may hold HTML.
void LexMarkup(const Line& line, const FileType& type);
void LexRestructuredText(const Line& line);
void LexLatex(const Line& line);
void LexAsciiDoc(const Line& line);
void LexBibtex(const Line& line);
void LexOrg(const Line& line);
void LexRoff(const Line& line);
void LexTypst(const Line& line);
void LexNotebook(const Line& line, const FileType& type);
void LexPatch(const Line& line);

// Past the $formula$ or $$formula$$ that starts at `at` and ends in the line, else `at`.
std::size_t SkipInlineFormula(std::string_view text, std::size_t at);

// The columns of white space that start a line, with tab stops at every eighth, up to 60,000.
std::uint16_t IndentOf(std::string_view text);

std::uint32_t LongHashOf(std::string_view text);

// For CodeState::tag.
inline std::uint16_t HashTag(std::string_view tag) {
  return static_cast<std::uint16_t>(LongHashOf(tag));
}

}  // namespace nearmiss::syntax::lexing

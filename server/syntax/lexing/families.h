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

// Reads part of a line as code with the type's delimiters.
void LexCode(const Line& line, Span part, const FileType& type);

// CodeState::expects_value after code that ends in `last`. A colon alone follows a quoted key.
constexpr bool ExpectsValue(char last, bool is_alone) {
  return (is_alone && last == ':') || base::ascii::IsOneOf(last, "([{,=+%\\");
}

// The value of LexState::guest for a language id; 0 unless the id names code.
std::uint8_t GuestWithId(std::string_view id);
// Reads the line as a sample of the guest's code.
void LexSample(const Line& line);

void LexYaml(const Line& line);
// HTML, XML, PHP and Markdown, which may hold HTML.
void LexMarkup(const Line& line, const FileType& type);
void LexRestructuredText(const Line& line);
void LexLatex(const Line& line);

// The columns of white space that start a line, with tab stops at every eighth, up to 60,000.
std::uint16_t IndentOf(std::string_view text);

// For CodeState::tag.
std::uint32_t HashTag(std::string_view tag);

}  // namespace nearmiss::syntax::lexing

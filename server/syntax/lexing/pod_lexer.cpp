// Perl's documentation, which is a comment but for its samples. CodeState::nesting is 1 between
// =begin and =end, where the text is in some other format.
#include "server/base/ascii.h"
#include "server/syntax/lexing/families.h"

namespace nearmiss::syntax::lexing {
namespace {

// Cuts out C<code>, C<< code >>, and the like for links, files, escapes and index entries.
void ReadPodText(const Line& line, std::string_view text, std::size_t at) {
  std::size_t open = at;
  while ((open = base::ascii::FindOrEnd(text, open + 1, "<")) < text.size()) {
    if (!base::ascii::IsOneOf(text[open - 1], "CLFEX")) continue;
    const std::size_t begin = base::ascii::SkipRun(text, open, '<');
    const std::size_t end = base::ascii::FindOrEnd(text, begin, begin - open > 1 ? " >>" : ">");
    line.Emit(at, open - 1, Region::kComment);
    line.EmitSample(begin, end);
    at = open = end;
  }
  line.Emit(at, text.size(), Region::kComment);
}

}  // namespace

[[gnu::noinline]] bool LexPodLine(const Line& line, std::string_view text) {
  const std::size_t begin =
      text.starts_with('=') ? base::ascii::SkipWhile(text, 1, base::ascii::IsAlnum) : 0;
  const std::string_view command = text.substr(0, begin);
  if (command == "=cut") return false;
  std::uint8_t& is_foreign = line.state.code.nesting;
  if (command == "=begin") is_foreign = 1;
  if (is_foreign != 0 || command == "=for" || base::ascii::IsBlank(base::ascii::At(text, 0))) {
    line.EmitSample(begin, text.size());
  } else {
    ReadPodText(line, text, begin);
  }
  if (command == "=end") is_foreign = 0;
  return true;
}

}  // namespace nearmiss::syntax::lexing

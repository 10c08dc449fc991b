#include "server/syntax/lexing/here_documents.h"

#include <algorithm>

#include "server/base/ascii.h"
#include "server/syntax/lexing/families.h"

namespace nearmiss::syntax::lexing {
namespace {

// An entry of the queue is the tag's hash above these bits, so it is never 0.
constexpr std::uint32_t kIsQueued = 1;
constexpr std::uint32_t kMayBeIndented = 2;

std::uint32_t EntryFor(std::string_view tag) { return LongHashOf(tag) << 2 | kIsQueued; }

bool IsShellLike(Dialect dialect) {
  return dialect == Dialect::kShell || dialect == Dialect::kDockerfile;
}

}  // namespace

std::size_t OpenHereDocument(const Delimiter& delimiter, const Place& place) {
  using base::ascii::At;
  const std::string_view text = place.text;
  if (At(text, place.at - 1) == '<')
    return std::string_view::npos;  // The shell's <<< takes a word.
  std::size_t at = place.at + delimiter.open.size();
  const bool has_indent_mark = base::ascii::IsOneOf(At(text, at), "-~");
  if (has_indent_mark) ++at;
  const std::size_t spaced = base::ascii::SkipWhile(text, at, base::ascii::IsBlank);
  const char quote = At(text, spaced);
  const bool is_quoted = base::ascii::IsOneOf(quote, "'\"`");
  if (delimiter.Has(kSpacedTag) || (is_quoted && place.dialect == Dialect::kPerl)) at = spaced;

  Span tag;
  if (is_quoted && at == spaced) {
    tag = {at + 1, base::ascii::FindNear(text, at + 1, {&quote, 1}, 80)};
    if (tag.end == std::string_view::npos) return tag.end;
    at = tag.end + 1;
  } else {
    if (At(text, at) == '\\') ++at;
    const std::string_view marks = IsShellLike(place.dialect) ? "-.!+@%" : "";
    tag = {at, base::ascii::SkipWhile(text, at, [marks](char byte) {
             return base::ascii::IsName(byte) || marks.find(byte) != std::string_view::npos;
           })};
    if (tag.size() == 0 || base::ascii::IsDigit(text[at])) return std::string_view::npos;
    at = tag.end;
  }
  // Terraform has no dialect, and allows an indent as PHP does.
  const bool may_be_indented =
      has_indent_mark || place.dialect == Dialect::kPhp || place.dialect == Dialect::kPlain;
  // When the queue is full, the last takes in the bodies before it.
  auto& queue = place.state.here_documents;
  *std::find(queue.begin(), queue.end() - 1, 0) =
      EntryFor(tag.In(text)) | (may_be_indented ? kMayBeIndented : 0);
  return at;
}

std::size_t CloseHereDocument(std::string_view text, Dialect dialect, CodeState& state) {
  auto& queue = state.here_documents;
  Span tag{0, text.size()};
  if ((queue.front() & kMayBeIndented) != 0)
    tag.begin = base::ascii::SkipWhile(text, 0, base::ascii::IsBlank);
  const auto matches = [&] { return EntryFor(tag.In(text)) == (queue.front() & ~kMayBeIndented); };
  if (!matches()) {
    // Any code may follow the tag in PHP, and in the shell the bracket that ends a command.
    tag.end = base::ascii::SkipWhile(text, tag.begin, base::ascii::IsName);
    const bool may_go_on =
        dialect == Dialect::kPhp ||
        (dialect == Dialect::kShell && base::ascii::IsOneOf(base::ascii::At(text, tag.end), ")`"));
    if (!may_go_on || !matches()) return std::string_view::npos;
  }
  *std::shift_left(queue.begin(), queue.end(), 1) = 0;
  return tag.end;
}

}  // namespace nearmiss::syntax::lexing

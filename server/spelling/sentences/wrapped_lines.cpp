#include "server/spelling/sentences/wrapped_lines.h"

#include "server/base/ascii.h"

namespace nearmiss::spelling {
namespace {

constexpr base::ascii::ByteSet kMarginMarks("/*#!;->%");

std::string_view MarkOf(std::string_view line) {
  return base::ascii::TrimBlanks(line.substr(0, MarginOf(line)));
}

// Whether the text starts with a bullet, a number of a list or a documentation tag.
bool StartsItem(std::string_view text) {
  if (base::ascii::IsOneOf(text.front(), "@\\|:")) return true;
  if (text.starts_with("- ") || text.starts_with("* ") || text.starts_with("+ ")) return true;
  const std::size_t digits = base::ascii::SkipWhile(text, 0, base::ascii::IsDigit);
  return digits > 0 &&
         (base::ascii::HasAt(text, digits, ". ") || base::ascii::HasAt(text, digits, ") "));
}

}  // namespace

std::size_t MarginOf(std::string_view line) {
  const std::size_t indent = base::ascii::SkipWhile(line, 0, base::ascii::IsBlank);
  const std::size_t end = base::ascii::SkipWhile(line, indent, kMarginMarks);
  const bool is_mark = end == line.size() || base::ascii::IsBlank(line[end]) ||
                       base::ascii::HasAt(line, indent, "//");
  return is_mark ? base::ascii::SkipWhile(line, end, base::ascii::IsBlank) : indent;
}

bool IsWrappedInto(std::string_view line, std::string_view next, bool is_prose) {
  const std::size_t margin = MarginOf(next);
  if (margin == next.size() || MarginOf(line) == line.size() || StartsItem(next.substr(margin)))
    return false;
  const std::string_view mark = MarkOf(line);
  const std::string_view next_mark = MarkOf(next);
  if (next_mark.empty()) return mark.empty() || mark == "-" || mark == "/*" || mark == "*";
  if (is_prose) return mark == next_mark && mark.starts_with('>');
  return next_mark != "-" && (mark == next_mark || (next_mark == "*" && mark.starts_with("/*")));
}

}  // namespace nearmiss::spelling

#include "tools/corpus/plain_text.h"

#include <algorithm>
#include <fstream>
#include <sstream>

#include "absl/strings/str_replace.h"
#include "core/text/lines.h"
#include "core/text/strings.h"
#include "server/base/ascii.h"
#include "server/syntax/origin/translations.h"

namespace nearmiss::tools {
namespace {

using base::ascii::FindOrEnd;
using base::ascii::IsListed;

std::string FromHtml(std::string_view html) {
  std::string text;
  for (std::size_t at = 0; at < html.size();) {
    const std::size_t tag = FindOrEnd(html, at, "<");
    text += html.substr(at, tag - at);
    const std::size_t begin = std::min(base::ascii::SkipRun(html, tag + 1, '/'), html.size());
    const std::string_view name =
        Span{begin, base::ascii::SkipWhile(html, begin, base::ascii::IsAlnum)}.In(html);
    at = tag;
    if (IsListed(name, "code tt var samp kbd")) {
      text += '`';
    } else if (IsListed(name, "pre script style") && begin == tag + 1) {
      at = FindOrEnd(html, tag, Concat("</", name));
    } else if (!IsListed(name, "a b i em strong span cite abbr acronym")) {
      text += "\n\n";
    }
    at = FindOrEnd(html, at, ">") + 1;
  }
  text = absl::StrReplaceAll(text, {{"&amp;", "&"},
                                    {"&lt;", "<"},
                                    {"&gt;", ">"},
                                    {"&quot;", "\""},
                                    {"&#39;", "'"},
                                    {"&#8217;", "'"},
                                    {"&rsquo;", "'"},
                                    {"“", "\""},
                                    {"”", "\""},
                                    {"&nbsp;", " "}});
  // An indent would make a block of code.
  std::string flush;
  ForEachLine(
      text, [&](Span line) { flush.append(base::ascii::TrimBlanks(line.In(text))).append("\n"); });
  return flush;
}

// A request within a sentence names an argument, a function or another page.
std::string FromManualPage(std::string_view page) {
  std::string text;
  ForEachLine(page, [&](Span span) {
    const std::string_view line = span.In(page);
    if (!line.starts_with('.')) {
      text += line;
    } else if (IsListed(line.substr(1, 2), "ar cm dv er fa fl fn ic li nm pa va vt xr")) {
      text += line.ends_with(" .") ? "`x`." : line.ends_with(" ,") ? "`x`," : "`x`";
    }
    text += '\n';
  });
  return text;
}

}  // namespace

std::vector<std::filesystem::path> SortedEntries(const std::filesystem::path& folder) {
  std::vector<std::filesystem::path> entries(std::filesystem::directory_iterator(folder), {});
  std::ranges::sort(entries);
  return entries;
}

void ForEachFileOf(const std::filesystem::path& package,
                   absl::FunctionRef<void(std::string_view, std::string_view)> visit) {
  std::ostringstream bytes;
  bytes << std::ifstream(package, std::ios::binary).rdbuf();
  for (std::string_view rest = bytes.view(); !rest.empty();) {
    const std::size_t path_end = rest.find('\0');
    const std::size_t text_end = rest.find('\0', path_end + 1);
    visit(rest.substr(0, path_end), Span{path_end + 1, text_end}.In(rest));
    rest.remove_prefix(text_end + 1);
  }
}

std::string_view LanguageOfCatalogue(std::string_view path) {
  if (const std::size_t end = path.find("/LC_MESSAGES/"); end != std::string_view::npos) {
    const std::size_t begin = path.rfind('/', end - 1) + 1;
    return Span{begin, base::ascii::SkipWhile(path, begin, base::ascii::IsLower)}.In(path);
  }
  const std::string english[] = {"en"};
  const bool is_foreign = path.ends_with(".mo") || syntax::IsForeignTranslation(path, "", english);
  return is_foreign ? "unknown" : "";
}

bool IsPlaceholderLatin(std::string_view line) {
  constexpr std::string_view kTelling[] = {" ipsum",    " dolor",      " amet",     " consectetur",
                                           " adipisc",  " vestibulum", " mauris",   " pellentesque",
                                           " voluptat", " aliqu",      " tincidunt"};
  return std::ranges::any_of(
      kTelling, [&](std::string_view word) { return line.find(word) != std::string_view::npos; });
}

PlainText WithoutMarkup(std::string_view path, std::string_view text) {
  const syntax::FileType* markdown = syntax::FileTypeWithId("markdown");
  if (path.ends_with(".html") || path.ends_with(".htm")) return {FromHtml(text), markdown};
  if (path.ends_with("freebsd")) return {FromManualPage(text), markdown};
  if (path.ends_with(".rst.txt")) path.remove_suffix(std::string_view(".txt").size());
  return {std::string(text), &syntax::DetectFileType(path, text)};
}

}  // namespace nearmiss::tools

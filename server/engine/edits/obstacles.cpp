#include "server/engine/edits/obstacles.h"

#include <algorithm>

#include "absl/container/flat_hash_map.h"
#include "absl/container/flat_hash_set.h"
#include "core/text/lines.h"
#include "core/text/strings.h"
#include "core/text/utf8.h"
#include "server/base/paths/paths.h"
#include "server/spelling/places/links.h"
#include "server/spelling/places/mentions.h"
#include "server/syntax/lexing/notebook.h"
#include "server/syntax/names/identifiers.h"

namespace nearmiss::engine {
namespace {

using spelling::Role;

std::string_view WhyOptionsForbid(const Site& site, const FixOptions& options) {
  if (site.text->type->family == syntax::Family::kUnknown &&
      !(options.fixes_identifiers && options.fixes_strings))
    return site.text->input.is_stdin()
               ? "the text may be code; needs --stdin-name, or --fix-identifiers and --fix-strings"
               : "the file may be code; needs --fix-identifiers and --fix-strings";
  const bool is_string = site.place.role == Role::kMessage || site.place.role == Role::kKey;
  if (is_string && !options.fixes_strings) {
    return site.IsName() && !options.fixes_identifiers
               ? "in a string that may be a name; needs --fix-identifiers and --fix-strings"
               : "in a string; needs --fix-strings";
  }
  if (!site.IsName() || options.fixes_identifiers) return "";
  if (!site.place.doubt.empty()) return site.place.doubt;
  return is_string ? "in a string that may be a name; needs --fix-identifiers too"
                   : "in a name; needs --fix-identifiers";
}

bool IsIdentifier(std::string_view text) {
  return syntax::IdentifierAround(text, {0, 0}, text.size()).end == text.size();
}

std::string WhyReplacementIsUnfit(const Site& site) {
  const spelling::Place& place = site.place;
  const std::string written = site.Written();
  if (place.has_fixed_width && CountCodePoints(written) != CountCodePoints(site.replacement) &&
      !site.IsSeen())
    return "the length matters to a title or table";
  if (place.name.size() > syntax::kIdentifierReach)
    return Concat("the name is past the limit of ", syntax::kIdentifierReach, " bytes");
  const bool must_be_name = place.role == Role::kCode || place.role == Role::kAnchor ||
                            (site.IsName() && (!site.IsSeen() || place.name != written));
  if (must_be_name && !IsIdentifier(site.replacement))
    return Concat("a name cannot hold \"", site.replacement, "\"");
  if (site.IsSeen()) return "";
  // Even where the lexer allows a quote, the string may hold a command or a query that does not.
  if (place.role == Role::kMessage &&
      site.replacement.find_first_of("'\"`\\") != std::string::npos &&
      written.find('\'') == std::string::npos)
    return "the correction could end the string";
  // The right name often stands beside the wrong one in code, and the rename's guards see to that.
  if (place.role != Role::kCode &&
      spelling::IsAboutTheSpelling(*site.text->document.text, place.name_span, site.NewName(),
                                   site.text->type->family != syntax::Family::kCode))
    return "the text may be about the misspelling";
  return "";
}

std::string_view NounFor(const spelling::Place& place) {
  switch (place.role) {
    case Role::kProse:
      return place.is_in_heading ? "a heading in" : "the text of";
    case Role::kMessage:
    case Role::kKey:
      return "a string in";
    case Role::kOutput:
      return "an example or its output in";
    case Role::kCode:
      return "a name in";
    case Role::kMention:
      return "the mention of a name in";
    case Role::kLabel:
    case Role::kAnchor:
      return "a link in";
    case Role::kAddress:
      return "a URL or a path in";
    case Role::kMarkup:
      break;
  }
  return place.may_name_heading ? "markup or a link in" : "the markup of";
}

std::string_view WithoutEnding(std::string_view path) {
  const std::size_t dot = path.find('.', path.rfind('/') + 2);
  path = path.substr(0, dot);
  const std::string_view name = base::FileName(path);
  return name == "README" || name == "index" || name == "_index" ? base::ParentPath(path) : path;
}

// The document that an anchor is in, without an ending: a link may name `a.md` as `a.html` or `a`.
std::string PageOf(const Site& site) {
  const std::string& path = site.text->document.name();
  const std::string& file = site.place.linked_file;
  if (file.empty()) return std::string(WithoutEnding(path));
  if (file.find(':') != std::string::npos) return "";
  return std::string(WithoutEnding(
      base::NormalPath(file.starts_with('/') ? site.text->input.root + file
                                             : base::JoinPath(base::ParentPath(path), file))));
}

std::string CorrectedTitle(const Site& site) {
  std::string title = site.place.title;
  const std::string written = site.Written();
  if (const std::size_t at = title.find(written); at != std::string::npos)
    title.replace(at, written.size(), site.replacement);
  return title;
}

void AddTitles(std::string_view contents, const syntax::FileType& type,
               absl::flat_hash_set<std::string>& titles) {
  ForEachLine(contents, [&](Span line) {
    if (const std::optional<Span> heading = spelling::HeadingIn(contents, line, type))
      titles.insert(spelling::LettersOf(heading->In(contents)));
    const std::size_t end = line.In(contents).find("]:");
    if (end != std::string_view::npos)
      titles.insert(spelling::LettersOf(line.In(contents).substr(0, end)));
  });
}

// The letters of each heading of a document, and of each label that it defines.
absl::flat_hash_set<std::string> TitlesIn(const EditableText& text) {
  absl::flat_hash_set<std::string> titles;
  if (text.type->family == syntax::Family::kNotebook) {
    for (const syntax::NotebookCell& cell : syntax::CellsOf(*text.document.text, *text.type))
      AddTitles(cell.text, *cell.type, titles);
  } else {
    AddTitles(*text.document.text, *text.type, titles);
  }
  return titles;
}

}  // namespace

std::string ObstacleAt(const Site& site, const FixOptions& options) {
  const spelling::Place& place = site.place;
  if (!site.text->why_read_only.empty()) return "the file must stay: " + site.text->why_read_only;
  if (!site.IsSeen()) {
    if (!site.text->why_frozen.empty())
      return Concat("the file is ", site.text->why_frozen,
                    "; use an editor, or --interactive on this file alone");
    if (place.role == Role::kAddress) return "in a URL or a path";
    if (place.role == Role::kMarkup) return "in a tag or a template";
    if (const std::string_view why = WhyOptionsForbid(site, options); !why.empty())
      return std::string(why);
    if (!place.obstacle.empty()) return std::string(place.obstacle);
  }
  return site.replacement.empty() ? "" : WhyReplacementIsUnfit(site);
}

std::string_view DoubtAt(const Site& site) {
  const spelling::Place& place = site.place;
  if (site.IsSeen()) return "";
  if (place.role == Role::kAnchor) return "the target of a link";
  if (place.role == Role::kOutput || place.role == Role::kMention) return place.doubt;
  return site.consent >= Consent::kConfigured ? "" : place.doubt;
}

std::string ObstacleToLinks(std::span<const Site* const> group) {
  absl::flat_hash_set<std::pair<std::string, std::string>> headings;
  absl::flat_hash_map<const EditableText*, absl::flat_hash_set<std::string>> titles;
  for (const Site* site : group) {
    const spelling::Place& place = site->place;
    if (place.is_in_heading) headings.emplace(PageOf(*site), spelling::LettersOf(place.title));
    // A second heading of one name is linked to by its number, and a second label is ignored.
    if ((!place.is_in_heading && place.role != Role::kLabel) ||
        (site->IsSeen() && group.size() == 1))
      continue;
    const auto [known, is_new] = titles.try_emplace(site->text);
    if (is_new) known->second = TitlesIn(*site->text);
    const std::string letters = spelling::LettersOf(CorrectedTitle(*site));
    if (letters != spelling::LettersOf(place.title) && known->second.contains(letters))
      return Concat(site->text->input.path, " has a heading or a label of the corrected name");
  }
  for (const Site* site : group) {
    if (site->place.role == Role::kAnchor && !site->IsSeen() &&
        !headings.contains({PageOf(*site), spelling::LettersOf(site->place.title)}))
      return BlameOn(*site, "it is not sure where that leads");
  }
  return "";
}

std::string BlameOn(const Site& site, std::string_view why) {
  const std::string& path = site.text->input.path;
  if (site.IsPath()) return "it names the file or folder " + path;
  if (!site.text->why_read_only.empty())
    return Concat("it is also in ", path, ", which would not change: ", site.text->why_read_only);
  return Concat("it is tied to ", NounFor(site.place), " ", path, ":", site.place.line,
                ", which stays", why.empty() ? "" : ": ", why);
}

}  // namespace nearmiss::engine

#include "server/syntax/origin/marked_languages.h"

#include <algorithm>
#include <cstdint>
#include <optional>

#include "absl/container/flat_hash_set.h"
#include "absl/strings/ascii.h"
#include "core/text/lines.h"
#include "core/text/strings.h"
#include "server/base/ascii.h"
#include "server/syntax/origin/translations.h"

namespace nearmiss::syntax {
namespace {

using base::ascii::At;
using base::ascii::HasAt;
using base::ascii::IsListed;
using base::ascii::IsOneOf;

using LanguageNames = std::span<const std::string>;

// "pt" for pt, pt-BR and pt_BR@latin. Empty if the tag has another shape.
std::string CodeOfTag(std::string_view tag) {
  const std::size_t end = base::ascii::SkipWhile(tag, 0, base::ascii::IsAlpha);
  const bool is_tag = (end == 2 || end == 3) && (end == tag.size() || IsOneOf(tag[end], "-_.@"));
  return is_tag ? absl::AsciiStrToLower(AbslView(tag.substr(0, end))) : "";
}

bool IsOtherLanguage(std::string_view tag, LanguageNames languages) {
  const std::string code = CodeOfTag(tag);
  // The last three stand for many languages, an unknown one and none.
  return !code.empty() && !IsListed(code, "eng mul und zxx") && !IsAmongLanguages(code, languages);
}

// The key that starts a line of settings or data, without its quotes.
struct LineKey {
  explicit LineKey(std::string_view line)
      : indent(base::ascii::SkipWhile(line, 0, base::ascii::IsBlank)) {
    const auto is_quote = base::ascii::OneOf("\"'");
    const std::size_t begin = base::ascii::SkipWhile(line, indent, is_quote);
    const std::size_t end = base::ascii::SkipUntil(line, begin, base::ascii::OneOf("\"' \t=:"));
    const std::size_t sign = base::ascii::SkipWhile(line, end, base::ascii::OneOf("\"' \t"));
    if (IsOneOf(At(line, sign), "=:")) name = Span{begin, end}.In(line);
  }

  // The de of Name[de]. In `items[id]`, the small letter shows that it is an index.
  [[nodiscard]] std::string_view Locale() const {
    const std::size_t open = name.find('[');
    if (open == std::string_view::npos || !name.ends_with(']') || !base::ascii::IsUpper(name[0]))
      return "";
    return Span{open + 1, name.size() - 1}.In(name);
  }

  std::size_t indent;
  std::string_view name;
};

// Adds the strings of a line such as {"en": "Open", "de": "Öffnen"}, if it has a key `en`.
void AddPassagesWithinLine(std::string_view text, Span line, LanguageNames languages,
                           std::vector<Span>& passages) {
  constexpr std::size_t kLongestKey = 24;  // With its quotes, its sign and blanks.
  text = text.substr(0, line.end);
  const std::size_t earlier = passages.size();
  bool has_english = false;
  std::size_t at = base::ascii::FindOrEnd(text, line.begin, "{");
  for (; at < text.size(); at = base::ascii::SkipUntil(text, at, base::ascii::OneOf("{,"))) {
    const std::string_view member = text.substr(++at, kLongestKey);
    const std::string_view name = LineKey(member).name;
    if (!IsLanguageCode(CodeOfTag(name))) continue;
    const std::size_t begin =
        base::ascii::SkipWhile(text, at + member.find_first_of("=:") + 1, base::ascii::IsBlank);
    if (!IsOneOf(At(text, begin), "\"'")) continue;
    for (at = begin + 1; at < text.size() && text[at] != text[begin];)
      at = std::min(at + (text[at] == '\\' ? 2 : 1), text.size());
    has_english = has_english || CodeOfTag(name) == "en";
    if (IsOtherLanguage(name, languages)) passages.push_back({begin, at});
  }
  if (!has_english) passages.resize(earlier);
}

// A key such as `de` or `it` names a language only where an `en` is as far indented.
std::vector<Span> PassagesUnderKeys(std::string_view text, LanguageNames languages) {
  absl::flat_hash_set<std::size_t> english_indents;
  ForEachLine(text, [&](Span line) {
    if (const LineKey key(line.In(text)); CodeOfTag(key.name) == "en")
      english_indents.insert(key.indent);
  });
  std::vector<Span> passages;
  // Of the key of the last passage, which goes on in lines that are indented further.
  std::size_t open_indent = SIZE_MAX;
  ForEachLine(text, [&](Span line) {
    const LineKey key(line.In(text));
    if (open_indent != SIZE_MAX && (key.indent > open_indent || key.indent == line.size())) {
      passages.back().end = line.end;
      return;
    }
    const bool is_language =
        english_indents.contains(key.indent) && IsLanguageCode(CodeOfTag(key.name));
    open_indent = SIZE_MAX;
    if (!IsOtherLanguage(is_language ? key.name : key.Locale(), languages))
      return AddPassagesWithinLine(text, line, languages, passages);
    passages.push_back(line);
    open_indent = key.indent;
  });
  return passages;
}

// The value of an attribute in a tag, if it is there.
std::optional<std::string_view> AttributeIn(std::string_view tag, std::string_view name) {
  for (std::size_t at = 0; (at = tag.find(name, at + 1)) != std::string_view::npos;) {
    if (!IsOneOf(tag[at - 1], " \t\r\n") || At(tag, at + name.size()) != '=') continue;
    const std::size_t begin =
        base::ascii::SkipWhile(tag, at + name.size() + 1, base::ascii::OneOf("\"'"));
    return Span{begin, base::ascii::SkipUntil(tag, begin, base::ascii::OneOf("\"' \t\r\n/"))}.In(
        tag);
  }
  return std::nullopt;
}

// Follows the languages of the elements of XML and HTML. Comments, scripts and styles have none.
class ElementLanguages {
 public:
  ElementLanguages(std::string_view text, const FileType& type, LanguageNames languages)
      : text_(text), type_(type), languages_(languages) {}

  std::vector<Span> Passages() && {
    for (std::size_t at = 0; (at = base::ascii::FindOrEnd(text_, at, "<")) < text_.size();) {
      if (HasAt(text_, at, "<!--")) {
        at = PassOver(at, "-->");
      } else if (HasAt(text_, at, "<![CDATA[")) {
        at = base::ascii::FindOrEnd(text_, at, "]]>");
      } else {
        at = ReadTag(at);
      }
    }
    // An element that is never closed was no element, or one whose end we cannot tell.
    if (const auto unclosed = std::ranges::find_if(open_, &Element::is_other);
        unclosed != open_.end())
      passages_.resize(unclosed->earlier_passages);
    return std::move(passages_);
  }

 private:
  // An element that names a language.
  struct Element {
    std::string_view name;
    bool is_other;
    std::size_t earlier_passages;
    std::size_t inner_namesakes = 0;
  };

  // Ends the stretch of text that has the language of the innermost element.
  void Cut(std::size_t at) {
    if (!open_.empty() && open_.back().is_other && since_ < at) passages_.push_back({since_, at});
    since_ = at;
  }

  std::size_t PassOver(std::size_t at, std::string_view closing) {
    Cut(at);
    return since_ = base::ascii::FindOrEnd(text_, at + 1, closing);
  }

  std::size_t ReadTag(std::size_t at) {
    const bool closes = At(text_, at + 1) == '/';
    const std::size_t begin = at + (closes ? 2 : 1);
    const std::size_t end = base::ascii::SkipUntil(text_, begin, base::ascii::OneOf("<>"));
    const std::string_view tag = Span{begin, end}.In(text_);
    const std::string_view name = tag.substr(0, tag.find_first_of(" \t\r\n/"));
    const bool is_html = type_.family != Family::kXml;
    const bool is_empty =
        tag.ends_with('/') || (is_html && IsListed(name, "area br hr img input link meta track"));
    const bool is_namesake = !open_.empty() && open_.back().name == name;
    if (closes) {
      if (is_namesake && open_.back().inner_namesakes-- == 0) {
        Cut(end);
        open_.pop_back();
      }
    } else if (is_html && !is_empty && IsListed(name, "script style")) {
      return PassOver(at, Concat("</", name));
    } else if (const std::optional<bool> is_other = IsInOtherLanguage(name, tag)) {
      Cut(at);
      open_.push_back({name, *is_other, passages_.size()});
      if (!is_empty) return end;
      Cut(end);
      open_.pop_back();
    } else if (is_namesake && !is_empty) {
      ++open_.back().inner_namesakes;
    }
    return end;
  }

  // Nothing if the tag does not say.
  std::optional<bool> IsInOtherLanguage(std::string_view name, std::string_view tag) {
    // The catalogues of Qt and XLIFF name the language of all their translations at the top.
    for (const std::string_view attribute : {"language", "target-language", "trgLang"}) {
      if (!IsListed(name, "ts file xliff")) break;
      if (const auto language = AttributeIn(tag, attribute)) target_ = *language;
    }
    if (const auto language = AttributeIn(tag, "xml:lang"))
      return IsOtherLanguage(*language, languages_);
    // `lang` also names the language of code: <template lang="pug">, <pre lang="pl">.
    if (const auto language = AttributeIn(tag, "lang");
        language && !IsListed(name, "code pre") && IsLanguageCode(CodeOfTag(*language)))
      return IsOtherLanguage(*language, languages_);
    if (!target_.empty() && IsListed(name, "translation target"))
      return IsOtherLanguage(target_, languages_);
    return std::nullopt;
  }

  const std::string_view text_;
  const FileType& type_;
  const LanguageNames languages_;
  std::vector<Element> open_;
  std::string_view target_;
  std::size_t since_ = 0;
  std::vector<Span> passages_;
};

}  // namespace

std::vector<Span> PassagesInOtherLanguages(std::string_view text, const FileType& type,
                                           std::span<const std::string> languages) {
  if (IsListed(type.name(), "ini json jsonc toml yaml")) return PassagesUnderKeys(text, languages);
  const bool has_elements = type.family == Family::kXml || type.family == Family::kHtml ||
                            type.family == Family::kPhp || type.family == Family::kMarkdown;
  if (!has_elements || (text.find("lang") == text.npos && text.find("trgLang") == text.npos))
    return {};
  return ElementLanguages(text, type, languages).Passages();
}

}  // namespace nearmiss::syntax

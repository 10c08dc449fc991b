#include "server/spelling/places/names.h"

#include <algorithm>

#include "server/base/ascii.h"
#include "server/syntax/names/identifiers.h"
#include "server/syntax/types/file_type.h"

namespace nearmiss::spelling {
namespace {

using base::ascii::At;
using base::ascii::IsOneOf;

// Widens a span over the bytes that pass the test, but no further than an identifier may reach.
template <typename Test>
Span Widened(std::string_view text, Span span, const Test& test) {
  const std::size_t from = span.begin - std::min(span.begin, syntax::kIdentifierReach);
  const std::string_view near = Span{from, span.end + syntax::kIdentifierReach}.In(text);
  return {from + base::ascii::SkipBackWhile(near, span.begin - from, test),
          from + base::ascii::SkipWhile(near, span.end - from, test)};
}

}  // namespace

void NoteNames(std::string_view text, Place& place) {
  place.name_span = syntax::IdentifierAround(text, place.span);
  // The letter of an escape is no part of the name.
  if (place.name_span.begin < place.span.begin &&
      IsOneOf(At(text, place.name_span.begin - 1), "\\%") &&
      base::ascii::IsLower(text[place.name_span.begin]) &&
      place.name_span.begin + 1 == place.span.begin)
    ++place.name_span.begin;
  place.name = place.name_span.In(text);
  place.is_partial =
      (place.name.ends_with('_') && IsOneOf(At(text, place.name_span.end), "\"'#{%$")) ||
      (place.name.starts_with('_') && IsOneOf(At(text, place.name_span.begin - 1), "#}"));
  const bool has_hyphen =
      At(text, place.name_span.begin - 1) == '-' || At(text, place.name_span.end) == '-';
  const auto is_joined = [](char byte) { return base::ascii::IsName(byte) || byte == '-'; };
  place.joined_name =
      (has_hyphen ? Widened(text, place.name_span, is_joined) : place.name_span).In(text);
}

void DropEmphasis(std::string_view text, Span prose, Place& place) {
  const std::string_view opening = Span{place.name_span.begin, place.span.begin}.In(text);
  const std::string_view closing = Span{place.span.end, place.name_span.end}.In(text);
  const auto is_marks = [](std::string_view part) {
    return part.find_first_not_of('_') == std::string_view::npos;
  };
  if (!is_marks(opening) || !is_marks(closing)) return;
  const std::size_t from = std::max(
      prose.begin, place.span.begin - std::min(place.span.begin, syntax::kIdentifierReach));
  const std::string_view before = Span{from, place.span.begin}.In(text);
  const std::string_view after =
      Span{place.span.end, std::max(prose.end, place.span.end)}.In(text).substr(
          0, syntax::kIdentifierReach);
  if (before.find('_') == std::string_view::npos || after.find('_') == std::string_view::npos)
    return;
  if (place.joined_name == place.name) place.joined_name = place.span.In(text);
  place.name_span = place.span;
  place.name = place.span.In(text);
}

bool IsInAddress(std::string_view text, const Place& place) {
  const Span token = Widened(text, place.name_span,
                             [](char byte) { return !IsOneOf(byte, " \t\r\n\"'`()<>[]{},;"); });
  const std::string_view whole = token.In(text);
  const std::size_t dot = whole.rfind('.');
  return whole.find('/') != std::string_view::npos ||
         whole.find('@', 1) != std::string_view::npos ||
         (dot != std::string_view::npos && token.begin + dot >= place.span.end &&
          (syntax::IsKnownExtension(whole.substr(dot + 1)) ||
           base::ascii::IsListed(whole.substr(dot + 1), "com org net io png jpg gif svg pdf")));
}

bool IsPlaceholder(std::string_view text, Span name) {
  const std::string_view before = text.substr(0, name.begin);
  return before.ends_with('$') || before.ends_with("%(") ||
         (before.ends_with('{') && IsOneOf(At(text, name.end), "}:!.["));
}

Place PlaceInPath(std::string_view path, const FoundWord& word) {
  Place place{.span = word.span, .word = word.word, .role = Role::kAddress};
  NoteNames(path, place);
  return place;
}

}  // namespace nearmiss::spelling

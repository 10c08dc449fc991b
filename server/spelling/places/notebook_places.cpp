#include "server/spelling/places/notebook_places.h"

#include <algorithm>
#include <optional>
#include <utility>

#include "core/text/lines.h"
#include "server/syntax/lexing/notebook.h"

namespace nearmiss::spelling {
namespace {

// Where the word stands in the cell's text, if it does so byte for byte.
std::optional<Span> SpanInCell(const syntax::NotebookCell& cell, std::string_view json, Span word) {
  const auto first = std::ranges::upper_bound(cell.offsets, word.begin);
  if (first == cell.offsets.begin() || first[-1] != word.begin) return std::nullopt;
  const std::size_t begin = first - cell.offsets.begin() - 1;
  if (!std::string_view(cell.text).substr(begin).starts_with(word.In(json))) return std::nullopt;
  return Span{begin, begin + word.size()};
}

// `span` is where the place's word is in the JSON.
Place PlaceInJson(Place place, std::string_view json, Span span) {
  const std::size_t lead = place.span.begin - place.name_span.begin;
  place.span = span;
  place.name_span = {span.begin - lead, span.begin - lead + place.name.size()};
  if (json.substr(place.name_span.begin).starts_with(place.name)) return place;
  place.name_span = span;
  place.name = span.In(json);
  place.obstacle = "part of a name that the notebook's JSON cuts or escapes";
  return place;
}

}  // namespace

std::vector<Place> PlacesInNotebook(const PlacedText& notebook, std::span<const FoundWord> words,
                                    ReadCellPlaces read) {
  const std::string_view json = notebook.text;
  std::vector<Place> places;
  places.reserve(words.size());
  for (const auto& [span, word] : words) {
    places.push_back({.span = span,
                      .word = word,
                      .obstacle = "in a notebook's outputs or metadata",
                      .name_span = span,
                      .name = std::string(span.In(json))});
  }
  std::size_t next = 0;
  for (const syntax::NotebookCell& cell : syntax::CellsOf(json, notebook.type)) {
    std::vector<FoundWord> in_cell;
    std::vector<std::size_t> numbers;
    for (; next < words.size() && words[next].span.begin < cell.offsets.back(); ++next) {
      if (const std::optional<Span> span = SpanInCell(cell, json, words[next].span)) {
        in_cell.push_back({*span, words[next].word});
        numbers.push_back(next);
      }
    }
    if (in_cell.empty()) continue;
    std::vector<Place> found =
        read({cell.text, *cell.type, notebook.path, notebook.settings}, in_cell);
    for (std::size_t i = 0; i < found.size(); ++i)
      places[numbers[i]] = PlaceInJson(std::move(found[i]), json, words[numbers[i]].span);
  }
  std::size_t counted = 0;
  std::uint32_t line = 1;
  for (Place& place : places) {
    line +=
        CountLineEnds(Span{std::exchange(counted, place.span.begin), place.span.begin}.In(json));
    place.line = line;
  }
  return places;
}

}  // namespace nearmiss::spelling

#include "core/index/postings.h"

#include <algorithm>
#include <utility>

#include "core/index/sorted_suffixes.h"

namespace nearmiss {

absl::StatusOr<Postings> Postings::View(ArrayReader& reader, PostingValues values) {
  Postings postings;
  postings.values_ = values;
  postings.offsets_ = reader.Array<std::uint32_t>();
  postings.lists_ = reader.Bytes();
  absl::StatusOr<FlatSuffixTree> terms = FlatSuffixTree::View(reader);
  if (!terms.ok()) return terms.status();
  postings.terms_ = *terms;
  if (postings.offsets_.size() != terms->size() + 1 ||
      postings.offsets_.back() != postings.lists_.size()) {
    return absl::DataLossError("the posting lists do not fit their terms");
  }
  return postings;
}

PostingsBuilder PostingsBuilder::Merge(std::span<const Source> sources, PostingValues values) {
  PostingsBuilder merged(values);
  std::vector<std::pair<std::uint32_t, std::uint64_t>> list;
  const auto gather = [&](const Source& source, std::uint32_t term) {
    const std::ptrdiff_t old_size = std::ssize(list);
    source.postings->ForEachPosting(term, [&](std::uint32_t place, std::uint64_t value) {
      if (source.new_places[place] != Source::kDropped)
        list.emplace_back(source.new_places[place], value);
    });
    std::inplace_merge(list.begin(), list.begin() + old_size, list.end());
  };
  for (auto source = sources.begin(); source != sources.end(); ++source) {
    for (std::uint32_t term = 0; term < source->postings->terms().size(); ++term) {
      const std::string_view text = source->postings->terms().String(term);
      const auto find_in = [&](const Source& other) {
        return FindString(other.postings->terms(), text);
      };
      if (std::any_of(sources.begin(), source,
                      [&](const Source& other) { return find_in(other).has_value(); }))
        continue;
      list.clear();
      gather(*source, term);
      for (auto later = source + 1; later != sources.end(); ++later) {
        if (const auto same = find_in(*later)) gather(*later, *same);
      }
      if (list.empty()) continue;
      const std::uint32_t number = merged.Intern(text);
      for (const auto& [place, value] : list) merged.Add(number, place, value);
    }
  }
  return merged;
}

void PostingsBuilder::Append(const PostingsBuilder& other, std::uint32_t offset) {
  for (std::uint32_t term = 0; term < other.lists_.size(); ++term) {
    const List& tail = other.lists_[term];
    if (tail.bytes.empty()) continue;
    List& list = lists_[Intern(other.terms_.Term(term))];
    const char* rest = tail.bytes.data();
    AppendVarint(offset + ReadVarint(rest) - list.last, list.bytes);
    list.bytes.append(rest, tail.bytes.data() + tail.bytes.size());
    list.last = offset + tail.last;
  }
}

absl::Status PostingsBuilder::Write(FlatSuffixTree::Layout layout, ByteSink sink) && {
  terms_.Freeze();
  std::vector<std::uint32_t> offsets{0};
  std::uint64_t list_bytes = 0;
  for (const List& list : lists_) offsets.push_back(list_bytes += list.bytes.size());
  if (list_bytes > UINT32_MAX || terms_.text_bytes() + terms_.size() >= kMaxSortedTextBytes) {
    return absl::ResourceExhaustedError(
        "the index is over its limit of 2 GB of distinct words or 4 GB of postings");
  }
  PackArray(offsets, sink);
  PackPieces(
      list_bytes,
      [&] {
        for (const List& list : lists_) sink(list.bytes);
      },
      sink);
  lists_ = std::vector<List>();

  std::vector<std::string_view> strings;
  strings.reserve(terms_.size());
  for (std::uint32_t term = 0; term < terms_.size(); ++term) strings.push_back(terms_.Term(term));
  FlatSuffixTree::Build(strings, layout, sink);
  return absl::OkStatus();
}

}  // namespace nearmiss

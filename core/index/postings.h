#pragma once
#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "absl/status/statusor.h"
#include "core/index/flat_suffix_tree.h"
#include "core/index/packed_arrays.h"
#include "core/index/term_table.h"
#include "core/index/varint.h"

// An inverted index: a suffix tree of terms, and for each the rising numbers of the places that
// hold it, as differences in varints.
namespace nearmiss {

// Whether each posting carries a number of the caller's beside its place.
enum class PostingValues { kNone, kOneEach };

template <typename Visit>
void DecodePostings(std::string_view list, PostingValues values, Visit visit) {
  std::uint32_t place = 0;
  for (const char* at = list.data(); at < list.data() + list.size();) {
    place += ReadVarint(at);
    visit(place, values == PostingValues::kOneEach ? ReadVarint(at) : 0);
  }
}

// Reads what PostingsBuilder wrote, in place.
class Postings {
 public:
  static absl::StatusOr<Postings> View(ArrayReader& reader, PostingValues values);

  Postings() = default;

  // A term's number is its string number here.
  [[nodiscard]] const FlatSuffixTree& terms() const { return terms_; }

  // About the number of the term's postings, known without reading them.
  [[nodiscard]] std::size_t ListBytes(std::uint32_t term) const {
    return offsets_[term + 1] - offsets_[term];
  }

  // Calls visit(place, value) in the order of the places.
  template <typename Visit>
  void ForEachPosting(std::uint32_t term, Visit visit) const {
    DecodePostings(lists_.substr(offsets_[term], ListBytes(term)), values_, visit);
  }

 private:
  FlatSuffixTree terms_;
  std::span<const std::uint32_t> offsets_;
  std::string_view lists_;
  PostingValues values_ = PostingValues::kNone;
};

class PostingsBuilder {
 public:
  // Old postings, and the new number of each of their places. The numbers keep their order.
  struct Source {
    static constexpr std::uint32_t kDropped = UINT32_MAX;
    const Postings* postings;
    std::vector<std::uint32_t> new_places;
  };

  explicit PostingsBuilder(PostingValues values) : values_(values) {}

  // All the sources' postings under their new numbers, which differ between sources.
  static PostingsBuilder Merge(std::span<const Source> sources, PostingValues values);

  std::uint32_t Intern(std::string_view term) {
    const std::uint32_t number = terms_.Intern(term);
    if (number == lists_.size()) lists_.emplace_back();
    return number;
  }

  // A term's places must come in order. The same place again is ignored.
  void Add(std::uint32_t term, std::uint32_t place, std::uint64_t value = 0) {
    List& list = lists_[term];
    if (list.last == place && !list.bytes.empty()) return;
    AppendVarint(place - list.last, list.bytes);
    if (values_ == PostingValues::kOneEach) AppendVarint(value, list.bytes);
    list.last = place;
  }

  // Adds the other's postings with `offset` added to their places, which must then follow ours.
  void Append(const PostingsBuilder& other, std::uint32_t offset);

  [[nodiscard]] const TermTable& terms() const { return terms_; }

  template <typename Visit>
  void ForEachPosting(std::uint32_t term, Visit visit) const {
    DecodePostings(lists_[term].bytes, values_, visit);
  }

  // Frees the lists before it builds the tree. ResourceExhausted, with nothing written, if the
  // terms pass 2 GB or the lists 4 GB.
  absl::Status Write(FlatSuffixTree::Layout layout, ByteSink sink) &&;

 private:
  struct List {
    std::string bytes;
    std::uint32_t last = 0;
  };

  PostingValues values_;
  TermTable terms_;
  std::vector<List> lists_;
};

}  // namespace nearmiss

#include "server/search/hits/hits.h"

#include <cstring>

namespace nearmiss::search {
namespace {

// The hit's text follows it.
struct PackedHit {
  std::uint32_t line;
  std::uint32_t text_size;
  std::uint32_t span_begin;
  std::uint32_t span_end;
};

PackedHit PackedHitAt(const char* bytes) {
  PackedHit packed;
  std::memcpy(&packed, bytes, sizeof packed);
  return packed;
}

}  // namespace

Hit Hits::Iterator::operator*() const {
  const char* bytes = run_->packed + offset_;
  const PackedHit packed = PackedHitAt(bytes);
  return {.path = run_->path,
          .text = {bytes + sizeof packed, packed.text_size},
          .line = packed.line,
          .span = {packed.span_begin, packed.span_end},
          .distance = run_->distance,
          .is_definition = run_->is_definition};
}

Hits::Iterator& Hits::Iterator::operator++() {
  offset_ += sizeof(PackedHit) + PackedHitAt(run_->packed + offset_).text_size;
  if (++index_ == run_->count) *this = Iterator(run_ + 1);
  return *this;
}

std::size_t Hits::PackedSize(std::string_view text) { return sizeof(PackedHit) + text.size(); }

void Hits::Pack(std::size_t line, std::string_view text, Span span, std::string& page) {
  const PackedHit packed{static_cast<std::uint32_t>(line), static_cast<std::uint32_t>(text.size()),
                         static_cast<std::uint32_t>(span.begin),
                         static_cast<std::uint32_t>(span.end)};
  page.append(reinterpret_cast<const char*>(&packed), sizeof packed).append(text);
}

std::size_t Hits::size() const {
  std::size_t count = 0;
  for (const Run& run : runs_) count += run.count;
  return count;
}

std::vector<Hits::Part> Hits::Split(std::size_t count) const {
  std::vector<Part> parts;
  for (std::span<const Run> rest = runs_; !rest.empty();) {
    std::size_t taken = 0;
    for (std::size_t hits = 0; hits < count && taken < rest.size(); ++taken)
      hits += rest[taken].count;
    parts.push_back({rest.first(taken)});
    rest = rest.subspan(taken);
  }
  return parts;
}

}  // namespace nearmiss::search

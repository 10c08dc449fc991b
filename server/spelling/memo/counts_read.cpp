#include "server/spelling/memo/counts_read.h"

#include <algorithm>
#include <bit>

#include "core/index/string_lookup.h"
#include "core/text/utf8.h"

namespace nearmiss::spelling {
namespace {

std::uint32_t HashOfKey(std::string_view key) {
  return static_cast<std::uint32_t>(StableHash(key));
}

std::uint32_t HashOfName(syntax::NameUse use) {
  return static_cast<std::uint32_t>(syntax::HashOfUse(use));
}

NearQuery OutlineOf(std::string_view key) {
  NearQuery outline;
  for (std::size_t at = 0; at < key.size(); ++outline.length)
    outline.letters |= std::uint64_t{1} << (DecodeNext(key, at) % 64);
  return outline;
}

bool HasAtMostBits(std::uint64_t bits, std::size_t count) {
  for (; count > 0; --count) bits &= bits - 1;
  return bits == 0;
}

}  // namespace

workspace::WordUsage Rounded(const workspace::WordUsage& usage) {
  const auto round = [](std::uint64_t count) {
    constexpr int kKeptBits = 5;
    if (count < 64) return count;
    const int dropped = static_cast<int>(std::bit_width(count)) - kKeptBits;
    return count >> dropped << dropped;
  };
  return {round(usage.count), round(usage.files), round(usage.in_code)};
}

int ScaleOf(const workspace::Vocabulary& vocabulary) {
  return static_cast<int>(std::bit_width(vocabulary.Total().count));
}

void CountsRead::Add(std::uint32_t hash) {
  if (std::ranges::find(keys, hash) == keys.end()) keys.push_back(hash);
}

workspace::WordUsage CountRecorder::Usage(std::string_view key) const {
  read_.Add(HashOfKey(key));
  return Rounded(vocabulary_.Usage(key));
}

bool CountRecorder::Has(syntax::NameUse use) const {
  read_.Add(HashOfName(use));
  return vocabulary_.Has(use);
}

void CountRecorder::ForEachNear(
    std::string_view key, std::size_t max_edits,
    absl::FunctionRef<void(std::string_view, std::size_t)> visit) const {
  constexpr std::uint32_t kReachesAnyWord = 64;
  NearQuery query = OutlineOf(key);
  const NearQuery& earlier = read_.near;
  const bool is_other_key =
      earlier.max_edits > 0 && (earlier.letters != query.letters || earlier.length != query.length);
  query.max_edits = is_other_key
                        ? kReachesAnyWord
                        : std::max(earlier.max_edits, static_cast<std::uint32_t>(max_edits));
  read_.near = query;
  vocabulary_.ForEachNear(key, max_edits, visit);
}

void CountChanges::Add(std::string_view key, const workspace::WordUsage& before,
                       const workspace::WordUsage& after) {
  if (Rounded(before) == Rounded(after)) return;
  const std::uint32_t hash = HashOfKey(key);
  filter_.set(hash % kFilterBits);
  keys_.insert(hash);
  if (before.count > 0 && after.count > 0) return;
  const NearQuery outline = OutlineOf(key);
  if (came_or_went_.size() <= outline.length) came_or_went_.resize(outline.length + 1);
  came_or_went_[outline.length].push_back(outline.letters);
  ++came_or_went_count_;
}

void CountChanges::Add(syntax::NameUse use) {
  filter_.set(HashOfName(use) % kFilterBits);
  keys_.insert(HashOfName(use));
}

bool CountChanges::Affect(std::span<const std::uint32_t> keys_read, const NearQuery& near) const {
  const auto has_changed = [&](std::uint32_t hash) {
    return filter_[hash % kFilterBits] && keys_.contains(hash);
  };
  if (std::ranges::any_of(keys_read, has_changed)) return true;
  if (near.max_edits == 0) return false;
  if (came_or_went_count_ > kMostCompared) return true;
  // An edit brings in at most one letter, and takes away at most one.
  const auto may_be_near = [&](std::uint64_t letters) {
    return HasAtMostBits(letters & ~near.letters, near.max_edits) &&
           HasAtMostBits(near.letters & ~letters, near.max_edits);
  };
  const std::size_t end =
      std::min<std::size_t>(near.length + near.max_edits + 1, came_or_went_.size());
  for (std::size_t length = near.length - std::min(near.length, near.max_edits); length < end;
       ++length) {
    if (std::ranges::any_of(came_or_went_[length], may_be_near)) return true;
  }
  return false;
}

}  // namespace nearmiss::spelling

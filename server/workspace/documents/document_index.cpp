#include "server/workspace/documents/document_index.h"

#include <algorithm>
#include <utility>

#include "core/text/lines.h"
#include "core/text/normalize.h"
#include "server/syntax/names/identifiers.h"
#include "server/workspace/documents/text_change.h"
#include "server/workspace/index/token_family.h"

namespace nearmiss::workspace {
namespace {

// The most bytes of tokens and identifiers that are added to the tree. Each takes about 45 there.
constexpr std::size_t kMaxAddedBytes = std::size_t{1} << 20;

}  // namespace

std::unique_lock<std::mutex> DocumentIndex::LockAt(std::shared_ptr<const std::string> text) {
  std::unique_lock lock(mutex_);
  if (text == text_) return lock;
  const TextChange change = ChangeBetween(*text_, *text);
  if (!blocks_.empty()) ReplaceBlocks(change.removed, *text);
  const TextChange words = WidenedToWords(change, *text_);
  words_.Add(words.added.In(*text));
  if (words_.Remove(words.removed.In(*text_))) ForgetBlocks();
  const TextChange lines = WidenedToLines(change, *text_);
  words_.ReplaceNames(lines.removed.In(*text_), lines.added.In(*text));
  text_ = std::move(text);
  return lock;
}

void DocumentIndex::ForgetBlocks() {
  blocks_ = {};
  uses_ = {};
  places_ = {};
  added_bytes_ = 0;
}

void DocumentIndex::ReplaceBlocks(Span removed, std::string_view new_text) {
  ReplaceChangedBlocks(blocks_, removed, *text_, new_text, kIndexBlockBytes,
                       [&](const Block& block, std::string_view text) {
                         if (block.id == kNotIndexed) return;
                         places_[block.id] = kNotIndexed;
                         CountIdentifiers(text, -1);
                       });
}

bool DocumentIndex::IndexBlocks() {
  // Edits leave the postings of old blocks behind, and strings that are no longer used.
  constexpr std::size_t kToleratedOldBlocks = 256;
  if (is_too_varied_) return false;
  if (places_.size() > kToleratedOldBlocks + 2 * blocks_.size()) {
    words_.DropUnusedStrings();
    ForgetBlocks();
  }
  if (blocks_.empty()) blocks_ = CutIntoBlocks<Block>(*text_, kIndexBlockBytes);
  std::size_t offset = 0;
  for (Block& block : blocks_) {
    if (block.id == kNotIndexed)
      IndexBlock(std::string_view(*text_).substr(offset, block.size), block);
    if (added_bytes_ > kMaxAddedBytes) {
      is_too_varied_ = true;
      words_.DropUnusedStrings();
      ForgetBlocks();
      return false;
    }
    places_[block.id] = &block - blocks_.data();
    offset += block.size;
  }
  return true;
}

void DocumentIndex::IndexBlock(std::string_view text, Block& block) {
  block.id = places_.size();
  places_.emplace_back();
  block.line_count = CountLineEnds(text);
  ForEachToken(NormalKey(text), [&](std::string_view token) {
    if (added_bytes_ > kMaxAddedBytes) return;
    std::vector<std::uint32_t>& ids =
        UsesOf(token.size() > kMaxTokenBytes ? kUnindexedToken : token).block_ids;
    if (ids.empty() || ids.back() != block.id) ids.push_back(block.id);
  });
  CountIdentifiers(text, +1);
}

void DocumentIndex::CountIdentifiers(std::string_view text, int change) {
  syntax::ForEachIdentifier(text, [&](Span span) {
    if (span.size() > kMaxIdentifierBytes || added_bytes_ > kMaxAddedBytes) return;
    const std::string_view identifier = span.In(text);
    auto& identifiers = UsesOf(NormalKey(identifier)).identifiers;
    const auto found = std::ranges::find_if(
        identifiers, [&](const auto& each) { return each.first == identifier; });
    if (found == identifiers.end()) {
      identifiers.emplace_back(identifier, 1);
      return;
    }
    found->second += change;
    if (found->second == 0) identifiers.erase(found);
  });
}

DocumentIndex::StringUses& DocumentIndex::UsesOf(std::string_view string) {
  const std::size_t known = tree().size();
  const std::uint32_t number = words_.Intern(string);
  if (number == known) added_bytes_ += string.size();
  if (uses_.size() <= number) uses_.resize(tree().size());
  return uses_[number];
}

void DocumentIndex::ForEachBlockWith(std::uint32_t string,
                                     absl::FunctionRef<void(std::size_t)> visit) const {
  if (string >= uses_.size()) return;
  for (const std::uint32_t id : uses_[string].block_ids) {
    if (places_[id] != kNotIndexed) visit(places_[id]);
  }
}

void DocumentIndex::ForEachIdentifierOf(
    std::uint32_t string, absl::FunctionRef<void(std::string_view, std::size_t)> visit) const {
  if (string >= uses_.size()) return;
  for (const auto& [identifier, uses] : uses_[string].identifiers) visit(identifier, uses);
}

}  // namespace nearmiss::workspace

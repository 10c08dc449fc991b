#include "server/workspace/counts/word_counter.h"

#include <algorithm>
#include <utility>

#include "core/text/lines.h"
#include "server/syntax/words/counted_words.h"
#include "server/workspace/counts/word_counts.h"

namespace nearmiss::workspace {

void WordCounter::AddText(std::string_view text) {
  constexpr std::size_t kScanBytes = std::size_t{32} << 10;
  while (!text.empty()) {
    const std::size_t size = SkipLineEnd(text, FindLineEnd(text, kScanBytes));
    Add(scanner_.Scan(text.substr(0, size)));
    text.remove_prefix(size);
  }
}

void WordCounter::NumberNewWords() {
  std::vector<std::string> keys;
  keys.reserve(scanner_.word_count() - slots_.size());
  for (std::size_t word = slots_.size(); word < scanner_.word_count(); ++word)
    keys.push_back(syntax::CountedKey(scanner_.Word(word)));
  const std::lock_guard lock(numbers_.mutex);
  for (const std::string& key : keys)
    slots_.push_back(key.empty() ? 0 : numbers_.keys.Intern(key) + 1);
  uses_.resize(numbers_.keys.size() + 1);
}

void WordCounter::Add(const syntax::ScannedText& scanned) {
  if (slots_.size() < scanner_.word_count()) NumberNewWords();
  if (used_slots_.size() <= uses_.size()) used_slots_.resize(2 * uses_.size());
  const std::uint32_t* const slots = slots_.data();
  Uses* const all_uses = uses_.data();
  std::uint32_t* used = &used_slots_[used_count_];
  if (name_starts_.size() <= scanned.words.size())
    name_starts_.resize(2 * scanned.words.size() + 1);
  std::uint32_t* starts_end = name_starts_.data();
  std::uint32_t joined = UINT32_MAX;
  for (const syntax::ScannedWord word : scanned.words) {
    // A word that the last one runs into, or that one underscore parts from it, starts no name.
    *starts_end = word.begin;
    starts_end += static_cast<int>(word.in_compound) & static_cast<int>(word.begin != joined);
    joined = (word.end() + static_cast<int>(word.next == '_')) |
             (static_cast<std::uint32_t>(word.is_plain) - 1);
    const std::uint32_t slot = slots[word.number];
    Uses& uses = all_uses[slot];
    *used = slot;
    used += uses.count++ == 0 ? 1 : 0;
    uses.in_code += word.is_code ? 1 : 0;
  }
  used_count_ = used - used_slots_.data();
  AddNames(scanned, {name_starts_.data(), starts_end});
}

void WordCounter::AddNames(const syntax::ScannedText& scanned,
                           std::span<const std::uint32_t> starts) {
  const std::uint32_t* line_end = scanned.line_ends.data();
  for (auto start = starts.begin(); start != starts.end();) {
    while (*line_end < *start) ++line_end;
    const Span line{line_end == scanned.line_ends.data() ? 0 : line_end[-1] + 1, *line_end};
    syntax::LineOfNames names(line.In(scanned.text));
    for (; start != starts.end() && *start < line.end; ++start) {
      const auto use = names.may_have_uses() ? names.UseAt(*start - line.begin) : std::nullopt;
      if (use && std::exchange(recent_names_[*use % kRecentNames], *use) != *use)
        names_.push_back(*use);
    }
  }
}

WordUsage WordCounter::EndFile(std::string& list, std::vector<syntax::NameUse>& names) {
  for (const syntax::NameUse use : names_) recent_names_[use % kRecentNames] = 0;
  names.insert(names.end(), names_.begin(), names_.end());
  names_.clear();

  WordUsage total{.files = 1};
  const std::size_t start = list.size();
  list.resize(start + used_count_ * kMaxWordUseBytes);
  char* out = &list[start];
  for (const std::uint32_t slot : std::span(used_slots_).first(std::exchange(used_count_, 0))) {
    const Uses uses = std::exchange(uses_[slot], {});
    if (slot == 0) continue;
    const WordUsage usage{.count = uses.count, .in_code = uses.in_code};
    out = WriteWordUse(slot - 1, usage, out);
    total += usage;
  }
  list.resize(out - list.data());
  return total;
}

}  // namespace nearmiss::workspace

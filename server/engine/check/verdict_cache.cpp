#include "server/engine/check/verdict_cache.h"

#include <algorithm>
#include <utility>

#include "core/index/varint.h"
#include "core/text/strings.h"
#include "server/base/platform/platform.h"
#include "server/workspace/cache/cache_file.h"
#include "server/workspace/index/index_store.h"

namespace nearmiss::engine {
namespace {

// Verdicts depend on all of the program, so each build has its own.
std::string CacheVersion() {
  const std::optional<std::string> program = base::RunningProgramPath();
  const base::FileStamp stamp =
      program ? base::StampOf(*program).value_or(base::FileStamp{}) : base::FileStamp{};
  return Concat(workspace::SegmentVersion(), ", verdicts of " NEARMISS_VERSION " ", stamp.size, " ",
                stamp.modified_ns);
}

void AppendString(std::string_view text, std::string& out) {
  AppendVarint(text.size(), out);
  out += text;
}

std::string_view ReadString(const char*& at) {
  const std::size_t size = ReadVarint(at);
  return {std::exchange(at, at + size), size};
}

// A clean file's record is empty.
void AppendRecord(const FileVerdict& verdict, std::string& out) {
  if (verdict.why_left_out.empty() && verdict.reports.empty() && verdict.other_languages == 0)
    return;
  AppendString(verdict.why_left_out, out);
  AppendVarint(verdict.other_languages, out);
  for (const auto& [span, kind, suggestions, region, doubt, fault] : verdict.reports) {
    AppendVarint(span.begin, out);
    AppendVarint(span.size(), out);
    out.append({static_cast<char>(kind), static_cast<char>(region), static_cast<char>(doubt),
                static_cast<char>(fault)});
    AppendVarint(suggestions.size(), out);
    for (const std::string& suggestion : suggestions) AppendString(suggestion, out);
  }
}

FileVerdict ReadRecord(std::string_view record) {
  FileVerdict verdict;
  if (record.empty()) return verdict;
  const char* at = record.data();
  verdict.why_left_out = ReadString(at);
  verdict.other_languages = ReadVarint(at);
  while (at < record.data() + record.size()) {
    spelling::Report& report = verdict.reports.emplace_back();
    report.span.begin = ReadVarint(at);
    report.span.end = report.span.begin + ReadVarint(at);
    report.kind = static_cast<spelling::ReportKind>(*at++);
    report.region = static_cast<syntax::Region>(*at++);
    report.doubt = static_cast<spelling::Doubt>(*at++);
    report.fault = static_cast<spelling::Fault>(*at++);
    report.suggestions.resize(ReadVarint(at));
    for (std::string& suggestion : report.suggestions) suggestion = ReadString(at);
  }
  return verdict;
}

// The range of another array that belongs to item `number`. `end` reads where an item's range ends.
template <typename Item, typename End>
Span ShareOf(std::span<const Item> items, std::uint32_t number, End end) {
  return {number == 0 ? 0 : end(items[number - 1]), end(items[number])};
}

}  // namespace

absl::StatusOr<std::unique_ptr<VerdictCache>> VerdictCache::Open(const std::string& path) {
  absl::StatusOr<workspace::CacheFile> file = workspace::OpenCacheFile(path, CacheVersion());
  if (!file.ok()) return file.status();
  ArrayReader reader(file->contents);
  auto cache = std::make_unique<VerdictCache>();
  const std::span<const std::int64_t> scale = reader.Array<std::int64_t>();
  cache->verdicts_ = reader.Array<StoredVerdict>();
  cache->words_of_files_ = reader.Array<std::uint32_t>();
  cache->records_ = reader.Bytes();
  cache->words_ = reader.Array<StoredWord>();
  cache->texts_ = reader.Bytes();
  cache->keys_ = reader.Array<std::uint32_t>();
  cache->counts_ = workspace::Segment::View(reader.rest(), std::move(file->file)).value_or(nullptr);
  if (!reader.ok() || scale.size() != 1 || !cache->counts_ ||
      cache->counts_->files().size() != cache->verdicts_.size())
    return absl::DataLossError(path + ": its parts do not fit together");
  cache->scale_ = scale.front();
  return cache;
}

void VerdictCache::SetChanges(spelling::CountChanges changes, int scale) {
  if (scale != scale_) return;
  changes_ = std::move(changes);
  word_states_ = std::vector<std::atomic<WordState>>(words_.size());
}

std::span<const std::uint32_t> VerdictCache::WordsOf(std::uint32_t file) const {
  const Span share = ShareOf(verdicts_, file, std::mem_fn(&StoredVerdict::words_end));
  return words_of_files_.subspan(share.begin, share.size());
}

std::string_view VerdictCache::RecordOf(std::uint32_t file) const {
  return ShareOf(verdicts_, file, std::mem_fn(&StoredVerdict::record_end)).In(records_);
}

std::string_view VerdictCache::TextOf(std::uint32_t word) const {
  return ShareOf(words_, word, [](const StoredWord& each) -> std::size_t { return each.text_end; })
      .In(texts_);
}

std::span<const std::uint32_t> VerdictCache::KeysOf(std::uint32_t word) const {
  const Span share = ShareOf(words_, word, std::mem_fn(&StoredWord::keys_end));
  return keys_.subspan(share.begin, share.size());
}

VerdictCache::WordState VerdictCache::Reconsider(std::uint32_t word, GetMemo get_memo) const {
  if (!changes_->Affect(KeysOf(word), words_[word].near)) return WordState::kUnaffected;
  // A quiet word is judged again here. It nearly always stays quiet, which saves reading all the
  // files that use it.
  spelling::WordMemo* memo = words_[word].is_quiet != 0 ? get_memo() : nullptr;
  spelling::DoubtfulWord* fresh = memo != nullptr ? memo->FindOrAddDoubtful(TextOf(word)) : nullptr;
  return fresh != nullptr && memo->IsQuiet(*fresh) ? WordState::kStillQuiet : WordState::kAffected;
}

bool VerdictCache::IsCurrent(std::uint32_t file, GetMemo get_memo) {
  if (!changes_ || verdicts_[file].rules == 0) return false;
  return changes_->empty() || std::ranges::none_of(WordsOf(file), [&](std::uint32_t word) {
           WordState state = word_states_[word].load(std::memory_order_relaxed);
           if (state == WordState::kNotLookedAt)
             word_states_[word].store(state = Reconsider(word, get_memo),
                                      std::memory_order_relaxed);
           return state == WordState::kAffected;
         });
}

std::optional<FileVerdict> VerdictCache::Find(std::uint32_t file, std::uint64_t rules,
                                              GetMemo get_memo) {
  if (verdicts_[file].rules != rules || !IsCurrent(file, get_memo)) return std::nullopt;
  return ReadRecord(RecordOf(file));
}

void VerdictCacheWriter::Add(std::uint64_t rules, const FileVerdict& verdict) {
  AppendRecord(verdict, records_);
  if (verdict.memo) AddWords(*verdict.memo, verdict.words);
  EndFile(rules);
}

void VerdictCacheWriter::AddFrom(VerdictCache& cache, std::uint32_t file,
                                 absl::FunctionRef<spelling::WordMemo*(std::uint64_t)> get_memo) {
  const std::uint64_t rules = cache.verdicts_[file].rules;
  if (!cache.IsCurrent(file, [&] { return get_memo(rules); })) return AddUnchecked();
  records_ += cache.RecordOf(file);
  numbers_of_old_words_.resize(cache.words_.size(), kUnnumbered);
  for (const std::uint32_t word : cache.WordsOf(file)) {
    std::uint32_t& number = numbers_of_old_words_[word];
    if (number == kUnnumbered && cache.word_states_[word] == VerdictCache::WordState::kStillQuiet) {
      // It has been judged again, and may have read other counts.
      const spelling::CountsRead& read =
          get_memo(rules)->FindOrAddDoubtful(cache.TextOf(word))->counts_read;
      number = NewWord(cache.TextOf(word), true, read.keys, read.near);
    } else if (number == kUnnumbered) {
      number = NewWord(cache.TextOf(word), cache.words_[word].is_quiet != 0, cache.KeysOf(word),
                       cache.words_[word].near);
    }
    ListWord(number);
  }
  EndFile(rules);
}

void VerdictCacheWriter::AddWords(const spelling::WordMemo& memo,
                                  std::span<const spelling::DoubtfulWord* const> words) {
  std::vector<std::uint32_t>& numbers = numbers_by_memo_[&memo];
  numbers.resize(memo.size(), kUnnumbered);
  for (const spelling::DoubtfulWord* word : words) {
    std::uint32_t& number = numbers[word->number];
    if (number == kUnnumbered) {
      const bool is_quiet = !word->may_be_forbidden && memo.rulebook().IsQuiet(word->evidence);
      number = NewWord(word->text, is_quiet, word->counts_read.keys, word->counts_read.near);
    }
    ListWord(number);
  }
}

std::uint32_t VerdictCacheWriter::NewWord(std::string_view text, bool is_quiet,
                                          std::span<const std::uint32_t> keys,
                                          const spelling::NearQuery& near) {
  texts_ += text;
  keys_.insert(keys_.end(), keys.begin(), keys.end());
  words_.push_back({texts_.size(), is_quiet ? 1U : 0U, keys_.size(), near});
  last_files_.push_back(kUnnumbered);
  return words_.size() - 1;
}

void VerdictCacheWriter::ListWord(std::uint32_t word) {
  if (std::exchange(last_files_[word], verdicts_.size()) != verdicts_.size())
    words_of_files_.push_back(word);
}

void VerdictCacheWriter::EndFile(std::uint64_t rules) {
  verdicts_.push_back({rules, words_of_files_.size(), records_.size()});
}

absl::Status VerdictCacheWriter::Store(const std::string& path,
                                       const workspace::FileList& list) const {
  return workspace::StoreCacheFile(path, CacheVersion(), [&](ByteSink sink) {
    PackArray(std::span(&scale_, 1), sink);
    PackArray(verdicts_, sink);
    PackArray(words_of_files_, sink);
    PackArray(records_, sink);
    PackArray(words_, sink);
    PackArray(texts_, sink);
    PackArray(keys_, sink);
    const workspace::Segment& first = *list.segments().front();
    const bool is_merged = list.segments().size() == 1 &&
                           first.files().size() == verdicts_.size() && first.blocks().empty();
    if (!is_merged)
      return workspace::SegmentBuilder::Merge(list, workspace::IndexParts::kWordCounts).Write(sink);
    sink(first.bytes());
    return absl::OkStatus();
  });
}

}  // namespace nearmiss::engine

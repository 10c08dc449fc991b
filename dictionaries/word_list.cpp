#include "dictionaries/word_list.h"

#include <algorithm>

#include <mutex>
#include "core/index/near_lookup.h"
#include "core/index/string_lookup.h"
#include "core/index/term_table.h"
#include "core/text/normalize.h"
#include "core/text/strings.h"
#include "core/text/unicode.h"
#include "core/text/utf8.h"
#include "core/text/words.h"

namespace nearmiss::dictionaries {
namespace {

bool HasLetterOf(CharClass type, std::string_view word) {
  return std::ranges::any_of(DecodeUtf8(word), [&](char32_t c) { return Classify(c) == type; });
}

// `word` is the entry or one of its pieces, in some case.
bool CoversCaseOf(const WordEntry& entry, std::string_view word) {
  if (entry.case_rule == CaseRule::kAny) return true;
  if (entry.case_rule == CaseRule::kKeepCapitals &&
      !(HasLetterOf(CharClass::kUpper, entry.word) && HasLetterOf(CharClass::kLower, word))) {
    return true;
  }
  return NormalKey(entry.word, Case::kRespect).find(NormalKey(word, Case::kRespect)) !=
         std::string::npos;
}

// The names in a normalised phrase: "fooz" and "bar_z" for "fooz-bar_z".
std::vector<std::string_view> PhrasePieces(std::string_view phrase) {
  std::vector<std::string_view> pieces;
  std::size_t begin = 0;
  for (std::size_t at = 0; at < phrase.size();) {
    const std::size_t end = at;
    const char32_t character = DecodeNext(phrase, at);
    if (IsIdentifierCharacter(character) || character == U'\'') continue;
    if (end > begin) pieces.push_back(phrase.substr(begin, end - begin));
    begin = at;
  }
  if (begin < phrase.size()) pieces.push_back(phrase.substr(begin));
  return pieces;
}

}  // namespace

class WordList::Index {
 public:
  // One way in which an entry leads to a key.
  struct Use {
    std::uint32_t key;
    std::uint32_t entry;
    bool covers;          // For Find.
    bool accepts;         // For FindAccepting.
    std::uint32_t begin;  // Of the spelling, in the entry.
    std::uint32_t end;
  };

  [[nodiscard]] bool is_built() const { return !starts_.empty(); }

  void BuildOnce(std::span<const WordEntry> entries) {
    std::call_once(once_, [&] { Build(entries); });
  }

  [[nodiscard]] const FlatSuffixTree& tree() const { return tree_; }
  [[nodiscard]] std::span<const std::uint32_t> lookup() const { return lookup_; }

  // In the order of the entries.
  [[nodiscard]] std::span<const Use> UsesOf(std::uint32_t key) const {
    return std::span(uses_).subspan(starts_[key], starts_[key + 1] - starts_[key]);
  }

  [[nodiscard]] std::span<const Use> UsesOf(std::string_view key) const {
    const std::optional<std::uint32_t> number = LookUpString(tree_, lookup_, key);
    return number ? UsesOf(*number) : std::span<const Use>();
  }

 private:
  void Build(std::span<const WordEntry> entries) {
    TermTable keys;
    for (std::uint32_t number = 0; number < entries.size(); ++number)
      AddUses(entries[number], number, keys);
    std::ranges::stable_sort(uses_, {}, &Use::key);
    std::vector<std::string_view> strings;
    for (std::uint32_t use = 0; use < uses_.size(); ++use) {
      if (uses_[use].key < starts_.size()) continue;
      strings.push_back(keys.Term(uses_[use].key));
      starts_.push_back(use);
    }
    starts_.push_back(uses_.size());
    lookup_ = BuildStringLookup(strings);
    tree_bytes_ = FlatSuffixTree::Build(strings);
    tree_ = FlatSuffixTree::View(tree_bytes_).value();
  }

  void AddUses(const WordEntry& entry, std::uint32_t number, TermTable& keys) {
    const auto add = [&](std::string_view key, bool covers, bool accepts, Span spelling) {
      if (key.empty()) return;
      uses_.push_back({keys.Intern(key), number, covers, accepts,
                       static_cast<std::uint32_t>(spelling.begin),
                       static_cast<std::uint32_t>(spelling.end)});
    };
    const std::string key = NormalKey(entry.word);
    const bool accepts = !entry.is_forbidden && entry.case_rule == CaseRule::kAny;
    add(key, true, accepts, {0, entry.word.size()});
    if (entry.is_forbidden) return;
    for (const std::string_view piece : PhrasePieces(key)) {
      if (piece != key) add(piece, true, false, {});
    }
    if (!accepts) return;
    for (WordSplitter splitter(entry.word); const std::optional<Word> part = splitter.Next();) {
      if (part->span.size() < entry.word.size())
        add(NormalKey(part->span.In(entry.word)), false, true, part->span);
    }
  }

  std::once_flag once_;
  std::string tree_bytes_;
  FlatSuffixTree tree_;
  std::vector<std::uint32_t> lookup_;
  std::vector<Use> uses_;              // By key.
  std::vector<std::uint32_t> starts_;  // Of each key's uses.
};

WordList::WordList(std::string source)
    : source_(std::move(source)), index_(std::make_unique<Index>()) {}
WordList::WordList(WordList&&) noexcept = default;
WordList::~WordList() = default;

const WordList::Index& WordList::index() const {
  index_->BuildOnce(entries_);
  return *index_;
}

void WordList::Add(WordEntry entry) {
  const auto has_same_key = [&](const std::string& other) {
    return NormalKey(other) == NormalKey(entry.word);
  };
  if (std::ranges::any_of(entry.corrections, has_same_key)) entry.case_rule = CaseRule::kExact;
  entries_.push_back(std::move(entry));
  if (index_->is_built()) index_ = std::make_unique<Index>();
}

const WordEntry* WordList::Find(std::string_view word, std::string_view key) const {
  const std::span<const Index::Use> uses = index().UsesOf(key);
  for (auto use = uses.rbegin(); use != uses.rend(); ++use) {
    if (use->covers && CoversCaseOf(entries_[use->entry], word)) return &entries_[use->entry];
  }
  return nullptr;
}

const WordEntry* WordList::FindAccepting(std::string_view key) const {
  const std::span<const Index::Use> uses = index().UsesOf(key);
  const auto use = std::ranges::find_if(uses, &Index::Use::accepts);
  return use == uses.end() ? nullptr : &entries_[use->entry];
}

void WordList::ForEachAcceptedNear(
    std::string_view key, std::size_t max_edits,
    absl::FunctionRef<void(std::string_view, std::string)> visit) const {
  const Index& keys = index();
  LookUpStringsNear(
      keys.tree(), keys.lookup(), key, max_edits, [&](std::uint32_t near, std::size_t) {
        const std::span<const Index::Use> uses = keys.UsesOf(near);
        const auto use = std::ranges::find_if(uses, &Index::Use::accepts);
        if (use == uses.end()) return;
        const std::string_view spelling = Span{use->begin, use->end}.In(entries_[use->entry].word);
        visit(keys.tree().String(near), NormalKey(spelling, Case::kRespect));
      });
}

}  // namespace nearmiss::dictionaries

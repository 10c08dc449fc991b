#include "server/spelling/sentences/hints.h"

#include <algorithm>
#include <cstring>
#include <tuple>

#include "core/text/normalize.h"
#include "dictionaries/english/embedded.h"
#include "server/base/ascii.h"
#include "server/spelling/sentences/tokens.h"
#include "server/syntax/names/name_uses.h"

namespace nearmiss::spelling {
namespace {

// Fewer words in a row are mostly code.
constexpr std::size_t kLeastWordsOfRun = 3;
// Log-odds of a mistake, in tenths, by the classes of a word and its two neighbours. The network
// seldom finds one where they are lower.
constexpr int kLeastOddsOfHint = -70;
// The most that a word's affinities to its two neighbours often add up to.
constexpr int kHighAffinity = 40;

// The log-odds of the likeliest confusion, between neighbours of these classes.
int OddsByClasses(const dictionaries::KeyFacts& facts, std::uint8_t before, std::uint8_t after) {
  const dictionaries::SentenceModel& model = dictionaries::EnglishSentences();
  const auto affinity_of = [&](std::uint8_t own) {
    return (*model.affinities)[before][own] + (*model.affinities)[own][after];
  };
  int best = INT16_MIN;
  for (const dictionaries::Confusion& confusion : model.ConfusionsOf(facts))
    best = std::max(best, confusion.log_odds + affinity_of(confusion.meant_class));
  return best;
}

// Whether the two have the same length, and the same first and last letter in either case.
bool MayRepeat(std::string_view text, const syntax::ScannedWord& a, const syntax::ScannedWord& b) {
  constexpr int kCaseBit = 0x20;
  return a.size == b.size && ((a.first ^ b.first) & ~kCaseBit) == 0 &&
         ((text[a.end() - 1] ^ text[b.end() - 1]) & ~kCaseBit) == 0;
}

// Visits each backtick, and each "()" that does not end a statement.
template <typename Visit>
void ForEachMarkOfMention(std::string_view text, Visit visit) {
  for (std::size_t at = text.find('`'); at != text.npos; at = text.find('`', at + 1)) visit(at);
  // Eight bytes at a time. A search for either bracket would stop on nearly every line of code.
  constexpr std::uint64_t kOnes = 0x0101010101010101;
  for (std::size_t at = 0; at < text.size(); at += sizeof kOnes) {
    if (at + sizeof kOnes < text.size()) {
      std::uint64_t first = 0;
      std::uint64_t second = 0;
      std::memcpy(&first, &text[at], sizeof first);
      std::memcpy(&second, &text[at + 1], sizeof second);
      const std::uint64_t unlike = (first ^ kOnes * '(') | (second ^ kOnes * ')');
      if (((unlike - kOnes) & ~unlike & kOnes << 7) == 0) continue;
    }
    for (std::size_t i = at; i < at + sizeof kOnes; ++i) {
      if (base::ascii::HasAt(text, i, "()") && base::ascii::At(text, i + 2) != ';') visit(i);
    }
  }
}

}  // namespace

HintFinder::HintFinder(syntax::WordScanner& scanner)
    : scanner_(scanner), edge_class_(dictionaries::EnglishSentences().Find("<edge>")->word_class) {}

HintFinder::Profile HintFinder::LearnProfile(const syntax::ScannedWord& word) {
  Profile& profile = profiles_[word.number];
  const dictionaries::SentenceModel& model = dictionaries::EnglishSentences();
  const std::string_view written = scanner_.Word(word.number);
  const dictionaries::KeyFacts* facts = model.Find(NormalKey(written));
  const bool is_token = facts != nullptr && facts->token != dictionaries::KeyFacts::kNoToken;
  profile = {true, (is_token ? facts : model.Find(StandInFor(written)))->word_class};
  if (facts != nullptr && facts->confusion_count > 0 && base::ascii::IsLower(written.back())) {
    profile.good_affinity = static_cast<std::int16_t>(model.ConfusionsOf(*facts).front().log_odds +
                                                      kHighAffinity - kLeastOddsOfHint);
    profile.key = facts - model.keys.data();
  }
  return profile;
}

// The words have single spaces between them.
void HintFinder::ReadRun(std::span<const syntax::ScannedWord> run) {
  const dictionaries::SentenceModel& model = dictionaries::EnglishSentences();
  const dictionaries::SentenceModel::Affinities& affinities = *model.affinities;
  std::uint8_t previous_class = edge_class_;
  Profile own = ProfileOf(run[0]);
  auto to_previous = affinities[edge_class_][own.word_class];
  for (std::size_t i = 0; i < run.size(); ++i) {
    const Profile next = i + 1 < run.size() ? ProfileOf(run[i + 1]) : Profile{true, edge_class_};
    const auto to_next = affinities[own.word_class][next.word_class];
    const int affinity = to_previous + to_next;
    if (affinity < own.good_affinity &&
        OddsByClasses(model.keys[own.key], previous_class, next.word_class) - affinity >=
            kLeastOddsOfHint) {
      hints_.push_back({run[i].begin, run[i].size});
    }
    previous_class = own.word_class;
    own = next;
    to_previous = to_next;
  }
}

// The word has one or two letters, and starts with an `a`.
bool HintFinder::IsDoubtfulArticle(const syntax::ScannedText& scanned, std::size_t index) {
  using Sound = dictionaries::FirstSound::Kind;
  const std::string_view text = scanned.text;
  const syntax::ScannedWord& word = scanned.words[index];
  const bool is_an = word.size == 2;
  if ((is_an && text[word.begin + 1] != 'n') ||
      !base::ascii::IsOneOf(base::ascii::At(text, word.end()), " \r\n"))
    return false;
  if (index + 1 == scanned.words.size()) return true;
  const syntax::ScannedWord& next = scanned.words[index + 1];
  if (!next.is_plain || text[next.begin - 1] == '@') return true;
  std::optional<Sound>& sound = sounds_[next.number];
  if (!sound) sound = dictionaries::FirstSoundOf(scanner_.Word(next.number)).kind;
  return *sound == (is_an ? Sound::kConsonant : Sound::kVowel);
}

void HintFinder::AddMention(std::string_view text, std::size_t end) {
  const Span name{base::ascii::SkipBackWhile(text, end, base::ascii::IsName), end};
  if (!syntax::IsCountedName(name.In(text))) return;
  hints_.push_back({static_cast<std::uint32_t>(name.begin), static_cast<std::uint8_t>(name.size()),
                    Hint::Kind::kMention});
}

std::span<const Hint> HintFinder::Find(const syntax::ScannedText& scanned) {
  const std::string_view text = scanned.text;
  const std::span<const syntax::ScannedWord> words = scanned.words;
  hints_.clear();
  profiles_.resize(scanner_.word_count());
  sounds_.resize(scanner_.word_count());
  if (pairs_.size() <= words.size()) {
    pairs_.resize(2 * words.size() + 1);
    articles_.resize(pairs_.size());
    twins_.resize(pairs_.size());
  }

  // Without a branch: each word that a space joins to the one before it, each that may be an
  // article, and each that is as long as the one before it.
  std::uint32_t* pairs_end = pairs_.data();
  std::uint32_t* articles_end = articles_.data();
  std::uint32_t* twins_end = twins_.data();
  std::uint32_t after_space = UINT32_MAX;
  // Of the last word, if a space or a line end follows it.
  std::uint32_t open_size = 0;
  for (std::uint32_t i = 0; i < words.size(); ++i) {
    const syntax::ScannedWord word = words[i];
    const std::uint32_t is_alone = static_cast<std::uint32_t>(word.is_code) ^ 1;
    *pairs_end = i;
    pairs_end += is_alone & static_cast<std::uint32_t>(word.begin == after_space);
    after_space =
        (word.end() + 1) | ((is_alone & static_cast<std::uint32_t>(word.next == ' ')) - 1);
    *articles_end = i;
    articles_end += is_alone & static_cast<std::uint32_t>(word.size <= 2) &
                    static_cast<std::uint32_t>((word.first | 0x20) == 'a');
    *twins_end = i;
    twins_end += static_cast<std::uint32_t>(word.size == open_size);
    open_size =
        word.size &
        -(is_alone & static_cast<std::uint32_t>(static_cast<unsigned char>(word.next) <= ' '));
  }
  for (const std::uint32_t* pair = pairs_.data(); pair != pairs_end;) {
    const std::uint32_t first = *pair - 1;
    std::size_t count = 1;
    for (; pair != pairs_end && *pair == first + count; ++pair) ++count;
    if (count >= kLeastWordsOfRun) ReadRun(words.subspan(first, count));
  }
  const auto add_pair = [&](std::uint32_t i) {
    hints_.push_back({words[i].begin, words[i].size, Hint::Kind::kPair});
  };
  for (const std::uint32_t i : std::span(articles_.data(), articles_end)) {
    if (IsDoubtfulArticle(scanned, i)) add_pair(i);
  }
  // The first word may repeat one before this text.
  if (!words.empty()) add_pair(0);
  for (const std::uint32_t i : std::span(twins_.data(), twins_end)) {
    if (MayRepeat(text, words[i - 1], words[i])) add_pair(i);
  }
  ForEachMarkOfMention(text, [&](std::size_t at) { AddMention(text, at); });

  const auto order = [](const Hint& hint) { return std::tuple(hint.begin, hint.kind); };
  std::ranges::sort(hints_, {}, order);
  hints_.erase(std::ranges::unique(hints_, {}, &Hint::begin).begin(), hints_.end());
  hints_.push_back(kEnd);
  return hints_;
}

}  // namespace nearmiss::spelling

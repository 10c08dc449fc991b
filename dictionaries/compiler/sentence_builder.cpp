#include "dictionaries/compiler/sentence_builder.h"

#include <algorithm>
#include <bit>
#include <cmath>
#include <map>
#include <tuple>
#include <vector>

#include "absl/strings/numbers.h"
#include "core/index/near_lookup.h"
#include "core/text/strings.h"
#include "core/text/utf8.h"
#include "dictionaries/compiler/sources.h"
#include "dictionaries/sentences/sentence_model.h"
#include "dictionaries/slips/slip_meter.h"

namespace nearmiss::dictionaries {
namespace {

// The logarithm of how often a word is mistyped and the mistake stays.
constexpr double kLogRateOfSlips = -6.2;
constexpr double kMostCostOfHomophone = 4;
constexpr double kLeastLogOdds = -13;
constexpr std::size_t kMostConfusions = 4;
// The least share that a word is taken to have, whatever the corpus says.
constexpr double kLeastLogShare = -17;

std::int16_t Stored(double logarithm) {
  return static_cast<std::int16_t>(std::round(logarithm / kLogUnit));
}

// Whether the longer is the shorter with the ending of a plural, a past or a possessive. Telling
// those apart takes more of a sentence than the model reads.
bool DifferInEnding(std::string_view a, std::string_view b) {
  const auto stem_of = [](std::string_view word) {
    for (const std::string_view ending : {"'s", "s", "d", "r", "n"}) {
      if (word.size() > ending.size() + 2 && word.ends_with(ending))
        return word.substr(0, word.size() - ending.size());
    }
    return word;
  };
  return stem_of(a) == b || a == stem_of(b) || stem_of(a) == stem_of(b);
}

class SentenceBuilder {
 public:
  SentenceBuilder(const std::string& english, const Lexicon& lexicon)
      : english_(english), lexicon_(lexicon) {
    ReadTokens();
    ReadHabits();
    for (std::uint32_t word = 0; word < lexicon.entries.size(); ++word) {
      if (!lexicon.Pronunciation(word).empty())
        homophones_[lexicon.Pronunciation(word)].push_back(word);
    }
  }

  std::string Build() && {
    for (std::uint32_t word = 0; word < lexicon_.entries.size(); ++word) {
      const std::string_view key = lexicon_.words.String(word);
      if (key.size() > 2 && lexicon_.entries[word].capitals == 0 && IsAscii(key))
        AddConfusions(std::string(key), lexicon_.Pronunciation(word));
    }
    // No dictionary judges words of two letters, so any may be a slip.
    for (char first = 'a'; first <= 'z'; ++first) {
      for (char second = 'a'; second <= 'z'; ++second) AddConfusions({first, second}, "");
    }
    std::string bytes;
    Pack([&](std::string_view piece) { bytes += piece; });
    if (const auto model = SentenceModel::View(bytes); !model.ok())
      Die(Concat(english_, "/corpus/network.bin: ", model.status().message()));
    return bytes;
  }

 private:
  void ReadTokens() {
    const std::vector<TableRow> rows = ReadTable(english_ + "/corpus/tokens.tsv", 2);
    double total = 0;
    for (const TableRow& row : rows) total += row.numbers[0];
    for (const auto& [key, numbers] : rows) {
      numbers_[key] = keys_.size();
      keys_.push_back({.word_class = static_cast<std::uint8_t>(numbers[1]),
                       .token = static_cast<TokenNumber>(keys_.size())});
      token_starts_.push_back(token_keys_.append(key).size());
      log_shares_.push_back(Stored(std::log(numbers[0] / total)));
    }
  }

  void ReadHabits() {
    const std::string path = english_ + "/confusions.txt";
    for (const std::vector<std::string>& line : ReadWordGroups(path)) {
      if (line.empty()) continue;
      int uses = 0;
      if (!absl::SimpleAtoi(line[0], &uses) || uses < 1 || line.size() < 3)
        Die(Concat(path, ": expected a number and two words, but a line starts with ", line[0]));
      for (const std::string& typed : std::span(line).subspan(1)) {
        for (const std::string& meant : std::span(line).subspan(1))
          habits_[typed][meant] = -std::log(uses);
      }
    }
  }

  [[nodiscard]] std::optional<TokenNumber> TokenOf(const std::string& key) const {
    const auto found = numbers_.find(key);
    if (found == numbers_.end() || found->second >= log_shares_.size()) return std::nullopt;
    return found->second;
  }

  // The words that may be meant by the key, each with the logarithm of how often it is so typed.
  [[nodiscard]] std::map<std::string, double> MistakesFor(const std::string& typed,
                                                          std::string_view pronunciation) const {
    std::map<std::string, double> rates;
    const SlipMeter meter(typed);
    const auto add = [&](std::uint32_t word, double most_cost) {
      const std::string_view meant = lexicon_.words.String(word);
      const LexiconEntry& entry = lexicon_.entries[word];
      if (entry.capitals != 0 || entry.level == kTermLevel || entry.varieties != kAnyVariety ||
          (meant.size() == 1 && meant != "a") || DifferInEnding(typed, meant)) {
        return;
      }
      rates[std::string(meant)] = kLogRateOfSlips - std::min<double>(meter.Cost(meant), most_cost);
    };
    LookUpStringsNear(lexicon_.words, lexicon_.word_lookup, typed, 1,
                      [&](std::uint32_t word, std::size_t) { add(word, INFINITY); });
    if (const auto found = homophones_.find(pronunciation); found != homophones_.end()) {
      for (const std::uint32_t word : found->second) add(word, kMostCostOfHomophone);
    }
    if (const auto found = habits_.find(typed); found != habits_.end()) {
      for (const auto& [meant, log_rate] : found->second) rates[meant] = log_rate;
    }
    rates.erase(typed);
    // The sound of the next word decides between the two articles.
    if (typed == "an") rates.erase("a");
    return rates;
  }

  void AddConfusions(const std::string& typed, std::string_view pronunciation) {
    const std::optional<TokenNumber> own = TokenOf(typed);
    const double log_share = own ? log_shares_[*own] * double{kLogUnit} : kLeastLogShare;
    const auto habits = habits_.find(typed);
    std::vector<Confusion> found;
    for (const auto& [meant, log_rate] : MistakesFor(typed, pronunciation)) {
      const std::optional<TokenNumber> token = TokenOf(meant);
      if (!token) continue;
      const double log_odds = log_rate + log_shares_[*token] * double{kLogUnit} - log_share;
      const bool is_habit = habits != habits_.end() && habits->second.contains(meant);
      if (log_odds >= kLeastLogOdds)
        found.push_back({*token, Stored(log_odds), keys_[*token].word_class, is_habit});
    }
    if (found.empty()) return;
    std::ranges::sort(found, {},
                      [](const Confusion& each) { return std::tuple(-each.log_odds, each.meant); });
    found.resize(std::min(found.size(), kMostConfusions));
    const auto [number, is_new] = numbers_.try_emplace(typed, keys_.size());
    if (is_new) keys_.emplace_back();
    keys_[number->second].confusions_begin = confusions_.size();
    keys_[number->second].confusion_count = found.size();
    confusions_.insert(confusions_.end(), found.begin(), found.end());
  }

  void Pack(ByteSink sink) const {
    NumberTable::Builder numbers(numbers_.size());
    for (const auto& [key, number] : numbers_) numbers.Or(key, number + 1);
    PackArray(numbers.slots(), sink);
    PackArray(keys_, sink);
    PackArray(confusions_, sink);
    PackArray(token_starts_, sink);
    PackArray(token_keys_, sink);
    PackArray(log_shares_, sink);
    const std::vector<TableRow> rows = ReadTable(english_ + "/corpus/articles.tsv", 2);
    NumberTable::Builder articles(rows.size());
    for (const auto& [key, sources] : rows) {
      articles.Or(key,
                  std::bit_cast<std::uint32_t>(ArticleUse{static_cast<std::uint16_t>(sources[0]),
                                                          static_cast<std::uint16_t>(sources[1])}));
    }
    PackArray(articles.slots(), sink);
    PackArray(ReadWhole(english_ + "/corpus/network.bin"), sink);
  }

  const std::string& english_;
  const Lexicon& lexicon_;
  std::map<std::string, std::map<std::string, double>> habits_;
  std::map<std::string_view, std::vector<std::uint32_t>> homophones_;

  std::map<std::string, std::uint32_t> numbers_;
  std::vector<KeyFacts> keys_;
  std::vector<Confusion> confusions_;
  std::vector<std::uint32_t> token_starts_{0};
  std::string token_keys_;
  std::vector<std::int16_t> log_shares_;
};

}  // namespace

std::string BuildSentenceModel(const std::string& english, const Lexicon& lexicon) {
  return SentenceBuilder(english, lexicon).Build();
}

}  // namespace nearmiss::dictionaries

#include "dictionaries/english/near_words.h"

#include <algorithm>
#include <array>
#include <cstddef>
#include <utility>

#include "core/distance/bit_column.h"
#include "core/index/near_lookup.h"
#include "core/text/utf8.h"
#include "dictionaries/lexicon/letters.h"

namespace nearmiss::dictionaries {
namespace {

constexpr std::size_t kMaxLettersToSearch = 40;
// A long word is recognisable through two edits, and few words sound nearly like it.
constexpr std::size_t kLongWord = 8;
constexpr std::size_t kLongSound = 5;

struct Budget {
  std::size_t words;      // That are kept, beyond those within one edit.
  std::size_t per_sound;  // The commonest words of a sound that are looked at.
};
constexpr Budget kQuickBudget{6, 24};
constexpr Budget kThoroughBudget{48, 200};

// A short key is one edit from dozens of words, of which the rare ones never win.
constexpr std::size_t kMaxQuickNeighbours = 12;

// A rough cost, in the lexicon's unit, by which words are picked for the exact measure.
constexpr int kRoughEdit = 32;
constexpr int kRoughWrongSound = 20;
constexpr int kRoughFirstLetter = 20;

class Shortlist {
 public:
  Shortlist(const Lexicon& lexicon, std::u32string_view letters)
      : lexicon_(lexicon), letters_(letters) {
    offers_.reserve(kQuickBudget.per_sound);
  }

  // The word is measured later, so that the waits for memory overlap.
  void Offer(std::uint32_t word, std::size_t wrong_sounds) {
    __builtin_prefetch(lexicon_.words.String(word).data());
    offers_.emplace_back(kRoughWrongSound * wrong_sounds + lexicon_.entries[word].rarity, word);
  }

  void OfferSounds(std::string_view sound, std::size_t max_edits, std::size_t per_sound) {
    LookUpStringsNear(lexicon_.sounds, lexicon_.sound_lookup, sound, max_edits,
                      [&](std::uint32_t near, std::size_t edits) {
                        const std::span<const std::uint32_t> words = lexicon_.WordsOfSound(near);
                        const std::size_t limit = edits == 0 ? per_sound : per_sound / 8;
                        for (const std::uint32_t word : words.first(std::min(words.size(), limit)))
                          Offer(word, edits);
                      });
  }

  void AppendBest(std::size_t count, std::vector<std::uint32_t>& words) {
    if (count < offers_.size()) {
      const PositionMasks masks(letters_);
      for (auto& [cost, word] : offers_) {
        const std::string_view key = lexicon_.words.String(word);
        const bool starts_alike = static_cast<char32_t>(key[0]) == letters_[0];
        cost += kRoughEdit * EditsTo(key, masks) + (starts_alike ? 0 : kRoughFirstLetter);
      }
      std::ranges::nth_element(offers_, offers_.begin() + count);
    }
    count = std::min(count, offers_.size());
    for (std::size_t i = 0; i < count; ++i) words.push_back(offers_[i].second);
  }

 private:
  // Counts a character of several bytes as several.
  [[nodiscard]] std::size_t EditsTo(std::string_view key, const PositionMasks& masks) const {
    BitColumn column;
    std::size_t edits = letters_.size();
    for (const char byte : key) {
      BitColumn::Carry carry{.rise = 1};
      column.Advance(*masks.Of(static_cast<unsigned char>(byte)), true, carry, letters_.size() - 1);
      edits += carry.rise - carry.fall;
    }
    return edits;
  }

  const Lexicon& lexicon_;
  std::u32string_view letters_;
  std::vector<std::pair<std::size_t, std::uint32_t>> offers_;  // Rough cost and word.
};

}  // namespace

std::vector<std::uint32_t> NearWords(const Lexicon& lexicon, std::string_view key, Effort effort) {
  const std::u32string letters = DecodeUtf8(key);
  if (letters.empty() || letters.size() > kMaxLettersToSearch) return {};
  const bool is_thorough = effort == Effort::kThorough;
  const Budget budget = is_thorough ? kThoroughBudget : kQuickBudget;

  std::vector<std::uint32_t> words;
  words.reserve(2 * kMaxQuickNeighbours);
  Shortlist shortlist(lexicon, letters);
  LookUpStringsNear(lexicon.words, lexicon.word_lookup, key, is_thorough ? 2 : 1,
                    [&](std::uint32_t word, std::size_t edits) {
                      if (edits <= 1) {
                        words.push_back(word);
                      } else {
                        shortlist.Offer(word, 1);
                      }
                    });

  if (!is_thorough && words.size() > kMaxQuickNeighbours) {
    std::ranges::sort(words, {}, [&](std::uint32_t word) {
      return std::pair(lexicon.entries[word].rarity, word);
    });
    words.resize(kMaxQuickNeighbours);
  }

  const std::string sound = SoundKey(key);
  const bool is_long = letters.size() >= kLongWord && sound.size() >= kLongSound;
  const std::size_t wrong_sounds = (is_thorough ? 1 : 0) + (is_long && words.empty() ? 1 : 0);
  if (!sound.empty()) shortlist.OfferSounds(sound, wrong_sounds, budget.per_sound);
  shortlist.AppendBest(budget.words, words);

  std::ranges::sort(words);
  words.erase(std::unique(words.begin(), words.end()), words.end());
  return words;
}

void ForEachLongSlip(std::string_view key,
                     absl::FunctionRef<void(const std::string&, float)> visit) {
  constexpr std::size_t kLeastLetters = 5;
  constexpr float kMovedLetter = 5.5;
  constexpr float kLostSyllable = 3;
  constexpr std::array<std::array<std::size_t, 3>, 3> kOrders = {{{1, 2, 0}, {2, 0, 1}, {2, 1, 0}}};
  if (key.size() < kLeastLetters || key.size() > kMaxLettersToSearch || !IsAscii(key)) return;
  std::string other;
  for (std::size_t at = 1; at + 3 <= key.size(); ++at) {
    visit(other.assign(key).insert(at, key.substr(at, 2)), kLostSyllable);
    other = key;
    for (const std::array<std::size_t, 3>& order : kOrders) {
      for (std::size_t i = 0; i < order.size(); ++i) other[at + i] = key[at + order[i]];
      visit(other, kMovedLetter);
    }
  }
}

}  // namespace nearmiss::dictionaries

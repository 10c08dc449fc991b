#include "tools/spelling/made_typos.h"

#include <utility>

#include "absl/strings/ascii.h"
#include "core/text/normalize.h"
#include "core/text/utf8.h"

namespace nearmiss::tools {
namespace {

constexpr std::uint64_t kMinCountOfTerm = 16;
constexpr std::size_t kTyposPerCopiedOne = 6;
constexpr std::size_t kLettersOfTellingWord = 8;
constexpr std::size_t kMostDoublingsOfCopies = 8;

// Swaps, drops, doubles or replaces a letter. Only a doubling may be of the first.
std::string Mistype(std::string word, std::mt19937& random) {
  constexpr std::string_view kKeys = "qwertyuiopasdfghjklzxcvbnm";
  const std::size_t at = 1 + random() % (word.size() - 2);
  switch (random() % (word.size() < 5 ? 3 : 6)) {
    case 0:
    case 1:
      std::swap(word[at], word[at + 1]);
      return word;
    case 2:
      return word.insert(
          at, 1, absl::ascii_islower(word[at]) ? absl::ascii_tolower(word[at - 1]) : word[at - 1]);
    case 3:
    case 4:
      return word.erase(at, 1);
    default:
      const char near = kKeys[(kKeys.find(absl::ascii_tolower(word[at])) + 1) % kKeys.size()];
      word[at] = absl::ascii_isupper(word[at]) ? absl::ascii_toupper(near) : near;
      return word;
  }
}

}  // namespace

std::optional<MadeTypo> MadeTypo::Of(std::string_view meant, bool is_right, bool in_compound,
                                     const workspace::Vocabulary& vocabulary,
                                     std::mt19937& random) {
  const bool is_term =
      meant.size() > 5 && vocabulary.Usage(NormalKey(meant)).count >= kMinCountOfTerm;
  if (!IsAscii(meant) || !(is_right || is_term)) return std::nullopt;
  MadeTypo typo;
  typo.rest_ = &vocabulary;
  typo.word_ = meant;
  if (std::erase(typo.word_, ' ') == 0) typo.word_ = Mistype(typo.word_, random);
  typo.key_ = NormalKey(typo.word_);
  if (vocabulary.Usage(typo.key_).count > 0) return std::nullopt;
  // A misspelt name is repeated wherever it is used.
  // Short words with a swap or a lost letter are mostly names in their own right.
  const bool is_telling = meant.size() >= kLettersOfTellingWord || typo.word_.size() > meant.size();
  const bool is_copied = is_telling && random() % kTyposPerCopiedOne == 0;
  const std::uint64_t most_copies = std::uint64_t{2}
                                    << random() % (in_compound ? kMostDoublingsOfCopies : 3);
  const std::uint64_t copies = is_copied ? 1 + random() % most_copies : 1;
  const std::uint64_t files =
      1 + random() % std::min(in_compound ? 1 + copies / 4 : copies, vocabulary.Total().files);
  typo.usage_ = {copies, files, in_compound ? copies : 0};
  return typo;
}

}  // namespace nearmiss::tools

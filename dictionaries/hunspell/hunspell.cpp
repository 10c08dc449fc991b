#include "dictionaries/hunspell/hunspell.h"

#include <unicode/uscript.h>

#include <algorithm>
#include <fstream>
#include <future>
#include <map>
#include <mutex>
#include <nuspell/dictionary.hxx>
#include <optional>
#include <sstream>
#include <tuple>

#include "absl/container/flat_hash_set.h"
#include "absl/strings/str_split.h"
#include "core/text/normalize.h"
#include "core/text/strings.h"
#include "core/text/unicode.h"
#include "core/text/utf8.h"
#include "dictionaries/hunspell/finder.h"
#include "dictionaries/hunspell/form_graph.h"
#include "dictionaries/locale_tag.h"

// Nuspell decides what is a word. Its own suggestions take a tenth of a second each, so candidates
// come from a FormGraph.
namespace nearmiss::dictionaries {
namespace {

constexpr std::size_t kMaxDictionaryBytes = std::size_t{256} << 20;
constexpr std::size_t kMaxWordLetters = 100;
// How many forms Nuspell is asked about, nearest and commonest first.
constexpr std::size_t kQuickConfirmations = 100;
constexpr std::size_t kThoroughConfirmations = 300;
constexpr std::size_t kMinLettersForTwoEdits = 4;
constexpr std::size_t kMinLettersForThreeEdits = 8;
constexpr float kRarityOfTwoWords = 17;
constexpr float kSlipOfListedMistake = 4;
constexpr float kSlipOfSpeltOutLetter = 1;  // "ss" for "ß", "ue" for "ü", "oe" for "œ".
// A script is the language's if one stem in this many starts with a letter of it.
constexpr std::size_t kStemsPerScript = 20;

UScriptCode ScriptOf(char32_t letter) {
  UErrorCode error = U_ZERO_ERROR;
  return uscript_getScript(static_cast<UChar32>(letter), &error);
}

// What is learnt from the stems and affixes, beside what Nuspell holds.
struct Morphology {
  Morphology(std::string_view aff, std::string_view dic) : affixes(aff), forms(affixes) {
    affixes.ForEachStem(dic, [&](const Morpheme& stem) {
      forms.AddStem(stem, affixes.AllowsCompounds(stem.flags));
      ++stem_count;
      ++stems_by_script[ScriptOf(stem.text.front())];
      if (stem.text.find(U'-', 1) >= stem.text.size() - 1) return;
      const std::string key = NormalKey(EncodeUtf8(stem.text));
      for (const auto piece : absl::StrSplit(key, '-')) hyphenated_pieces.emplace(piece);
    });
  }

  AffixFile affixes;
  FormGraph forms;
  std::size_t stem_count = 0;
  std::map<UScriptCode, std::size_t> stems_by_script;
  absl::flat_hash_set<std::string> hyphenated_pieces;
};

class HunspellLanguage final : public Language {
 public:
  // Throws if Nuspell cannot read the dictionary.
  HunspellLanguage(HunspellFiles files, const std::string& aff, const std::string& dic)
      : files_(std::move(files)) {
    auto morphology = std::async([&] { return std::make_unique<Morphology>(aff, dic); });
    std::istringstream aff_stream(aff);
    std::istringstream dic_stream(dic);
    nuspell_.load_aff_dic(aff_stream, dic_stream);
    morphology_ = morphology.get();
  }

  [[nodiscard]] std::string name() const override { return files_.name; }
  [[nodiscard]] std::string origin() const override { return files_.dic_path; }

  [[nodiscard]] Orthography orthography() const override {
    const std::string tag = LocaleTag(files_.name);
    const auto is_one_of = [&](std::initializer_list<std::string_view> languages) {
      return std::ranges::count(languages, LanguageOfTag(tag)) > 0;
    };
    return {.needs_accents = true,
            .elides = is_one_of({"ca", "co", "fr", "fur", "it", "lb", "oc", "rm", "sc", "wa"}),
            .capitalises_nouns = is_one_of({"de", "lb", "nds"})};
  }

  [[nodiscard]] bool Knows(std::string_view word) const override {
    // Words come without the dot of an abbreviation ("bzw.") and without hyphens ("Arbeits-").
    return nuspell_.spell(word) || InAnyCase(NormalCharacters(word, Case::kIgnore)) ||
           nuspell_.spell(Concat(word, ".")) || nuspell_.spell(Concat(word, "-")) ||
           morphology_->hyphenated_pieces.contains(NormalKey(word));
  }

  [[nodiscard]] bool UsesScriptOf(char32_t letter) const override {
    const UScriptCode script = ScriptOf(letter);
    const auto stems = morphology_->stems_by_script.find(script);
    return script == USCRIPT_COMMON || (stems != morphology_->stems_by_script.end() &&
                                        stems->second * kStemsPerScript >= morphology_->stem_count);
  }

  [[nodiscard]] std::vector<Candidate> Candidates(std::string_view word,
                                                  Effort effort) const override {
    const std::u32string letters = NormalCharacters(word, Case::kIgnore);
    if (letters.size() > kMaxWordLetters) return {};
    const bool is_quick = effort == Effort::kQuick;
    const std::size_t max_edits = is_quick || letters.size() < kMinLettersForTwoEdits ? 1 : 2;
    std::vector<FormGraph::Form> forms = morphology_->forms.Near(letters, 1);
    // The wider search may be cut short, so it does not replace the narrow one.
    if (max_edits > 1)
      std::ranges::move(morphology_->forms.Near(letters, max_edits), std::back_inserter(forms));
    std::vector<Candidate> candidates =
        Confirm(std::move(forms), is_quick ? kQuickConfirmations : kThoroughConfirmations);
    AddReplacements(letters, candidates);
    if (is_quick) return candidates;

    AddSplits(letters, candidates);
    if (candidates.empty() && letters.size() >= kMinLettersForThreeEdits) {
      return Confirm(morphology_->forms.Near(letters, 3), kThoroughConfirmations);
    }
    return candidates;
  }

 private:
  // The word with these case-folded letters, as the dictionary has it.
  [[nodiscard]] std::optional<Candidate> InAnyCase(std::u32string_view letters) const {
    if (letters.size() > kMaxWordLetters) return std::nullopt;
    std::vector<FormGraph::Form> forms = morphology_->forms.Near(letters, 0);
    std::erase_if(forms, [&](const auto& form) {
      return !std::ranges::equal(form.text, letters, {}, FoldCase);
    });
    std::vector<Candidate> found = Confirm(std::move(forms), kQuickConfirmations);
    return found.empty() ? std::nullopt : std::optional(std::move(found.front()));
  }

  // The dictionary's own list of common mistakes. Those of one letter for another are plain edits.
  void AddReplacements(std::u32string_view letters, std::vector<Candidate>& candidates) const {
    for (const auto& [wrong, right] : morphology_->affixes.replacements) {
      if (wrong.size() == 1 && right.size() == 1) continue;
      const bool is_spelt_out = right.size() == 1 && right[0] > 0x7F;
      for (std::size_t at = letters.find(wrong); at != letters.npos;
           at = letters.find(wrong, at + 1)) {
        auto meant = InAnyCase(std::u32string(letters).replace(at, wrong.size(), right));
        if (!meant) continue;
        meant->max_slip = is_spelt_out ? kSlipOfSpeltOutLetter : kSlipOfListedMistake;
        candidates.push_back(*std::move(meant));
      }
    }
  }

  void AddSplits(std::u32string_view letters, std::vector<Candidate>& candidates) const {
    for (std::size_t cut = 2; cut + 2 <= letters.size(); ++cut) {
      const auto first = InAnyCase(letters.substr(0, cut));
      const auto second = first ? InAnyCase(letters.substr(cut)) : std::nullopt;
      if (second) candidates.push_back({Concat(first->word, " ", second->word), kRarityOfTwoWords});
    }
  }

  // Of forms that differ only in case, the one with the fewest capitals is kept.
  [[nodiscard]] std::vector<Candidate> Confirm(std::vector<FormGraph::Form> forms,
                                               std::size_t limit) const {
    const auto order = [](const FormGraph::Form& form) {
      const auto capitals = std::ranges::count(form.text, CharClass::kUpper, Classify);
      return std::tuple(form.edits, form.rarity + static_cast<float>(capitals),
                        std::u32string_view(form.text));
    };
    std::ranges::sort(forms, {}, order);
    std::vector<Candidate> candidates;
    absl::flat_hash_set<std::string> asked;
    absl::flat_hash_set<std::string> kept_keys;
    for (const FormGraph::Form& form : forms) {
      if (asked.size() == limit) break;
      std::string word = EncodeUtf8(form.text);
      std::string key = NormalKey(word);
      if (kept_keys.contains(key) || !asked.insert(word).second || !nuspell_.spell(word)) continue;
      kept_keys.insert(std::move(key));
      candidates.push_back({std::move(word), form.rarity});
    }
    return candidates;
  }

  HunspellFiles files_;
  nuspell::Dictionary nuspell_;
  std::unique_ptr<const Morphology> morphology_;
};

std::string ReadDictionaryFile(const std::string& path) {
  const std::size_t size = std::filesystem::file_size(path);
  if (size > kMaxDictionaryBytes) {
    throw std::length_error(Concat("larger than the limit of ", kMaxDictionaryBytes >> 20, " MiB"));
  }
  std::string bytes(size, '\0');
  if (!std::ifstream(path, std::ios::binary).read(bytes.data(), std::ssize(bytes))) {
    throw std::system_error(errno, std::generic_category(), path);
  }
  return bytes;
}

}  // namespace

absl::StatusOr<std::shared_ptr<const Language>> LoadHunspell(std::string_view name) {
  const auto files = FindHunspell(name);
  if (!files.ok()) return files.status();
  static std::mutex mutex;
  // Never destroyed: freeing every word would only delay the end of the program.
  static auto& loaded = *new std::map<std::string, std::shared_ptr<const Language>>();
  const std::lock_guard lock(mutex);
  std::shared_ptr<const Language>& language = loaded[files->dic_path];
  if (language) return language;
  try {
    return language = std::make_shared<HunspellLanguage>(
               *files, ReadDictionaryFile(files->aff_path), ReadDictionaryFile(files->dic_path));
  } catch (const std::exception& error) {
    return absl::InvalidArgumentError(
        Concat(files->dic_path, ": cannot be loaded as a Hunspell dictionary: ", error.what()));
  }
}

}  // namespace nearmiss::dictionaries

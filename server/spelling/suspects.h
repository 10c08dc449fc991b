#pragma once
#include <cstdint>
#include <string_view>
#include <vector>

#include "absl/functional/function_ref.h"
#include "server/settings/settings.h"
#include "server/spelling/rules/directives.h"
#include "server/spelling/sentences/hints.h"
#include "server/syntax/lexing/lexer.h"
#include "server/syntax/words/occurrence.h"
#include "server/syntax/words/word_scanner.h"

namespace nearmiss::spelling {

struct DoubtfulWord;

// A place where a word has to be looked at in its line.
struct Suspect {
  enum class Kind : std::uint8_t { kWord, kSentence, kMention };

  [[nodiscard]] Span span() const { return {begin, std::size_t{begin} + size}; }

  DoubtfulWord* word = nullptr;
  std::uint32_t begin = 0;  // In the text that was scanned.
  std::uint8_t size = 0;
  syntax::Region region = syntax::Region::kProse;
  Kind kind = Kind::kWord;
  bool in_compound : 1 = false;
  bool is_sample : 1 = false;
  bool is_first : 1 = false;      // Of the places of its word.
  bool is_last_kept : 1 = false;  // Later places were left out; all, if `size` is 0.
};

// What is left of a text once the plainly correct words are gone.
struct Findings {
  std::vector<Suspect> suspects;
  std::vector<Directive> directives;
};

struct SuspectFilter {
  // Filters with one id must give the same answers, which the finder remembers.
  std::uint64_t id = 0;
  // Null for a word that is right wherever it stands.
  absl::FunctionRef<DoubtfulWord*(std::string_view word)> look;
  // The same for the place of a hint. Its text is the one that was scanned.
  absl::FunctionRef<DoubtfulWord*(const syntax::Occurrence&, Hint::Kind)> look_at_hint;
  settings::Scope scope = settings::Scope::kAll;
  // At most so many places of each word are kept, if it is not 0. Jargon has thousands.
  std::uint8_t max_places = 0;
  bool wants_hints = true;
};

bool IsInScope(syntax::Region region, settings::Scope scope);

// Finds the suspects among the words that ForEachOccurrence visits. It passes plain lines, and
// looks into a piece only if the scan has found a word or a hint there. For one thread.
class SuspectFinder {
 public:
  // The scanner must outlive the finder.
  explicit SuspectFinder(syntax::WordScanner& scanner) : scanner_(scanner), hints_(scanner) {}

  [[nodiscard]] syntax::WordScanner& scanner() const { return scanner_; }

  // `scanned` is the scanner's last scan, of whole lines. Reads them from `state` on, and moves it
  // past them.
  Findings Find(const syntax::ScannedText& scanned, const syntax::FileType& type,
                syntax::LexState& state, const SuspectFilter& filter);

 private:
  class Pass;

  // kCommon is a doubtful word that has come often.
  enum class Mark : std::uint8_t { kNotAsked, kDoubtful, kCommon, kCorrect };

  struct Doubt {
    DoubtfulWord* word = nullptr;
    std::uint8_t places = 0;  // In the text at hand.
    std::uint8_t places_in_all_texts = 0;
  };

  // A scanned word that may matter.
  struct MarkedWord {
    std::uint32_t begin;
    std::uint32_t end;
    std::uint32_t index;
  };

  void MakeRoomForWords();

  syntax::WordScanner& scanner_;
  HintFinder hints_;
  std::uint64_t filter_id_ = 0;
  // By the scanner's number.
  std::vector<Mark> marks_;
  std::vector<Doubt> doubts_;

  // Members only so that their memory is reused.
  std::vector<MarkedWord> marked_;
  std::vector<std::uint32_t> common_;
  std::vector<syntax::Piece> pieces_;
  std::vector<Span> skipped_;
  std::vector<Suspect> suspects_;
  std::vector<std::uint32_t> words_with_places_;
};

}  // namespace nearmiss::spelling

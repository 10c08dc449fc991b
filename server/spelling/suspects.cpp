#include "server/spelling/suspects.h"

#include <algorithm>
#include <utility>

#include "core/text/words.h"
#include "server/base/ascii.h"
#include "server/syntax/lexing/plain_lines.h"
#include "server/syntax/skipping/non_language.h"
#include "server/syntax/words/counted_words.h"

namespace nearmiss::spelling {
namespace {

constexpr std::uint8_t kPlacesOfCommonWord = 4;

constexpr base::ascii::ByteSet kMayBeInName = [] {
  base::ascii::ByteSet bytes;
  for (int code = 0; code < 256; ++code) {
    if (code >= 0x80 || base::ascii::IsName(static_cast<char>(code)))
      bytes.Add(static_cast<char>(code));
  }
  return bytes;
}();

// Whether a text speaks of the name, rather than being code that is shown or commented out.
bool IsMention(std::string_view line, Span name, const syntax::Piece& piece) {
  if (piece.IsLiveCode() || piece.region == syntax::Region::kString) return false;
  const char before = base::ascii::At(line, name.begin - 1);
  return before == '`' || (before == ' ' && !piece.is_sample && line[name.end] == '(');
}

}  // namespace

bool IsInScope(syntax::Region region, settings::Scope scope) {
  if (scope == settings::Scope::kAll) return true;
  if (scope == settings::Scope::kStrings) return region == syntax::Region::kString;
  return region == syntax::Region::kComment || region == syntax::Region::kProse;
}

// Finds the suspects of one text. The scan has split the whole text into words, but only words
// inside pieces and outside skipped parts are checked. Where the edge of a piece or of a skipped
// part cuts a word or a name, that stretch is split again.
class SuspectFinder::Pass {
 public:
  Pass(SuspectFinder& finder, const syntax::ScannedText& scanned, const SuspectFilter& filter)
      : finder_(finder),
        scanned_(scanned),
        text_(scanned.text),
        filter_(filter),
        next_escape_(scanned.escapes.data()),
        next_hint_(filter.wants_hints ? finder.hints_.Find(scanned).data() : &HintFinder::kEnd) {
    MarkWords();
  }

  void ReadLines(const syntax::FileType& type, syntax::LexState& state,
                 std::vector<Directive>& directives) {
    const std::uint32_t* line_end = scanned_.line_ends.data();
    std::size_t next_colon = text_.find(':');  // Every directive has one.
    for (std::size_t begin = 0; begin < text_.size(); begin = *line_end++ + 1) {
      if (const std::size_t wanted = NextWanted(begin, next_colon); wanted > *line_end) {
        const std::size_t plain_end =
            begin + syntax::PlainSize(type, state, Span{begin, wanted}.In(text_));
        if (plain_end > *line_end) {
          while (*line_end < plain_end) ++line_end;
          syntax::PassPlainLines(type, Span{begin, line_end[-1] + 1}.In(text_), state);
          begin = line_end[-1] + 1;
          if (begin == text_.size()) return;
        }
      }
      line_ = {begin, *line_end};
      const std::string_view line = line_.In(text_);
      syntax::LexLine(type, line, state, finder_.pieces_);
      for (const syntax::Piece& piece : finder_.pieces_) {
        if (MayHoldSuspect(piece) && IsInScope(piece.region, filter_.scope)) ReadPiece(piece);
      }
      for (; next_hint_->begin < line_.end; ++next_hint_) ReadHint(*next_hint_);
      if (next_colon < line_.end) {
        FindDirectives(line, begin, type, finder_.pieces_, directives);
        next_colon = text_.find(':', line_.end);
      }
      if (base::ascii::At(text_, line_.end) == '\r' &&
          base::ascii::At(text_, line_.end + 1) == '\n')
        ++line_end;
    }
  }

 private:
  // The first offset from `begin` on at which a plain line would have to be read.
  std::size_t NextWanted(std::size_t begin, std::size_t next_colon) {
    if (scanned_.has_left_out_words) return begin;
    while (next_marked_->end <= begin) ++next_marked_;
    return std::min({std::size_t{next_marked_->begin}, std::size_t{next_hint_->begin}, next_colon,
                     text_.size()});
  }

  void MarkWords() {
    const std::span<const syntax::ScannedWord> words = scanned_.words;
    std::vector<MarkedWord>& marked = finder_.marked_;
    if (marked.size() <= words.size()) marked.resize(2 * words.size() + 1);
    const Mark* const marks = finder_.marks_.data();
    std::vector<std::uint32_t>& common = finder_.common_;
    if (common.size() <= words.size()) common.resize(marked.size());
    const Mark least_unmarked = filter_.max_places > 0 ? Mark::kCommon : Mark::kCorrect;
    MarkedWord* out = marked.data();
    std::uint32_t* common_end = common.data();
    for (std::uint32_t i = 0; i < words.size(); ++i) {
      const syntax::ScannedWord word = words[i];
      const Mark mark = marks[word.number];
      const auto end = static_cast<std::uint32_t>(word.end());
      *out = {word.begin, end, i};
      out += static_cast<int>(mark < least_unmarked) | static_cast<int>(!word.is_plain);
      *common_end = word.number;
      common_end += static_cast<int>(mark == Mark::kCommon);
    }
    *out = {UINT32_MAX, UINT32_MAX, 0};
    next_marked_ = marked.data();
    if (filter_.max_places > 0)
      std::for_each(common.data(), common_end,
                    [&](std::uint32_t number) { KeepWithoutPlace(number); });
  }

  // A word that has come often is nearly always jargon, so its lines are not read for it.
  void KeepWithoutPlace(std::uint32_t number) {
    Doubt& doubt = finder_.doubts_[number];
    if (std::exchange(doubt.places, filter_.max_places) > 0) return;
    finder_.words_with_places_.push_back(number);
    finder_.suspects_.push_back({.word = doubt.word, .is_first = true, .is_last_kept = true});
  }

  // An escape of one letter, with no word after it: "\n", "%d,".
  [[nodiscard]] bool IsLoneEscape(std::size_t at) const {
    static constexpr base::ascii::ByteSet kEnds(" \",)\\%");
    return base::ascii::IsAlpha(base::ascii::At(text_, at + 1)) &&
           kEnds(base::ascii::At(text_, at + 2));
  }

  [[nodiscard]] bool MayCutName(std::size_t at) const {
    return at - 1 < text_.size() - 1 && (static_cast<int>(kMayBeInName(text_[at - 1])) &
                                         static_cast<int>(kMayBeInName(text_[at]))) != 0;
  }

  bool MayHoldSuspect(const syntax::Piece& piece) {
    const Span span{line_.begin + piece.span.begin, line_.begin + piece.span.end};
    while (next_marked_->end <= span.begin) ++next_marked_;
    if (next_marked_->begin < span.end || MayCutName(span.begin) || MayCutName(span.end) ||
        scanned_.has_left_out_words) {
      return true;
    }
    if (piece.is_expression) return false;
    // An escape or a terminal's colour can end within a run of letters: "\nword", "[1mword".
    while (*next_escape_ < span.begin || (*next_escape_ < span.end && IsLoneEscape(*next_escape_)))
      ++next_escape_;
    return *next_escape_ < span.end || (piece.region == syntax::Region::kString &&
                                        span.In(text_).find('[') != std::string_view::npos);
  }

  void ReadPiece(const syntax::Piece& piece) {
    syntax::FindNonLanguage(line_.In(text_), piece, finder_.skipped_);
    std::size_t begin = line_.begin + piece.span.begin;
    for (const Span& skipped : finder_.skipped_) {
      ReadStretch(piece, {begin, line_.begin + skipped.begin});
      begin = line_.begin + skipped.end;
    }
    ReadStretch(piece, {begin, line_.begin + piece.span.end});
  }

  void ReadStretch(const syntax::Piece& piece, Span stretch) {
    if (stretch.size() == 0) return;
    while (next_marked_->end <= stretch.begin) ++next_marked_;
    const MarkedWord* end = next_marked_;
    while (end->end <= stretch.end) ++end;
    if (next_marked_->begin < stretch.begin || end->begin < stretch.end ||
        MayCutName(stretch.begin) || MayCutName(stretch.end) || scanned_.has_left_out_words) {
      return SplitAgain(piece, stretch);
    }
    for (; next_marked_ != end; ++next_marked_) {
      const syntax::ScannedWord* word = &scanned_.words[next_marked_->index];
      Consider(piece, word->number, {word->begin, word->end()}, word->in_compound);
    }
  }

  void SplitAgain(const syntax::Piece& piece, Span stretch) {
    for (WordSplitter splitter(stretch.In(text_));
         const std::optional<Word> word = splitter.Next();) {
      const Span span{stretch.begin + word->span.begin, stretch.begin + word->span.end};
      if (span.size() > syntax::kLongestWordBytes) continue;
      const std::uint32_t number = finder_.scanner_.NumberOf(span.In(text_));
      if (number >= finder_.marks_.size()) finder_.MakeRoomForWords();
      Consider(piece, number, span, word->in_compound);
    }
  }

  void Consider(const syntax::Piece& piece, std::uint32_t number, Span span, bool in_compound) {
    Mark& mark = finder_.marks_[number];
    Doubt& doubt = finder_.doubts_[number];
    if (mark == Mark::kNotAsked) {
      doubt = {filter_.look(span.In(text_))};
      mark = doubt.word == nullptr ? Mark::kCorrect : Mark::kDoubtful;
    }
    const bool is_full = filter_.max_places > 0 && doubt.places >= filter_.max_places;
    if (mark == Mark::kCorrect || is_full) return;
    const bool is_first = doubt.places == 0;
    if (is_first) finder_.words_with_places_.push_back(number);
    doubt.places = std::min<int>(doubt.places + 1, UINT8_MAX);
    const bool is_last_kept = doubt.places == filter_.max_places;
    if (mark == Mark::kDoubtful && ++doubt.places_in_all_texts == kPlacesOfCommonWord)
      mark = Mark::kCommon;
    finder_.suspects_.push_back(
        {doubt.word, static_cast<std::uint32_t>(span.begin), static_cast<std::uint8_t>(span.size()),
         piece.region, Suspect::Kind::kWord, in_compound, piece.is_sample, is_first, is_last_kept});
  }

  void ReadHint(const Hint& hint) {
    const std::string_view line = line_.In(text_);
    const Span span{hint.begin - line_.begin, hint.begin - line_.begin + hint.size};
    const auto piece = std::ranges::upper_bound(
        finder_.pieces_, span.begin, {}, [](const syntax::Piece& each) { return each.span.end; });
    if (piece == finder_.pieces_.end() || piece->span.begin > span.begin ||
        !IsInScope(piece->region, filter_.scope)) {
      return;
    }
    const bool is_mention = hint.kind == Hint::Kind::kMention;
    const bool is_in_place =
        is_mention ? IsMention(line, span, *piece) : piece->region != syntax::Region::kCode;
    DoubtfulWord* const word =
        is_in_place ? filter_.look_at_hint({line, span, piece->region, is_mention}, hint.kind)
                    : nullptr;
    if (word == nullptr) return;
    finder_.suspects_.push_back(
        {.word = word,
         .begin = hint.begin,
         .size = hint.size,
         .region = piece->region,
         .kind = is_mention ? Suspect::Kind::kMention : Suspect::Kind::kSentence,
         .is_first = true});
  }

  SuspectFinder& finder_;
  const syntax::ScannedText& scanned_;
  const std::string_view text_;
  const SuspectFilter& filter_;
  const std::uint32_t* next_escape_;
  const Hint* next_hint_;
  const MarkedWord* next_marked_ = nullptr;
  Span line_;
};

void SuspectFinder::MakeRoomForWords() {
  marks_.resize(scanner_.word_count());
  doubts_.resize(scanner_.word_count());
}

Findings SuspectFinder::Find(const syntax::ScannedText& scanned, const syntax::FileType& type,
                             syntax::LexState& state, const SuspectFilter& filter) {
  if (std::exchange(filter_id_, filter.id) != filter.id) std::ranges::fill(marks_, Mark::kNotAsked);
  MakeRoomForWords();
  for (const std::uint32_t number : words_with_places_) doubts_[number].places = 0;
  words_with_places_.clear();
  suspects_.clear();

  Findings findings;
  Pass(*this, scanned, filter).ReadLines(type, state, findings.directives);
  findings.suspects = suspects_;
  return findings;
}

}  // namespace nearmiss::spelling

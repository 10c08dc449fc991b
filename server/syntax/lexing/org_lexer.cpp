// Org. LexState::guest is the language of the open source block, and LexState::marker the sign that
// will close code which began on the line before.
#include <algorithm>
#include <utility>

#include "server/base/ascii.h"
#include "server/syntax/lexing/families.h"

namespace nearmiss::syntax::lexing {
namespace {

using base::ascii::At;
using base::ascii::HasAt;
using base::ascii::HasAtInAnyCase;
using base::ascii::IsListed;
using base::ascii::IsOneOf;

class OrgLexer {
 public:
  explicit OrgLexer(const Line& line)
      : line_(line),
        text_(line.text.substr(
            0, base::ascii::SkipBackWhile(line.text, line.text.size(), base::ascii::IsBlank))),
        state_(line.state),
        start_(base::ascii::SkipWhile(text_, 0, base::ascii::IsBlank)) {}

  void Run() {
    // A heading ends whatever is open. In a block, such a line is written with a comma before it.
    if (const std::size_t stars = base::ascii::SkipRun(text_, 0, '*');
        stars > 0 && At(text_, stars) == ' ') {
      return ReadHeading(stars);
    }
    if (text_.empty() && (state_.mode == kText || state_.mode == kResults)) state_ = {};
    if (state_.mode != kText && state_.mode != kResults) return ReadInBlock();
    if (HasAt(text_, start_, "#+")) return ReadKeyword();
    if (HasAt(text_, start_, "# ")) return line_.Emit(start_ + 1, text_.size(), Region::kComment);
    if (HasAt(text_, start_, "\\begin{")) {
      state_.mode = kEnvironment;
      return ReadInBlock();
    }
    if (state_.mode == kResults || HasAt(text_, start_, ": "))
      return line_.EmitSample(start_, text_.size());
    const std::size_t name_end = base::ascii::SkipWhile(text_, start_ + 1, base::ascii::IsName);
    if (At(text_, start_) == ':' && Span{name_end, text_.size()}.In(text_) == ":") {
      if (IsListed(text_.substr(start_), ":properties: :logbook:")) state_.mode = kDrawer;
      return;
    }
    ReadInline(start_);
  }

 private:
  // LexState::mode. kResults is what a block has printed.
  enum Mode : std::uint8_t { kText, kSource, kComment, kExport, kDrawer, kEnvironment, kResults };

  void ReadHeading(std::size_t at) {
    state_ = {};
    const std::size_t tags = text_.find_last_of(" \t") + 1;
    if (At(text_, tags) == ':' && text_.ends_with(':')) text_ = text_.substr(0, tags);
    ReadInline(at);
    state_ = {};
  }

  void ReadInBlock() {
    const bool closes = state_.mode == kEnvironment
                            ? text_.find("\\end{") != std::string_view::npos
                            : HasAtInAnyCase(text_, start_, ClosingOfBlock());
    if (closes) {
      state_ = {};
    } else if (state_.mode == kSource) {
      LexSample(line_);
    } else if (state_.mode == kComment) {
      line_.Emit(0, text_.size(), Region::kComment);
    }
  }

  [[nodiscard]] std::string_view ClosingOfBlock() const {
    return state_.mode == kDrawer ? ":end:" : "#+end_";
  }

  // #+TITLE: text, #+begin_src python.
  void ReadKeyword() {
    const std::size_t end = base::ascii::SkipWhile(text_, start_ + 2, base::ascii::IsName);
    const std::string_view name = Span{start_ + 2, end}.In(text_);
    state_ = {};
    if (IsListed(name, "title subtitle caption description")) {
      ReadInline(end + 1);
      state_ = {};
    } else if (IsListed(name, "begin_src begin_example")) {
      const std::size_t id = base::ascii::SkipWhile(text_, end, base::ascii::IsBlank);
      state_.mode = kSource;
      state_.guest =
          GuestWithId(Span{id, base::ascii::SkipUntil(text_, id, base::ascii::IsBlank)}.In(text_));
    } else if (IsListed(name, "begin_export begin_html begin_latex")) {
      state_.mode = kExport;
    } else if (IsListed(name, "begin_comment")) {
      state_.mode = kComment;
    } else if (IsListed(name, "results")) {
      state_.mode = kResults;
    }
  }

  void ReadInline(std::size_t begin) {
    static constexpr base::ascii::ByteSet kStops("[<{@=~$\\_/");
    if (const char marker = std::exchange(state_.marker, 0); marker != 0) {
      const std::size_t end = marker == ']' ? base::ascii::FindOrEnd(text_, begin, "]")
                                            : FindClosingMark(marker, begin);
      // Code takes two lines at most, so a mark that is not closed here opened none.
      if (end < text_.size() && marker != ']') line_.EmitSample(begin, end);
      if (end < text_.size()) begin = end + 1;
    }
    for (std::size_t at = begin; (at = base::ascii::SkipUntil(text_, at, kStops)) < text_.size();) {
      const bool is_code = StartsCode(at);
      const Span markup = is_code ? Span{at, FindClosingMark(text_[at], at + 2) + 1} : MarkupAt(at);
      if (markup.size() == 0) {
        ++at;
        continue;
      }
      line_.Emit(begin, markup.begin, Region::kProse);
      if (is_code) line_.EmitSample(at + 1, markup.end - 1);
      if (is_code && markup.end > text_.size()) state_.marker = text_[at];
      at = begin = markup.end;
    }
    line_.Emit(begin, text_.size(), Region::kProse);
  }

  [[nodiscard]] bool MayOpenAt(std::size_t at) const {
    return at + 1 < text_.size() && !base::ascii::IsBlank(text_[at + 1]) &&
           (at == 0 || IsOneOf(text_[at - 1], " \t-({['\"|*/"));
  }

  // =verbatim= and ~code~, but not "~5 minutes".
  [[nodiscard]] bool StartsCode(std::size_t at) {
    if (!IsOneOf(text_[at], "=~") || !MayOpenAt(at)) return false;
    bool& is_never_closed = text_[at] == '=' ? has_no_closing_equals_ : has_no_closing_tilde_;
    is_never_closed = is_never_closed || FindClosingMark(text_[at], at + 2) == text_.size();
    return !is_never_closed || base::ascii::IsAlpha(text_[at + 1]) || text_[at + 1] == '(';
  }

  // The mark from `at` on that ends code, else the line's end.
  [[nodiscard]] std::size_t FindClosingMark(char mark, std::size_t at) const {
    while ((at = base::ascii::FindOrEnd(text_, at, {&mark, 1})) < text_.size() &&
           (base::ascii::IsBlank(At(text_, at - 1)) || base::ascii::IsAlnum(At(text_, at + 1)) ||
            At(text_, at + 1) == mark)) {
      ++at;
    }
    return at;
  }

  // /text/, which would pass for a path.
  bool StartsItalics(std::size_t at) {
    const std::size_t end = base::ascii::FindOrEnd(text_, at + 1, "/");
    if (!MayOpenAt(at) || !base::ascii::IsAlnum(text_[at + 1]) || end == text_.size() ||
        base::ascii::IsBlank(text_[end - 1]) || base::ascii::IsName(At(text_, end + 1)))
      return false;
    end_of_italics_ = end;
    return true;
  }

  // The markup around the sign at `at`, or an empty span.
  Span MarkupAt(std::size_t at) {
    static constexpr std::pair<std::string_view, std::string_view> kBrackets[] = {
        {"[cite", "]"}, {"<<", ">>"}, {"{{{", "}}}"}, {"@@", "@@"}, {"\\(", "\\)"}, {"\\[", "\\]"}};
    const auto up_to = [&](std::size_t begin, std::string_view closing) {
      const std::size_t end = base::ascii::FindNear(text_, at + 2, closing);
      return end == std::string_view::npos ? Span() : Span{begin, end + closing.size()};
    };
    for (const auto& [opening, closing] : kBrackets) {
      if (HasAt(text_, at, opening)) return up_to(at, closing);
    }
    if (HasAt(text_, at, "[[")) {  // The target of a link. Its description is prose.
      const std::size_t end = base::ascii::FindOrEnd(text_, at, "]");
      if (end == text_.size()) state_.marker = ']';
      return {at, std::min(end + 2, text_.size())};
    }
    if (HasAt(text_, at, "[fn:"))
      return {at, base::ascii::SkipUntil(text_, at + 4, base::ascii::OneOf(":] "))};
    if (text_[at] == '/')
      return at == end_of_italics_ || StartsItalics(at) ? Span{at, at + 1} : Span();
    if (text_[at] == '$') return {at, SkipInlineFormula(text_, at)};
    const std::string_view before = text_.substr(0, at);
    if (text_[at] == '_' && before.ends_with("src")) return up_to(at - 3, "}");
    if (text_[at] == '_' && before.ends_with("call")) return up_to(at - 4, ")");
    return {};
  }

  const Line& line_;
  std::string_view text_;  // Without a heading's tags, or white space at its end.
  LexState& state_;
  const std::size_t start_;
  std::size_t end_of_italics_ = std::string_view::npos;
  bool has_no_closing_equals_ = false;
  bool has_no_closing_tilde_ = false;
};

}  // namespace

void LexOrg(const Line& line) { OrgLexer(line).Run(); }

}  // namespace nearmiss::syntax::lexing

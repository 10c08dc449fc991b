// roff, with the macros of man and mdoc. A manual sets in bold or in a fixed font what is to be
// typed as it stands, so such text is a sample of code.
#include "server/base/ascii.h"
#include "server/syntax/lexing/families.h"
#include "server/syntax/lexing/roff_escapes.h"

namespace nearmiss::syntax::lexing {
namespace {

using base::ascii::At;

class RoffLexer {
 public:
  explicit RoffLexer(const Line& line) : line_(line), text_(line.text), state_(line.state) {}

  void Run() {
    const bool is_request = base::ascii::IsOneOf(At(text_, 0), ".'");
    const std::size_t begin = base::ascii::SkipWhile(text_, 1, base::ascii::IsBlank);
    const std::size_t end = base::ascii::SkipUntil(text_, begin, base::ascii::OneOf(" \t\\"));
    const std::string_view name = is_request ? Span{begin, end}.In(text_) : "";
    if (state_.mode == kIgnored || state_.mode == kForeign) {
      if (is_request && HashTag(name) == state_.code.tag) state_ = {};
      if (state_.mode == kIgnored) line_.Emit(0, text_.size(), Region::kComment);
    } else if (is_request) {
      ReadRequest(name, end);
    } else if (state_.mode == kTableFormat) {
      if (base::ascii::TrimBlanks(text_).ends_with('.')) state_.mode = kFilled;
    } else {
      ReadText({0, text_.size()}, /*is_literal=*/Has(kNextLineIsLiteral));
      Set(kNextLineIsLiteral, false);
    }
  }

 private:
  // LexState::mode. kForeign is the definition of a macro, an equation or a picture.
  enum Mode : std::uint8_t { kFilled, kUnfilled, kIgnored, kForeign, kTableFormat };
  // LexState::flags.
  enum Flag : std::uint8_t { kLiteralFont = 1, kWasLiteralFont = 2, kNextLineIsLiteral = 4 };

  [[nodiscard]] bool Has(Flag flag) const { return (state_.flags & flag) != 0; }
  void Set(Flag flag, bool value) {
    state_.flags = value ? state_.flags | flag : state_.flags & ~flag;
  }

  void SetFont(std::string_view name) {
    const bool is_literal = name.empty() || name == "P"
                                ? Has(kWasLiteralFont)
                                : base::ascii::IsOneOf(name.front(), "BC34");
    Set(kWasLiteralFont, Has(kLiteralFont));
    Set(kLiteralFont, is_literal);
  }

  void ReadRequest(std::string_view name, std::size_t at) {
    const auto is = [name](std::string_view names) { return IsAmong(name, names); };
    const Span arguments{at, text_.size()};
    const std::string_view rest = base::ascii::TrimBlanks(arguments.In(text_));
    if (is("SH SS Sh Ss")) state_.mode = kFilled;
    if (is("SH SS PP LP P TP IP")) state_.flags = 0;
    if (const bool is_bold = is("B BI BR IB RB SB SY OP MR CW");
        is_bold || is("SH SS I IR RI SM IP")) {
      Set(kNextLineIsLiteral, is_bold && rest.empty());
      ReadText(arguments, is_bold);
      return;
    }
    if (is("nf EX Vb") || (name == "Bd" && (rest.starts_with("-l") || rest.starts_with("-u")))) {
      state_.mode = kUnfilled;
    } else if (is("fi EE Ve Ed")) {
      state_.mode = kFilled;
    } else if (is("de de1 am am1")) {
      OpenBlock(kForeign, rest.substr(base::ascii::SkipUntil(rest, 0, base::ascii::IsBlank)));
    } else if (is("EQ PS")) {
      OpenBlock(kForeign, name == "EQ" ? "EN" : "PE");
    } else if (name == "ig") {
      OpenBlock(kIgnored, rest);
    } else if (is("TS T&")) {
      state_.mode = kTableFormat;
    } else if (name == "ft") {
      SetFont(rest);
    } else if (is(kMdocText) || is(kMdocNames)) {
      return ReadMdoc(is(kMdocNames), at);
    }
    ReadComment(at);
  }

  // `closing` names the request that ends the block. Without one, that is `..`.
  void OpenBlock(Mode mode, std::string_view closing) {
    closing = base::ascii::TrimBlanks(closing.substr(0, closing.find('\\')));
    state_.mode = mode;
    state_.code.tag = HashTag(closing.empty() ? "." : closing);
  }

  // The case of a macro's name counts.
  static bool IsAmong(std::string_view name, std::string_view names) {
    for (std::size_t at = 0; !name.empty() && (at = names.find(name, at)) != names.npos; ++at) {
      if ((at == 0 || names[at - 1] == ' ') && At(names, at + name.size()) <= ' ') return true;
    }
    return false;
  }

  void ReadComment(std::size_t at) {
    while ((at = base::ascii::FindOrEnd(text_, at, "\\")) < text_.size()) {
      const RoffEscape escape = ReadRoffEscape(text_, at);
      if (escape.kind == RoffEscape::Kind::kComment)
        return line_.Emit(escape.end, text_.size(), Region::kComment);
      at = escape.end;
    }
  }

  // The macros of mdoc call each other within a line: `.Op Fl o Ar file No or Em nothing`.
  void ReadMdoc(bool is_literal, std::size_t begin) {
    for (std::size_t at = begin; at < text_.size();) {
      at = base::ascii::SkipWhile(text_, at, base::ascii::IsBlank);
      const std::size_t end = base::ascii::SkipUntil(text_, at, base::ascii::IsBlank);
      const std::string_view word = Span{at, end}.In(text_);
      if (IsAmong(word, kMdocText) || IsAmong(word, kMdocNames) || word == "Sx") {
        if (!ReadText({begin, at}, is_literal) || word == "Sx") return;
        is_literal = IsAmong(word, kMdocNames);
        begin = end;
      }
      at = end;
    }
    ReadText({begin, text_.size()}, is_literal);
  }

  // Returns false if a comment has taken the rest of the line.
  bool ReadText(Span part, bool is_literal) {
    using enum RoffEscape::Kind;
    const std::string_view text = text_.substr(0, part.end);
    std::size_t begin = part.begin;  // Of what has not been emitted.
    std::size_t last_escape_end = begin;
    const auto emit = [&](std::size_t end) {
      is_literal || Has(kLiteralFont) || state_.mode == kUnfilled
          ? line_.EmitSample(begin, end)
          : line_.Emit(begin, end, Region::kProse);
    };
    for (std::size_t at = begin; (at = base::ascii::FindOrEnd(text, at, "\\")) < text.size();) {
      const RoffEscape escape = ReadRoffEscape(text, at);
      if (escape.kind == kComment) {
        emit(at);
        line_.Emit(escape.end, text_.size(), Region::kComment);
        return false;
      }
      if (escape.kind == kHyphen) {
        const bool starts_option = !base::ascii::IsAlnum(At(text, at - 1)) || at == last_escape_end;
        const std::size_t end = starts_option ? SkipOption(text, at) : escape.end;
        if (end > escape.end) {
          emit(at);
          line_.EmitSample(at, begin = end);
        }
        at = end;
        continue;
      }
      const bool joins = JoinsLetters(text, at, at > last_escape_end, escape);
      emit(joins ? base::ascii::SkipBackWhile(text, at, base::ascii::IsAlpha) : at);
      if (escape.kind == kFont) SetFont(escape.name);
      at = begin = base::ascii::SkipWhile(
          text, escape.end, [=](char byte) { return joins && base::ascii::IsAlpha(byte); });
      last_escape_end = escape.end;
    }
    emit(text.size());
    return true;
  }

  // Past `\-\-dry\-run`.
  static std::size_t SkipOption(std::string_view text, std::size_t at) {
    while (base::ascii::HasAt(text, at, "\\-"))
      at = base::ascii::SkipWhile(text, at + 2, base::ascii::IsName);
    return at;
  }

  // Whether the escape is within a word, whose parts are then no words: `caf\('e`, `\fBr\fRead`.
  static bool JoinsLetters(std::string_view text, std::size_t at, bool follows_text,
                           const RoffEscape& escape) {
    using enum RoffEscape::Kind;
    if (escape.kind == kLetter) return true;
    const bool may_join =
        escape.kind == kFont || escape.kind == kInvisible || escape.kind == kApostrophe;
    return may_join && follows_text && base::ascii::IsAlpha(text[at - 1]) &&
           base::ascii::IsAlpha(At(text, escape.end));
  }

  static constexpr std::string_view kMdocText =
      "Nd Sh Ss It Em Sy No Dq Do Dc Sq So Sc Qq Qo Qc Pq Po Pc Bq Aq Op Oo Oc D1 Ta %T";
  static constexpr std::string_view kMdocNames =
      "Ar Cd Cm Dl Dv Er Ev Fa Fd Fl Fn Fo Ft Ic In Li Nm Pa Ql Tn Va Vt Xr";

  const Line& line_;
  const std::string_view text_;
  LexState& state_;
};

}  // namespace

void LexRoff(const Line& line) { RoffLexer(line).Run(); }

}  // namespace nearmiss::syntax::lexing

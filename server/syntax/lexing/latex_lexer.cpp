// LaTeX. Commands, mathematics and words spelt with accent commands are left out. CodeState::tag
// is the hash of the name of the environment that is being passed over.
#include "server/base/ascii.h"
#include "server/syntax/lexing/families.h"

namespace nearmiss::syntax::lexing {
namespace {

// LexState::mode.
enum LatexMode : std::uint8_t { kRunningText, kMath, kMathEnvironment, kVerbatimEnvironment };

constexpr std::string_view kCommandsOfNames =
    "begin end label ref eqref pageref autoref cref nameref cite citep citet citeauthor nocite "
    "parencite textcite autocite bibitem bibliography bibliographystyle addbibresource usepackage "
    "requirepackage documentclass input include includegraphics url href hyperref pagestyle "
    "thispagestyle setcounter newenvironment color textcolor gls hypersetup usetikzlibrary";
constexpr std::string_view kMathEnvironments =
    "equation align alignat gather multline eqnarray displaymath math tikzpicture";

// The end of the accent, special letter or optional hyphen whose backslash is at `at`, else `at`.
std::size_t SkipAccent(std::string_view text, std::size_t at) {
  if (base::ascii::At(text, at) != '\\') return at;
  if (base::ascii::IsOneOf(base::ascii::At(text, at + 1), "'\"`^~=.-")) return at + 2;
  const std::size_t end = base::ascii::SkipWhile(text, at + 1, base::ascii::IsAlpha);
  const std::string_view name = Span{at + 1, end}.In(text);
  if (!base::ascii::IsListed(name, "c v u h k r b d t i j l o ss ae oe aa")) return at;
  return base::ascii::At(text, end) == ' ' && name.size() == 1 ? end + 1 : end;
}

std::size_t SkipAccentedWord(std::string_view text, std::size_t at) {
  const auto is_part = [](char byte) {
    return base::ascii::IsAlpha(byte) || byte == '{' || byte == '}';
  };
  for (std::size_t next = 0; (next = SkipAccent(text, at)) > at;) {
    at = base::ascii::SkipWhile(text, next, is_part);
  }
  return at;
}

// The content of the bracketed argument at `at`, or an empty span there.
Span ArgumentAt(std::string_view text, std::size_t at, std::string_view brackets) {
  if (base::ascii::At(text, at) != brackets[0]) return {at, at};
  return {at + 1, base::ascii::FindOrEnd(text, at, brackets.substr(1))};
}

std::size_t SkipOptions(std::string_view text, std::size_t at) {
  if (base::ascii::At(text, at) == '*') ++at;
  while (base::ascii::At(text, at) == '[') at = ArgumentAt(text, at, "[]").end + 1;
  return at;
}

void BeginEnvironment(LexState& state, std::string_view name) {
  if (base::ascii::IsListed(name, "verbatim lstlisting minted")) {
    state.mode = kVerbatimEnvironment;
  } else if (base::ascii::IsListed(name.substr(0, name.find('*')), kMathEnvironments)) {
    state.mode = kMathEnvironment;
  } else {
    return;
  }
  state.code.tag = HashTag(name);
}

std::size_t ReadCommand(const Line& line, std::size_t backslash) {
  const std::string_view text = line.text;
  const std::size_t end = base::ascii::SkipWhile(text, backslash + 1, base::ascii::IsAlpha);
  const std::string_view name = Span{backslash + 1, end}.In(text);
  if (name.empty()) {
    if (base::ascii::IsOneOf(base::ascii::At(text, end), "[(")) line.state.mode = kMath;
    return end + 1;
  }
  if (name == "verb" && end < text.size()) {
    const std::size_t close = base::ascii::FindOrEnd(text, end + 1, text.substr(end, 1));
    line.EmitSample(end + 1, close);
    return close + 1;
  }
  const bool shows_code = base::ascii::IsListed(name, "texttt lstinline");
  if (!shows_code && !base::ascii::IsListed(name, kCommandsOfNames)) return end;
  const Span argument = ArgumentAt(text, std::min(SkipOptions(text, end), text.size()), "{}");
  if (shows_code) line.EmitSample(argument.begin, argument.end);
  if (name != "begin") return argument.end;
  BeginEnvironment(line.state, argument.In(text));
  const std::size_t rest = SkipOptions(text, argument.end + 1);
  // The layout of a table's columns.
  return argument.In(text).starts_with("tabular") ? ArgumentAt(text, rest, "{}").end : rest;
}

std::size_t ReadRunningText(const Line& line, std::size_t begin) {
  const std::string_view text = line.text;
  const std::size_t at = base::ascii::SkipUntil(text, begin, base::ascii::OneOf("\\%$"));
  if (SkipAccent(text, at) > at) {
    const auto is_part = [](char byte) { return base::ascii::IsAlpha(byte) || byte == '{'; };
    line.Emit(begin, base::ascii::SkipBackWhile(text, at, is_part), Region::kProse);
    return SkipAccentedWord(text, at);
  }
  line.Emit(begin, at, Region::kProse);
  switch (base::ascii::At(text, at)) {
    case '\\':
      return ReadCommand(line, at);
    case '$':
      line.state.mode = kMath;
      return at + (base::ascii::HasAt(text, at, "$$") ? 2 : 1);
    default:
      line.Emit(at + 1, text.size(), Region::kComment);
      return text.size();
  }
}

std::size_t ReadMath(const Line& line, std::size_t at) {
  const std::string_view text = line.text;
  at = base::ascii::SkipUntil(text, at, base::ascii::OneOf("\\%$"));
  const char byte = base::ascii::At(text, at);
  if (byte == '%') {
    line.Emit(at + 1, text.size(), Region::kComment);
    return text.size();
  }
  if (byte == '$' || (byte == '\\' && base::ascii::IsOneOf(base::ascii::At(text, at + 1), "])"))) {
    line.state.mode = kRunningText;
  }
  return at + (byte == '$' && !base::ascii::HasAt(text, at, "$$") ? 1 : 2);
}

std::size_t ReadEnvironment(const Line& line, std::size_t begin) {
  const std::string_view text = line.text;
  const std::size_t at = base::ascii::FindOrEnd(text, begin, "\\end{");
  if (line.state.mode == kVerbatimEnvironment) line.EmitSample(begin, at);
  if (at == text.size()) return at;
  const Span name = ArgumentAt(text, at + 4, "{}");
  if (HashTag(name.In(text)) == line.state.code.tag) line.state = {};
  return name.end;
}

}  // namespace

void LexLatex(const Line& line) {
  // A blank line ends mathematics, so that an unmatched dollar sign affects only its paragraph.
  if (line.state.mode == kMath && base::ascii::TrimBlanks(line.text).empty()) line.state = {};
  for (std::size_t at = 0; at < line.text.size();) {
    switch (line.state.mode) {
      case kRunningText:
        at = ReadRunningText(line, at);
        break;
      case kMath:
        at = ReadMath(line, at);
        break;
      default:
        at = ReadEnvironment(line, at);
    }
  }
}

}  // namespace nearmiss::syntax::lexing

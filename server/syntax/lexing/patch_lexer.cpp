// Patches. Only the added lines have pieces. They are read as the patched file's type, after the
// hunk's context. HostState::depth is the number of columns that the marks of a line take.
#include <array>
#include <string>

#include "server/base/ascii.h"
#include "server/syntax/lexing/families.h"
#include "server/syntax/origin/generated.h"
#include "server/syntax/origin/translations.h"

namespace nearmiss::syntax::lexing {
namespace {

// HostState::mode. A context diff lists a hunk's old lines and then its new ones.
enum PatchMode : std::uint8_t { kOutsideHunk, kUnifiedHunk, kOldLines, kNewLines, kNormalHunk };

// HostState::part.
enum PatchFlag : std::uint8_t { kFileIsLeftOut = 1, kAfterOldName = 2 };

// `header` is a path, which git may have quoted and diff follows by a tab and a time.
void StartPatchedFile(std::string_view header, HostState& host) {
  static const std::array<std::string, 1> kEnglish = {"en"};
  std::string_view path = base::ascii::TrimBlanks(header.substr(0, header.find('\t')));
  if (path.ends_with('"')) path.remove_suffix(1);
  const FileType& type = DetectFileType(path, "");
  const bool is_left_out =
      IsHost(type) || WhyGenerated(path, "") || IsForeignTranslation(path, "", kEnglish);
  host = {.guest = static_cast<std::uint8_t>(NumberOf(type)),
          .part = is_left_out ? std::uint8_t{kFileIsLeftOut} : std::uint8_t{0}};
}

// "12,14c12", in the output of diff without options.
bool IsNormalHunkHeader(std::string_view text) {
  const auto is_range = base::ascii::OneOf("0123456789,");
  const std::size_t verb = base::ascii::SkipWhile(text, 0, is_range);
  return verb > 0 && verb + 1 < text.size() && base::ascii::IsOneOf(text[verb], "acd") &&
         base::ascii::SkipWhile(text, verb + 1, is_range) == text.size();
}

// Returns false if the line is no header of a file or a hunk.
bool ReadPatchHeader(std::string_view text, LexState& state) {
  HostState& host = state.host;
  const bool follows_old_name = (host.part & kAfterOldName) != 0;
  host.part &= kFileIsLeftOut;
  const auto start_hunk = [&](PatchMode mode, std::size_t columns) {
    host.mode = mode;
    host.depth = static_cast<std::uint8_t>(columns);
    state = {.code = {}, .host = host};
  };
  if (text.starts_with("@@")) {  // A merge has one more @ for each further parent.
    start_hunk(kUnifiedHunk, base::ascii::SkipRun(text, 0, '@') - 1);
  } else if (text.starts_with("*** ") && text.ends_with(" ****")) {
    start_hunk(kOldLines, 2);
  } else if (text.starts_with("--- ") && text.ends_with(" ----") && host.mode == kOldLines) {
    start_hunk(kNewLines, 2);
  } else if (IsNormalHunkHeader(text)) {
    start_hunk(kNormalHunk, 2);
  } else if ((follows_old_name && text.starts_with("+++ ")) || text.starts_with("*** ")) {
    StartPatchedFile(text.substr(4), host);
  } else if (text.starts_with("diff ")) {
    StartPatchedFile(text.substr(text.rfind(' ')), host);
  } else if (text.starts_with("--- ")) {
    host.part |= kAfterOldName;  // Or it is a removed line, and the next one will tell.
  } else {
    return false;
  }
  return true;
}

}  // namespace

void LexPatch(const Line& line) {
  if (ReadPatchHeader(line.text, line.state)) return;
  HostState host = line.state.host;
  if (host.mode == kOutsideHunk || host.mode == kOldLines) return;
  const std::string_view marks = line.text.substr(0, host.depth);
  const std::string_view adding = host.mode == kUnifiedHunk ? "+"
                                  : host.mode == kNewLines  ? "+!"
                                                            : ">";
  if (marks.find_first_of("-<\\") != std::string_view::npos) return;
  const bool is_added = marks.find_first_of(adding) != std::string_view::npos;
  if (!is_added && !base::ascii::TrimBlanks(marks).empty()) {
    host.mode = kOutsideHunk;
  } else if ((host.part & kFileIsLeftOut) == 0) {
    LexLine(AllFileTypes()[host.guest], line.text.substr(marks.size()), line.state, line.pieces);
    if (!is_added) line.pieces.clear();
    for (Piece& piece : line.pieces)
      piece.span = {piece.span.begin + marks.size(), piece.span.end + marks.size()};
  }
  line.state.host = host;
}

}  // namespace nearmiss::syntax::lexing

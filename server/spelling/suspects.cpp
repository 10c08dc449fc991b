#include "server/spelling/suspects.h"

#include <limits>
#include <utility>

#include "server/spelling/word_reader.h"

namespace nearmiss {
namespace {

constexpr std::size_t kLongestSuspect = std::numeric_limits<decltype(Suspect::size)>::max();

bool IsInScope(Region region, Scope scope) {
  if (scope == Scope::kAll) return true;
  if (scope == Scope::kStrings) return region == Region::kString;
  return region == Region::kComment || region == Region::kProse;
}

}  // namespace

Findings SuspectFinder::Find(std::string_view text, const FileType& type, Scope scope,
                             LexState& state, WordTest matters, const std::stop_token& stop) {
  const char* const text_end = text.data() + text.size();
  Findings findings;
  WordReader reader(type, state);
  for (std::size_t begin = 0; begin < text.size() && !stop.stop_requested();) {
    const std::size_t end = FindLineEnd(text, begin);
    const std::string_view line = Span{begin, end}.In(text);
    const std::span<const Piece> pieces = reader.ReadLine(line);
    for (const Piece& piece : pieces) {
      if (!IsInScope(piece.region, scope) || cache_.IsPlainlyClean(line, piece, text_end)) continue;
      std::size_t previous_size = 0;
      reader.ForEachWord(piece, [&](const Occurrence& occurrence) {
        const Span span = occurrence.span;
        const bool may_repeat = std::exchange(previous_size, span.size()) == span.size();
        if (span.size() > kLongestSuspect) return;
        if (cache_.Matters(span.In(line), text_end, matters) ||
            (may_repeat && piece.region != Region::kCode && IsDoubled(occurrence))) {
          findings.suspects.push_back(
              {static_cast<std::uint32_t>(begin), static_cast<std::uint32_t>(line.size()),
               static_cast<std::uint32_t>(span.begin), static_cast<std::uint8_t>(span.size()),
               piece.region, occurrence.in_compound, piece.is_sample});
        }
      });
    }
    FindDirectives(line, begin, type, pieces, findings.directives);
    begin = SkipLineEnd(text, end);
  }
  state = reader.state();
  return findings;
}

}  // namespace nearmiss

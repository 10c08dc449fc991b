#include "server/lsp/protocol/ranges.h"

namespace nearmiss::lsp {

Position ReadPosition(JsonView position) {
  if (!position.IsObject()) position.Reject("a position");
  return {position["line"].Count(), position["character"].Count()};
}

Range ReadRange(JsonView range) {
  if (!range.IsObject()) range.Reject("a range");
  return {ReadPosition(range["start"]), ReadPosition(range["end"])};
}

base::Json ToJson(Position position) {
  return base::Json::Object({{"line", position.line}, {"character", position.character}});
}

base::Json ToJson(Range range) {
  return base::Json::Object({{"start", ToJson(range.start)}, {"end", ToJson(range.end)}});
}

}  // namespace nearmiss::lsp

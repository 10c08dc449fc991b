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

Json ToJson(Position position) {
  return Json::Object({{"line", position.line}, {"character", position.character}});
}

Json ToJson(Range range) {
  return Json::Object({{"start", ToJson(range.start)}, {"end", ToJson(range.end)}});
}

}  // namespace nearmiss::lsp

#pragma once
#include "server/lsp/protocol/json_view.h"
#include "server/lsp/text/positions.h"

namespace nearmiss::lsp {

Position ReadPosition(JsonView position);
Range ReadRange(JsonView range);

Json ToJson(Position position);
Json ToJson(Range range);

}  // namespace nearmiss::lsp

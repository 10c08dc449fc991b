#pragma once
#include "server/lsp/protocol/json_view.h"
#include "server/lsp/text/positions.h"

namespace nearmiss::lsp {

Position ReadPosition(JsonView position);
Range ReadRange(JsonView range);

base::Json ToJson(Position position);
base::Json ToJson(Range range);

}  // namespace nearmiss::lsp

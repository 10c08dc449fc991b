#pragma once
#include <cstddef>
#include <string_view>

#include "server/syntax/lexing/dialects.h"

namespace nearmiss::syntax::lexing {

// If a here document is announced at the place, queues it and returns where its tag ends. Else
// npos.
std::size_t OpenHereDocument(const Delimiter& delimiter, const Place& place);

// If `text` is the line that ends the first here document, drops that from the queue and returns
// where code goes on. Else npos.
std::size_t CloseHereDocument(std::string_view text, Dialect dialect, CodeState& state);

}  // namespace nearmiss::syntax::lexing

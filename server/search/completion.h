#pragma once
#include <cstddef>
#include <memory>
#include <span>
#include <stop_token>
#include <string>
#include <string_view>
#include <vector>

#include "server/workspace/snapshot.h"

namespace nearmiss::search {

// Words and whole identifiers, as they are written, that begin with `prefix` or nearly so, in any
// case; never the prefix itself. Best first: fewest edits, then those of open documents, then the
// most used. It reads a bounded sample of the text that may hold them, so a rare name turns up as
// the prefix grows.
std::vector<std::string> Complete(
    std::span<const std::shared_ptr<const workspace::Snapshot>> snapshots, std::string_view prefix,
    std::size_t limit, const std::stop_token& stop = {});

}  // namespace nearmiss::search

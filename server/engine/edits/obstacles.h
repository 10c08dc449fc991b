#pragma once
#include <span>
#include <string>
#include <string_view>

#include "server/engine/edits/site.h"

// Why a place must stay, in words for the user. Each reason is empty if there is none.
namespace nearmiss::engine {

// Whatever other places do. What depends on the replacement is checked once that is known.
std::string ObstacleAt(const Site& site, const FixOptions& options);

// Why the wish for it cannot start a change, although the place may change along with others.
std::string_view DoubtAt(const Site& site);

// Why the links among these sites would not lead where they did before.
std::string ObstacleToLinks(std::span<const Site* const> group);

// The reason for another place to stay, if this one stays for the reason `why`, which may be empty.
std::string BlameOn(const Site& site, std::string_view why);

}  // namespace nearmiss::engine

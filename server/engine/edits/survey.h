#pragma once
#include <cstddef>
#include <string>
#include <vector>

#include "server/engine/edits/site.h"

namespace nearmiss::engine {

// Every place of the words that a request would correct.
struct Survey {
  std::vector<Site> sites = {};          // Those of one text are together, and in order.
  std::vector<std::size_t> wished = {};  // The site of each of the plan's outcomes.
  std::string unread = {};               // A file that may hold more, and why it could not be read.
};

// Reads the workspace only for words whose wishes could be granted and could be tied to something.
Survey SurveyPlaces(TextStore& texts, const EditRequest& request);

}  // namespace nearmiss::engine

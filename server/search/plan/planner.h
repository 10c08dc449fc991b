#pragma once
#include <cstddef>
#include <stop_token>
#include <string_view>

#include "server/search/plan/block_set.h"
#include "server/workspace/documents/document_index.h"
#include "server/workspace/index/segment.h"

namespace nearmiss::search {

struct PlanQuery {
  std::string_view pattern;
  std::size_t max_edits = 0;
  // Only matches with no letter or digit just before or after them are wanted.
  bool stands_alone = false;
  // The nanoseconds it takes to scan one block. The planner works only while that saves time.
  std::size_t block_cost = 3000;
  std::stop_token stop = {};
};

// The blocks that may hold a match, under any search metric and either treatment of case. It may
// give too many, never too few; docs/search.md has the argument.
BlockSet CandidateBlocks(const workspace::Segment& segment, const PlanQuery& query);

// The same for a document that is locked and has its blocks indexed.
BlockSet CandidateBlocks(const workspace::DocumentIndex& document, const PlanQuery& query);

}  // namespace nearmiss::search

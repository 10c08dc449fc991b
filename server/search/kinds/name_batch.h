#pragma once
#include <algorithm>
#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "core/scan/line_finder.h"
#include "core/text/lines.h"

namespace nearmiss::search {

// Names joined into lines, so that the vector scan can look at many at once.
class NameBatch {
 public:
  void Add(std::string_view name) {
    lines_.append(name) += '\n';
    starts_.push_back(lines_.size());
  }

  [[nodiscard]] std::size_t size() const { return starts_.size() - 1; }

  // Calls visit(number, name) for each name, counted from 0, that may hold the pattern within its
  // edits. Then it forgets the names.
  template <typename Visit>
  void TakeCandidates(const LineFinder& finder, Visit visit) {
    const auto visit_name = [&](std::size_t number) {
      visit(number, Span{starts_[number], starts_[number + 1] - 1}.In(lines_));
    };
    if (lines_.find('\r') != std::string::npos ||
        CountLineEnds(lines_) != size()) {  // A file's name may hold line ends.
      for (std::size_t number = 0; number < size(); ++number) visit_name(number);
    } else {
      finder.ForEachCandidate(lines_, [&](Span line) {
        visit_name(std::ranges::lower_bound(starts_, line.begin) - starts_.begin());
        return true;
      });
    }
    lines_.clear();
    starts_.resize(1);
  }

 private:
  std::string lines_;
  std::vector<std::size_t> starts_{0};
};

}  // namespace nearmiss::search

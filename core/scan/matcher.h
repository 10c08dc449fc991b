#pragma once
#include <cstddef>
#include <memory>
#include <optional>
#include <string_view>

#include "absl/functional/function_ref.h"
#include "absl/status/statusor.h"
#include "core/scan/line_finder.h"
#include "core/scan/pattern.h"

namespace nearmiss {

class LineMatcher;

// Finds the lines that nearly hold one pattern. Immutable: threads may share it.
class Matcher {
 public:
  static constexpr std::size_t kMaxPatternLength = 65'536;
  static constexpr std::size_t kMaxEdits = 65'536;

  // `finder` proposes lines and must be made for the same pattern; the default is the vector scan.
  // InvalidArgument if the pattern is empty, holds a line end or is past a limit.
  static absl::StatusOr<Matcher> Compile(const Pattern& pattern,
                                         std::shared_ptr<const LineFinder> finder = nullptr);

  // Calls `visit` for each matching line of the UTF-8 `text`, in order, until it returns false.
  void ForEachMatch(std::string_view text, absl::FunctionRef<bool(const LineMatch&)> visit) const;

  // Takes all of `line` as one line, with no finder: quicker for a name or a path.
  [[nodiscard]] std::optional<LineMatch> MatchLine(std::string_view line) const;

  [[nodiscard]] const LineFinder& finder() const { return *finder_; }

 private:
  Matcher() = default;

  std::shared_ptr<const LineFinder> finder_;
  std::shared_ptr<const LineMatcher> confirmer_;
};

}  // namespace nearmiss

#pragma once
#include <string>
#include <vector>

#include "server/cli/check/renames.h"

namespace nearmiss {

// Which reports the flags allow to be fixed, for the files as they are now.
class FixPlan {
 public:
  struct FileFixes {
    std::vector<Fix> fixes;
    bool has_renames = false;  // If so, other files may have to change with this one.
  };

  // Unless `why_no_renames` is empty, no identifier changes.
  explicit FixPlan(Survey& survey, const std::string& why_no_renames = "");

  [[nodiscard]] FileFixes FixesIn(const CheckedFile& file) const;

  // Empty if nothing speaks against fixing it.
  [[nodiscard]] std::string WhyLeft(const CheckedFile& file, const Report& report) const;

 private:
  const CheckOptions& options_;
  Renames renames_;
};

}  // namespace nearmiss

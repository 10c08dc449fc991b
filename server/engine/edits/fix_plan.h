#pragma once
#include <string>
#include <vector>

#include "server/engine/edits/renames.h"

namespace nearmiss::engine {

// Comments and prose are always fixed.
struct FixOptions {
  bool fixes_identifiers = false;
  bool fixes_strings = false;
};

// Which reports the options allow to be fixed, for the files as they are now.
class FixPlan {
 public:
  struct FileFixes {
    std::vector<spelling::Fix> fixes;
    bool has_renames = false;  // If so, other files may have to change with this one.
  };

  // Unless `why_no_renames` is empty, no identifier changes.
  FixPlan(FileCheck& check, const FixOptions& options, const std::string& why_no_renames = "");

  [[nodiscard]] FileFixes FixesIn(const CheckedFile& file) const;

  // Empty if nothing speaks against fixing it.
  [[nodiscard]] std::string WhyLeft(const CheckedFile& file, const spelling::Report& report) const;

 private:
  const FixOptions options_;
  Renames renames_;
};

}  // namespace nearmiss::engine

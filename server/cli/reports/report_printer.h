#pragma once
#include <cstdint>
#include <string>
#include <string_view>

#include "absl/functional/function_ref.h"
#include "server/cli/reports/annotations.h"
#include "server/cli/reports/report_text.h"
#include "server/cli/reports/sarif.h"
#include "server/engine/check/checked_file.h"

namespace nearmiss::cli {

enum class ReportFormat : std::uint8_t { kText, kJson, kSarif, kGithub };

// Writes reports into a buffer that the caller prints.
class ReportPrinter {
 public:
  explicit ReportPrinter(ReportFormat format, Stream stream = Stream::kOut);

  // `remark` may say of each report why it was not fixed.
  void Add(
      const engine::CheckedFile& file,
      absl::FunctionRef<std::string(const spelling::Report&)> remark = [](const spelling::Report&) {
        return "";
      });
  void Add(const engine::CheckedName& name, std::string_view remark = "");
  // Call once, after the last file. Returns a warning for standard error, or "".
  [[nodiscard]] std::string Finish();

  [[nodiscard]] std::string& buffer() { return out_; }

 private:
  [[nodiscard]] std::string PathAsPrinted(const std::string& path) const;
  void Add(const PlacedReport& placed, std::string_view remark);
  void AddJson(const PlacedReport& placed);

  const ReportFormat format_;
  const bool is_terminal_;
  const Stream stream_;
  const Painter painter_;
  std::string out_;
  SarifLog sarif_;
  Annotations annotations_;
};

}  // namespace nearmiss::cli

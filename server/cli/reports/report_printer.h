#pragma once
#include <cstddef>
#include <string>

#include "absl/functional/function_ref.h"
#include "server/base/json/json.h"
#include "server/cli/reports/report_text.h"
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
  // Call once, after the last file.
  void Finish();

  [[nodiscard]] std::string& buffer() { return out_; }
  [[nodiscard]] std::size_t report_count() const { return report_count_; }
  // "3 reports in 2 files".
  [[nodiscard]] std::string Summary() const;

 private:
  void AddJson(const PlacedReport& placed);
  void AddGithub(const PlacedReport& placed);

  const ReportFormat format_;
  const bool is_terminal_;
  const Stream stream_;
  const Painter painter_;
  std::string out_;
  base::Json sarif_results_ = base::Json::Array();
  std::size_t report_count_ = 0;
  std::size_t file_count_ = 0;
};

}  // namespace nearmiss::cli

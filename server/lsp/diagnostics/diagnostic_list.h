#pragma once
#include <cstddef>
#include <span>
#include <string>
#include <string_view>

#include "server/engine/check/checked_file.h"
#include "server/lsp/protocol/json_view.h"
#include "server/lsp/state/session.h"

namespace nearmiss::lsp {

inline constexpr std::string_view kDiagnosticSource = "nearmiss";
inline constexpr std::size_t kMaxDiagnosticsPerFile = 200'000;

// The diagnostics of one text, ready to send.
struct DiagnosticList {
  base::Json items = base::Json::Array();
  std::size_t count = 0;

  // The same for equal lists.
  [[nodiscard]] std::string ResultId() const;
  // A full report, or one that says "unchanged" if the client has this result already.
  [[nodiscard]] base::Json ReportSince(std::string_view previous_id) const;
};

// Turns reports into diagnostics, in the session's style at the time it was made. For any thread.
class DiagnosticWriter {
 public:
  explicit DiagnosticWriter(Session& session);

  [[nodiscard]] base::Json One(std::string_view text, const spelling::Report& report,
                               Range range) const;
  // `name` is for the complaint about a text with too many.
  [[nodiscard]] DiagnosticList All(std::string_view name, std::string_view text,
                                   std::span<const spelling::Report> reports) const;
  [[nodiscard]] DiagnosticList All(const engine::OpenDocument& checked) const;

 private:
  [[nodiscard]] base::Json WithoutRange(const spelling::Report& report,
                                        std::string_view word) const;

  Session* session_;
  PositionEncoding encoding_;
  Severities severities_;
};

void PublishDiagnostics(Endpoint& rpc, const std::string& uri, const DiagnosticList& list,
                        std::optional<std::int64_t> version = std::nullopt);

}  // namespace nearmiss::lsp

#pragma once
#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <stop_token>
#include <string>
#include <vector>

#include "server/settings/resolver.h"
#include "server/spelling/checked_document.h"
#include "server/workspace/live_workspace.h"

namespace nearmiss::lsp {

// A document as it was at one moment. Any thread may read it.
struct DocumentVersion {
  std::string uri;
  std::string path;  // Empty if it is no file.
  std::string language_id;
  std::optional<std::int64_t> number;
  std::shared_ptr<const std::string> text;

  [[nodiscard]] const FileType& Type() const;
};

// What a document is judged by.
struct CheckContext {
  std::shared_ptr<const SettingsResolver> resolver;  // Null if nothing is to be reported.
  std::shared_ptr<const Snapshot> folder;            // Null if it belongs to none.
  // Differs whenever the counts of the folder's other files may.
  std::uint64_t counts_version = 0;
};

// Keeps the reports of one open document up to date. Use it from one thread at a time.
class Analysis {
 public:
  void Update(const DocumentVersion& document, const CheckContext& context,
              const std::stop_token& stop);

  // These describe the last update.
  [[nodiscard]] const DocumentVersion& document() const { return document_; }
  [[nodiscard]] const CheckResult& result() const { return result_; }
  [[nodiscard]] std::vector<std::string> Explain(const Report& report) const;

  // The reports that overlap the span, or that touch it if it is empty.
  [[nodiscard]] std::span<const Report> ReportsAt(Span span) const;

 private:
  DocumentVersion document_;
  const FileType* type_ = nullptr;
  std::shared_ptr<const Settings> settings_;
  std::optional<CheckedDocument> checked_;

  std::optional<std::uint64_t> counts_version_;
  std::shared_ptr<const Vocabulary> other_words_;

  CheckResult result_;
};

}  // namespace nearmiss::lsp

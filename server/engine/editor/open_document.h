#pragma once
#include <chrono>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <stop_token>
#include <string>
#include <vector>

#include "server/engine/project.h"
#include "server/spelling/checked_document.h"
#include "server/workspace/live_workspace.h"

namespace nearmiss::engine {

// A document as it was at one moment. Any thread may read it.
struct DocumentVersion {
  std::string id = {};    // The editor's name for it.
  std::string path = {};  // Empty if it is no file.
  std::string language_id = {};
  std::string repository = {};  // The root of its repository, if it has one.
  std::optional<std::int64_t> number = {};
  std::shared_ptr<const std::string> text = nullptr;
  std::string notebook = {};  // Its path, if the document is one of its cells.

  // Its path, else its id.
  [[nodiscard]] const std::string& name() const { return path.empty() ? id : path; }
  // In a repository the language id does not count, since the command line has none.
  [[nodiscard]] const syntax::FileType& Type() const;
};

// The document's settings, or null if it is excluded or WhyLeftOut gives a reason. `root` is that
// of its workspace, and may be empty.
std::shared_ptr<const settings::Settings> SettingsIfChecked(const Project& project,
                                                            const DocumentVersion& document,
                                                            const std::string& root);

// Where the counts for a document come from.
struct DocumentCounts {
  std::string root = {};
  std::shared_ptr<workspace::LiveWorkspace> workspace = nullptr;  // Null if it belongs to none.
  // Changes whenever the counts of the workspace's other files may have changed.
  std::uint64_t version = 0;
  // A check waits for the first counts until this time. After it, the check runs without them and
  // is repeated when they arrive.
  std::chrono::steady_clock::time_point deadline = {};
};

// Keeps the reports of one open document up to date. Use it from one thread at a time.
class OpenDocument {
 public:
  // With a null project, nothing is reported.
  void Update(const DocumentVersion& document, const Project* project, const DocumentCounts& counts,
              const std::stop_token& stop = {});

  // These describe the last update. The settings are null if the document was not checked.
  [[nodiscard]] const DocumentVersion& document() const { return document_; }
  [[nodiscard]] const std::shared_ptr<const settings::Settings>& settings() const {
    return settings_;
  }
  [[nodiscard]] const spelling::CheckResult& result() const { return result_; }
  [[nodiscard]] std::vector<spelling::Reason> ReasonsFor(const spelling::Report& report) const;
  // The reports that overlap the span, or that touch it if it is empty.
  [[nodiscard]] std::span<const spelling::Report> ReportsAt(Span span) const;

  // For a Buffer of this document. Any thread may call it.
  [[nodiscard]] const std::shared_ptr<workspace::DocumentIndex>& index() const { return index_; }

 private:
  const std::shared_ptr<workspace::DocumentIndex> index_ =
      std::make_shared<workspace::DocumentIndex>();
  DocumentVersion document_;
  const syntax::FileType* type_ = nullptr;
  std::shared_ptr<const settings::Settings> settings_;
  std::shared_ptr<const Baseline> baseline_;
  std::optional<spelling::CheckedDocument> checked_;
  std::optional<std::uint64_t> counts_version_;
  std::shared_ptr<const workspace::Vocabulary> other_words_;
  spelling::CheckResult result_;
};

}  // namespace nearmiss::engine

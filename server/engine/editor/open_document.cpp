#include "server/engine/editor/open_document.h"

#include <algorithm>
#include <utility>

#include "core/text/words.h"
#include "server/base/paths/paths.h"
#include "server/engine/check/commit_message.h"

namespace nearmiss::engine {

const syntax::FileType& DocumentVersion::Type() const {
  const syntax::FileType& type =
      syntax::DetectFileType(name(), *text, repository.empty() ? language_id : "");
  // An untitled buffer in plain text is prose. A file with that language id may be code that the
  // editor does not know, so it keeps the unknown type.
  const bool is_prose = path.empty() && (language_id == "plaintext" || language_id == "text");
  return is_prose && type.family == syntax::Family::kUnknown ? *syntax::FileTypeWithId("text")
                                                             : type;
}

std::shared_ptr<const settings::Settings> SettingsIfChecked(const Project& project,
                                                            const DocumentVersion& document,
                                                            const std::string& root) {
  if (document.path.empty())
    return project.SettingsFor(root.empty() ? "" : base::JoinPath(root, "Untitled")).settings;
  auto [settings, why_excluded] = project.SettingsFor(document.path);
  if (why_excluded) return nullptr;
  const std::string_view path =
      root.empty() ? base::FileName(document.path) : base::RelativePath(document.path, root);
  const syntax::SourceFile file{{}, syntax::ClassifySource(path, *document.text), true};
  return WhyLeftOut(path, file, *document.text, *settings).empty() ? std::move(settings) : nullptr;
}

void OpenDocument::Update(const DocumentVersion& document, const Project* project,
                          const DocumentCounts& counts, const std::stop_token& stop) {
  const bool is_edited = document.text != document_.text;
  document_ = document;
  const auto old_settings = std::exchange(
      settings_, project == nullptr ? nullptr : SettingsIfChecked(*project, document, counts.root));
  const syntax::FileType* const old_type = std::exchange(type_, &document.Type());
  if (!settings_) {
    checked_.reset();
    result_ = {};
    return;
  }

  const bool starts_over = settings_ != old_settings || type_ != old_type;
  if (starts_over) {
    checked_.emplace(document.text, *type_, settings_, index_);
  } else if (is_edited) {
    checked_->Edit(document.text);
  }
  const bool has_new_counts = std::exchange(counts_version_, counts.version) != counts.version ||
                              (other_words_ && !other_words_->IsIntact());
  if (has_new_counts) {
    other_words_ = nullptr;
    if (counts.workspace) {
      // If the wait is cancelled, the next update must fetch the counts again.
      if (!counts.workspace->WaitUntilFirstIndexed(counts.deadline, stop) && stop.stop_requested())
        counts_version_.reset();
      other_words_ = counts.workspace->Current()->WordsWithout(document.path);
    }
  }
  const std::string& file = document.path.empty() ? document.notebook : document.path;
  const std::shared_ptr<const Baseline> old_baseline = std::exchange(
      baseline_, file.empty() ? nullptr : project->BaselineIn(base::ParentPath(file)));
  if (!starts_over && !is_edited && !has_new_counts && baseline_ == old_baseline &&
      !result_.is_cancelled)
    return;
  result_ = {.reports = {}, .problems = {}, .is_cancelled = true};  // In case the check throws.
  result_ = checked_->Check(other_words_, stop);
  if (type_->family == syntax::Family::kCommitMessage) {
    KeepOwnTyposOfMessage(*document.text, counts.root, result_.reports);
  } else if (baseline_) {
    baseline_->RemoveOldReports(file, *document.text, result_.reports);
  }
}

std::vector<spelling::Reason> OpenDocument::ReasonsFor(const spelling::Report& report) const {
  // A forbidden phrase is found by its first word, and a doubled word by its second.
  const std::size_t begin = report.span.begin;
  const std::size_t end =
      report.kind == spelling::ReportKind::kForbidden
          ? begin + WordSplitter(std::string_view(*document_.text).substr(begin)).Next()->span.end
          : report.span.end;
  return checked_->Explain(end).reasons;
}

std::span<const spelling::Report> OpenDocument::ReportsAt(Span span) const {
  const std::size_t reach = span.size() == 0 ? 1 : 0;
  const std::vector<spelling::Report>& reports = result_.reports;
  const auto first = std::partition_point(
      reports.begin(), reports.end(),
      [&](const spelling::Report& report) { return report.span.end + reach <= span.begin; });
  const auto last = std::partition_point(first, reports.end(), [&](const spelling::Report& report) {
    return report.span.begin < span.end + reach;
  });
  return {first, last};
}

}  // namespace nearmiss::engine

#include "server/lsp/state/analysis.h"

#include <algorithm>
#include <utility>

#include "server/files/paths.h"
#include "server/spelling/left_out.h"

namespace nearmiss::lsp {
namespace {

// Null if the document is not to be checked.
std::shared_ptr<const Settings> SettingsFor(const DocumentVersion& document,
                                            const CheckContext& context) {
  if (!context.resolver) return nullptr;
  if (document.path.empty()) {
    return context.resolver->For(context.folder ? JoinPath(context.folder->root(), "Untitled")
                                                : "");
  }
  if (context.resolver->WhyExcluded(document.path)) return nullptr;
  std::shared_ptr<const Settings> settings = context.resolver->For(document.path);
  const std::string_view path = context.folder ? RelativePath(document.path, context.folder->root())
                                               : FileName(document.path);
  return WhyLeftOut(path, *document.text, *settings).empty() ? settings : nullptr;
}

}  // namespace

const FileType& DocumentVersion::Type() const {
  const FileType& type = DetectFileType(path.empty() ? uri : path, *text, language_id);
  // A file that an editor calls plain text may be code that it does not know. A new buffer is not.
  const bool is_prose = path.empty() && (language_id == "plaintext" || language_id == "text");
  return is_prose && type.family == Family::kUnknown ? *FileTypeWithId("text") : type;
}

void Analysis::Update(const DocumentVersion& document, const CheckContext& context,
                      const std::stop_token& stop) {
  const bool is_edited = document.text != document_.text;
  document_ = document;
  const auto old_settings = std::exchange(settings_, SettingsFor(document, context));
  const FileType* const old_type = std::exchange(type_, &document.Type());
  if (!settings_) {
    checked_.reset();
    result_ = {};
    return;
  }

  const bool starts_over = settings_ != old_settings || type_ != old_type;
  if (starts_over) {
    checked_.emplace(document.text, *type_, settings_);
  } else if (is_edited) {
    checked_->Edit(document.text);
  }
  const bool has_new_counts =
      std::exchange(counts_version_, context.counts_version) != context.counts_version ||
      (other_words_ && !other_words_->IsIntact());
  if (has_new_counts) {
    other_words_ = context.folder ? context.folder->WordsWithout(document.path) : nullptr;
  }
  if (starts_over || is_edited || has_new_counts || result_.is_cancelled) {
    result_ = {.reports = {}, .problems = {}, .is_cancelled = true};  // In case the check throws.
    result_ = checked_->Check(other_words_, stop);
  }
}

std::vector<std::string> Analysis::Explain(const Report& report) const {
  return checked_->Explain(report);
}

std::span<const Report> Analysis::ReportsAt(Span span) const {
  const std::size_t reach = span.size() == 0 ? 1 : 0;
  const std::vector<Report>& reports = result_.reports;
  const auto first = std::partition_point(
      reports.begin(), reports.end(),
      [&](const Report& report) { return report.span.end + reach <= span.begin; });
  const auto last = std::partition_point(first, reports.end(), [&](const Report& report) {
    return report.span.begin < span.end + reach;
  });
  return {first, last};
}

}  // namespace nearmiss::lsp

#pragma once
#include <span>
#include <string_view>
#include <vector>

#include <optional>
#include <string>
#include "absl/container/flat_hash_map.h"
#include "absl/status/status.h"
#include "dictionaries/accepted_words.h"
#include "server/settings/settings.h"
#include "server/spelling/report.h"
#include "server/spelling/rules/directives.h"

namespace nearmiss::spelling {

// The parts of a text that are exempt from reports: by its directives, by the settings' patterns,
// or by a mark that they are in another language.
class Exemptions {
 public:
  // The directives are in the order of the text. Patterns that fail are added to `problems`.
  Exemptions(std::string_view text, const syntax::FileType& type,
             std::span<const Directive> directives, const settings::Settings& settings,
             std::vector<absl::Status>& problems);

  // Empty if the span is not exempt. Spans must be asked about in order.
  std::string_view WhyExempt(Span span);

 private:
  // Answers, for spans asked about in order, whether they meet any of a set.
  class SpanSweep {
   public:
    explicit SpanSweep(std::vector<Span> spans = {});
    bool Meets(Span span);

   private:
    std::vector<Span> spans_;
    std::size_t next_ = 0;
  };

  std::string_view text_;
  std::vector<std::pair<std::string, SpanSweep>> exempt_;  // Each with its reason.
  std::optional<SpanSweep> included_;
  absl::flat_hash_map<std::string, SpanSweep> lines_of_word_;  // By NormalKey.
  dictionaries::AcceptedWords accepted_;
};

// Removes the reports that the text's directives or the settings' patterns exempt, and any that
// overlaps the one before it. Both lists are in the order of the text. Patterns that fail are added
// to `problems`, and then no report is clear.
void RemoveExempt(std::string_view text, const syntax::FileType& type,
                  std::span<const Directive> directives, const settings::Settings& settings,
                  std::vector<Report>& reports, std::vector<absl::Status>& problems);

}  // namespace nearmiss::spelling

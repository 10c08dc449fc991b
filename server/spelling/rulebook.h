#pragma once
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "absl/status/status.h"
#include "server/settings/settings.h"
#include "server/spelling/report.h"
#include "server/spelling/suspects.h"
#include "server/spelling/verdict/judge.h"

namespace nearmiss {

// Gives the judge's costly answers, which depend on the counts, from memory where it can.
class JudgeMemo {
 public:
  virtual ~JudgeMemo() = default;

  virtual Evidence Study(std::string_view word) = 0;
  virtual Corrections Correct(std::string_view text, bool in_name) = 0;
};

// What a text's own directives add to the settings.
struct LocalRules {
  std::vector<std::string> languages;
  std::vector<std::string> forbidden_words;

  static LocalRules From(std::span<const Directive> directives);
  friend auto operator<=>(const LocalRules&, const LocalRules&) = default;
};

// Joins the settings' words and level with the judge's verdicts. Immutable: threads may share it.
class Rulebook {
 public:
  explicit Rulebook(const Settings& settings, const LocalRules& local = {});

  [[nodiscard]] const Settings& settings() const { return settings_; }
  [[nodiscard]] const Judge& judge() const { return judge_; }
  // The languages that could not be loaded.
  [[nodiscard]] std::span<const absl::Status> problems() const { return problems_; }

  // Whether the word is forbidden or starts a phrase that is.
  [[nodiscard]] bool MayBeForbidden(std::string_view word) const;
  // Whether no line makes a word with this evidence worth a report.
  [[nodiscard]] bool IsQuiet(const Evidence& evidence) const;

  // The report on a suspect of `text`, before any exemption.
  std::optional<Report> Assess(std::string_view text, const Suspect& suspect, const FileType& type,
                               JudgeMemo& memo) const;

  // One sentence for each reason behind the report.
  [[nodiscard]] std::vector<std::string> Explain(std::string_view text, const Report& report,
                                                 const Vocabulary& vocabulary) const;

 private:
  // Where a forbidden entry of several words lies, around the start of its first.
  struct Phrase {
    std::size_t before = 0;
    std::size_t size = 0;
  };

  void IndexForbiddenEntries();
  [[nodiscard]] std::optional<Report> FindForbidden(const Occurrence& occurrence) const;
  [[nodiscard]] bool HoldsForbidden(std::string_view text) const;
  std::optional<Report> FindMisspelt(const Occurrence& occurrence, bool is_sample,
                                     JudgeMemo& memo) const;
  [[nodiscard]] bool IsAccepted(const Occurrence& occurrence) const;

  Settings settings_;
  std::vector<absl::Status> problems_;
  Judge judge_;
  // By the NormalKey of the first word. An entry of one word needs no phrase.
  absl::flat_hash_map<std::string, std::vector<Phrase>> forbidden_;
};

}  // namespace nearmiss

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
#include "server/spelling/rules/directives.h"
#include "server/spelling/verdict/judge.h"

namespace nearmiss::spelling {

// The judge's costly answers about the word at hand, which depend on the counts.
class WordAnswers {
 public:
  virtual ~WordAnswers() = default;

  virtual Evidence Study() = 0;
  virtual Corrections Correct(bool in_name) = 0;
  // For what depends on the word's place too.
  virtual const workspace::Vocabulary& counts() = 0;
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
  explicit Rulebook(const settings::Settings& settings, const LocalRules& local = {});

  // The same rulebook for the same arguments, for as long as anyone holds it. Thread-safe.
  static std::shared_ptr<const Rulebook> Shared(
      const std::shared_ptr<const settings::Settings>& settings, const LocalRules& local);

  [[nodiscard]] const settings::Settings& settings() const { return settings_; }
  [[nodiscard]] const Judge& judge() const { return judge_; }
  // The model of sentences is one of English.
  [[nodiscard]] bool reads_sentences() const { return reads_sentences_; }
  // The languages that could not be loaded.
  [[nodiscard]] std::span<const absl::Status> problems() const { return problems_; }

  // Whether the word is forbidden or starts a phrase that is.
  [[nodiscard]] bool MayBeForbidden(std::string_view word) const;
  // Whether a word with this evidence is never reported, whatever line it stands in.
  [[nodiscard]] bool IsQuiet(const Evidence& evidence) const;

  // The report on a word, in the offsets of its line and before any exemption. With a trace, an
  // unknown word gets its report at any level.
  std::optional<Report> Assess(const syntax::Occurrence& occurrence, bool is_sample,
                               WordAnswers& answers, Trace* trace = nullptr) const;

  // The same for a word that is spelt right and may be wrong in its sentence, and for a whole name
  // that a comment or a document mentions.
  std::optional<Report> AssessSentence(const syntax::Occurrence& occurrence,
                                       const workspace::Vocabulary& counts,
                                       Trace* trace = nullptr) const;
  std::optional<Report> AssessMention(const syntax::Occurrence& name,
                                      const workspace::Vocabulary& counts,
                                      Trace* trace = nullptr) const;

  // The language of the passage that holds a report, if it is none of those that are set.
  [[nodiscard]] std::optional<std::size_t> UnsetLanguageAt(
      const syntax::Occurrence& occurrence) const;

 private:
  // A forbidden entry of several words: the bytes before its first word, and its whole size.
  struct Phrase {
    std::size_t before = 0;
    std::size_t size = 0;
  };

  void IndexForbiddenEntries();
  std::optional<Report> FindForbidden(const syntax::Occurrence& occurrence,
                                      Trace* trace = nullptr) const;
  [[nodiscard]] bool HoldsForbidden(std::string_view text) const;
  std::optional<Report> FindMisspelt(const syntax::Occurrence& occurrence, bool is_sample,
                                     WordAnswers& answers, Trace* trace) const;
  bool IsAccepted(const syntax::Occurrence& occurrence, Trace* trace = nullptr) const;
  // Whether the settings or the text around it excuse what the judge has found.
  bool IsExcused(const syntax::Occurrence& occurrence, Trace* trace) const;

  settings::Settings settings_;
  std::vector<absl::Status> problems_;
  Judge judge_;
  bool reads_sentences_ = judge_.languages().HaveEnglish();
  // By the NormalKey of the first word. An entry of one word needs no phrase.
  absl::flat_hash_map<std::string, std::vector<Phrase>> forbidden_;
};

}  // namespace nearmiss::spelling

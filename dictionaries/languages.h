// Is this a word, and if not, what was meant?
//
// A Language answers for one language, and Languages for all that a text may be in. English is
// built in (`english`), from a Lexicon (`lexicon`) that the build compiles (`compiler`). The others
// are Hunspell dictionaries (`hunspell`). Users' own words are in WordLists. Each offers candidates
// for an unknown word, and Rank orders them by how easy the slip is (`slips`) and how common the
// word. Nothing here knows of workspaces, lines or settings.
#pragma once
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "absl/status/statusor.h"
#include "dictionaries/language.h"

namespace nearmiss::dictionaries {

// The languages in which a text may be written. Immutable, and cheap to copy.
class Languages {
 public:
  // Built-in English, American and British.
  Languages();
  explicit Languages(std::vector<std::shared_ptr<const Language>> languages);

  // `en`, `en-US` and `en-GB` are built in; any other name is that of an installed Hunspell
  // dictionary, or the path of its .dic file. No name at all means `en`. The error names the
  // language that could not be loaded.
  static absl::StatusOr<Languages> Load(std::span<const std::string> names);

  // The files that Load would read for a name: none if it is built in or is not installed.
  static std::vector<std::string> FilesOf(std::string_view name);

  [[nodiscard]] std::span<const std::shared_ptr<const Language>> all() const { return languages_; }

  // The first language that knows the word, else null. Words are given as for Language.
  [[nodiscard]] const Language* Knowing(std::string_view word) const;

  // Whether Language::IsDerived, IsWrongForm and IsOtherSpelling hold in some language.
  [[nodiscard]] bool Derive(std::string_view word) const;
  [[nodiscard]] bool HaveWrongForm(std::string_view word) const;
  [[nodiscard]] bool HaveOtherSpelling(std::string_view word) const;

  [[nodiscard]] bool HaveEnglish() const;

  // Whether some language has this habit.
  [[nodiscard]] bool Any(bool Orthography::* habit) const;

  // The language of identifiers and of terms, whatever the prose around them is in. Its statistics
  // tell a coined term from a slip.
  [[nodiscard]] static const Language& ForIdentifiers();

  // The candidates of all the languages.
  [[nodiscard]] std::vector<Candidate> Candidates(std::string_view word, Effort effort) const;

  // Whether some language uses the script of every letter of the word.
  [[nodiscard]] bool UseScriptOf(std::string_view word) const;

 private:
  std::vector<std::shared_ptr<const Language>> languages_;
};

}  // namespace nearmiss::dictionaries

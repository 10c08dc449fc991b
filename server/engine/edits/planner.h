// Decides every edit that corrects a word, for the command line and for editors alike.
//
// A Wish asks for one place to change. PlanEdits finds the word's other places in the workspace's
// TextStore, and gathers those that depend on each other into groups (`ties`). A group changes as a
// whole or not at all. It changes if a wish asks for it, and if:
//
// 1. the wish stands in a sentence, or is a name that the workspace defines (`renames`);
// 2. every place of the group may change, and so does all that the group refers to;
// 3. its texts are ours (`read_only`), and none of its places is about the typo (`obstacles`);
// 4. each of its lines lexes as it did before.
//
//   TextStore texts(project, scope);
//   const Wish wish{&texts.Add(file), report.span, report.suggestions.front()};
//   for (const PlannedFile& each : PlanEdits(texts, {.wishes = {wish}}).files) ...
#pragma once
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "server/engine/edits/text_store.h"
#include "server/spelling/fixes/fixes.h"

namespace nearmiss::engine {

// Comments and prose are always fixed.
struct FixOptions {
  bool fixes_identifiers = false;
  bool fixes_strings = false;
};

inline constexpr FixOptions kNamesAndStrings{.fixes_identifiers = true, .fixes_strings = true};

// How much of an edit a person has agreed to.
enum class Consent : std::uint8_t {
  kNone,
  kConfigured,  // The settings give the correction.
  kChosen,      // They chose the correction for this word.
  kSeen,        // They chose it while looking at this place.
};

struct Wish {
  const EditableText* text = nullptr;
  Span span;
  std::string replacement;
  Consent consent = Consent::kNone;
};

struct Correction {
  std::string wrong;
  std::string right;
};

struct EditRequest {
  FixOptions options = {};
  std::vector<Wish> wishes = {};
  // Stands for a chosen wish at each place of the word, in the case of that place.
  std::optional<Correction> everywhere = {};
  // Unless it is empty, nothing changes that is tied to another file.
  std::string why_no_ties = {};
};

struct PlannedFile {
  const EditableText* text = nullptr;
  std::vector<spelling::Fix> fixes = {};
  bool is_tied = false;  // If so, it must be written along with the other such files.
};

// What became of a wish.
struct Outcome {
  const EditableText* text = nullptr;
  Span span = {};
  std::size_t line = 1;
  std::string why_left = {};  // Empty if it changes.
  // The places that change with it, or would have to, and their files. Both include its own.
  std::size_t places = 1;
  std::size_t files = 1;
  std::string name = {};  // The whole name, if it is part of one.
  std::string new_name = {};
};

struct EditPlan {
  std::vector<PlannedFile> files = {};  // Each real file at most once.
  std::vector<Outcome> outcomes = {};   // For the wishes in their order, and then for `everywhere`.
};

// Writes nothing. The plan points into `texts`, and is empty if they were told to stop.
EditPlan PlanEdits(TextStore& texts, const EditRequest& request);

// The wish of an unseen fix, if the report has a clear correction.
std::optional<Wish> WishFor(const EditableText& text, const spelling::Report& report);

}  // namespace nearmiss::engine

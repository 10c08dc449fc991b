#pragma once
#include <cstdint>
#include <deque>
#include <functional>
#include <memory>
#include <optional>
#include <set>
#include <span>
#include <stop_token>
#include <string>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "absl/container/flat_hash_set.h"
#include "server/engine/check/checked_file.h"
#include "server/engine/editor/open_document.h"
#include "server/engine/project.h"
#include "server/spelling/places/place.h"
#include "server/spelling/places/word_finder.h"

// The texts that a plan of edits reads, and which of them it may change.
namespace nearmiss::engine {

// A real file, however many links lead to it, or a document that stands in for one.
struct EditableText {
  Input input;               // Its path is the one that people are shown.
  DocumentVersion document;  // A file that is not open has neither an id nor a number.
  base::TextFile stored = {};
  const syntax::FileType* type = nullptr;
  std::string path_from_root = {};
  // A word list names misspellings, and depends on none.
  bool holds_settings = false;

  std::string why_read_only = {};  // Empty if it may change.
  bool is_left_out = false;        // It is excluded, generated or other people's.
  absl::Status write_status = {};  // The error behind that reason, if writing would fail.
  // As WhyBytesMatter. If so, only a place that a person has seen may change.
  std::string_view why_frozen = {};
};

enum class Access : std::uint8_t {
  kNone,   // The user did not ask for this file to change.
  kFound,  // It may change if it is ours, and a check would read it.
  kNamed,  // It may change even if it is other people's.
};

// Who makes the edits of a plan.
enum class Writer : std::uint8_t {
  kNearmiss,
  kEditor,  // To its own reading of each file.
  kPatch,   // Perhaps elsewhere, so the files need not be writable here.
};

struct EditScope {
  // The files in which tied text is looked for. Called at most once, and only if needed.
  std::function<std::vector<WorkspacePaths>()> list_files;
  // Takes an absolute path, or the id of a document that has none.
  std::function<Access(const std::string& name)> access;
  // If given, may name the only files that can hold one of the needles, in any case. It is not
  // asked about a workspace without `has_more`, which is small.
  std::function<std::optional<std::set<std::string>>(std::span<const std::string> needles)> narrow =
      nullptr;
  // Renames also read the rest of each workspace, ignored files included. In a hurry, they do so
  // only if there is little of it.
  bool is_in_hurry = false;
  Writer writer = Writer::kNearmiss;
  std::stop_token stop = {};
};

// The places of some words in one text.
struct TextPlaces {
  const EditableText* text = nullptr;
  std::vector<spelling::Place> places = {};
};

// Owns the texts of one plan. For one thread, but it reads on all cores.
class TextStore {
 public:
  // Whether a word that was found is worth a Place.
  using Filter = std::function<bool(std::string_view text, const spelling::FoundWord&)>;

  struct Query {
    const spelling::WordSet& words;
    std::span<const std::string> needles;  // A file that matters holds one of these.
    Filter filter = nullptr;
    // More words of an added text, which may not be in the set.
    std::function<std::vector<spelling::FoundWord>(const EditableText&)> known = nullptr;
    // Is shown each batch of what is found, and may end the search.
    std::function<bool(std::span<const TextPlaces>)> is_enough = nullptr;
  };

  struct Search {
    std::vector<TextPlaces> found = {};  // Each real file once, in a fixed order.
    std::string unread = {};             // The first file that could not be read, and why.
  };

  // The project must outlive it.
  TextStore(const Project& project, EditScope scope)
      : project_(project), scope_(std::move(scope)) {}

  // These stand in for their files. A second name for one file gives the first one's text.
  const EditableText& Add(const CheckedFile& file);
  const EditableText& Add(const DocumentVersion& document);

  // In the added texts, and then in the scope's files.
  Search Find(const Query& query);
  // In the other files of their workspaces, of which none may change.
  Search FindBeyond(const spelling::WordSet& words);
  // In the names of the scope's files and folders. Each has a text without contents.
  std::vector<TextPlaces> FindInPaths(const spelling::WordSet& words, bool is_beyond);

  [[nodiscard]] bool IsStopped() const { return scope_.stop.stop_requested(); }

 private:
  struct Candidate {
    const std::string* path;
    const std::string* root;
  };

  [[nodiscard]] bool IsForEditor() const { return scope_.writer == Writer::kEditor; }
  const std::vector<WorkspacePaths>& Files(bool is_beyond);
  void Describe(const std::string& name, EditableText& text) const;
  void ReadFiles(std::span<const Candidate> files, const Query& query, bool is_beyond,
                 Search& search);

  const Project& project_;
  const EditScope scope_;
  std::optional<std::vector<WorkspacePaths>> files_;
  std::optional<std::vector<WorkspacePaths>> files_beyond_;
  std::deque<EditableText> texts_;
  std::vector<EditableText*> added_;
  absl::flat_hash_map<std::string, EditableText*> added_by_real_path_;
  absl::flat_hash_set<std::string>
      found_real_paths_;  // Of the scope's files in which Find has found a word.
};

// The places of words whose spans are known.
std::vector<spelling::Place> PlacesIn(const EditableText& text,
                                      std::span<const spelling::FoundWord> words);

}  // namespace nearmiss::engine

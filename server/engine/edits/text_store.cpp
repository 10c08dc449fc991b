#include "server/engine/edits/text_store.h"

#include <algorithm>
#include <array>
#include <atomic>
#include <utility>

#include "absl/container/flat_hash_set.h"
#include "core/text/strings.h"
#include "server/base/paths/paths.h"
#include "server/base/threads/parallel.h"
#include "server/engine/edits/read_only.h"
#include "server/spelling/places/names.h"
#include "server/spelling/places/place_reader.h"
#include "server/syntax/lexing/roff_escapes.h"
#include "server/syntax/origin/frozen.h"
#include "server/workspace/walk/walk.h"

namespace nearmiss::engine {
namespace {

constexpr std::size_t kFirstBatch = 64;

// A finder for each worker, made when it is first needed.
class Finders {
 public:
  explicit Finders(const TextStore::Query& query) : words_(query.words), filter_(query.filter) {}

  std::vector<spelling::FoundWord> Find(std::size_t worker, std::string_view text,
                                        const syntax::FileType& type) {
    if (words_.keys().empty()) return {};
    if (!finders_[worker]) finders_[worker].emplace(words_);
    std::vector<spelling::FoundWord> found =
        type.family == syntax::Family::kRoff
            ? finders_[worker]->Find(syntax::WithPlainEscapes(text))
            : finders_[worker]->Find(text);
    if (filter_)
      std::erase_if(found, [&](const spelling::FoundWord& each) { return !filter_(text, each); });
    return found;
  }

 private:
  const spelling::WordSet& words_;
  const TextStore::Filter& filter_;
  std::vector<std::optional<spelling::WordFinder>> finders_{base::WorkerCount()};
};

// Without links, but from the root as that is spelt, which may be a link itself.
std::string PathWithoutLinks(const std::string& real_path, const std::string& root) {
  if (root.empty()) return real_path;
  return base::JoinPath(root, base::RelativePath(real_path, base::RealPath(root)));
}

// Whether the file itself is a link, and not just a folder above it.
bool IsLink(const std::string& path, const std::string& real_path) {
  return base::RealPathToName(path) != real_path;
}

bool HasSignatureBeside(const std::string& path) {
  return std::ranges::any_of(std::array{".asc", ".sig", ".sha256", ".sha512"},
                             [&](const char* ending) { return base::StampOf(path + ending).ok(); });
}

// All that is below the root and not among `files`.
WorkspacePaths PathsBeyond(const WorkspacePaths& listed, const EditScope& scope) {
  constexpr std::size_t kMostFoldersInHurry = 1000;
  constexpr std::uint64_t kMostBytesInHurry = std::uint64_t{16} << 20;
  std::stop_source ending;
  const std::stop_callback on_stop(scope.stop, [&] { ending.request_stop(); });
  std::atomic<std::size_t> folders = 0;
  const auto count_folder = [&](const std::string&) {
    if (++folders > kMostFoldersInHurry && scope.is_in_hurry) ending.request_stop();
  };
  workspace::WalkResult walk = workspace::Walk(listed.root, {.honour_ignore_files = false,
                                                             .root = listed.root,
                                                             .with_stamps = scope.is_in_hurry,
                                                             .on_folder = count_folder,
                                                             .stop = ending.get_token()});

  WorkspacePaths rest{listed.root, {}};
  const absl::flat_hash_set<std::string_view> known(listed.files.begin(), listed.files.end());
  std::uint64_t bytes = 0;
  for (workspace::WalkedFile& file : walk.files) {
    if (known.contains(file.path)) continue;
    bytes += file.stamp.size;
    rest.files.push_back(std::move(file.path));
  }
  if (ending.stop_requested() || (scope.is_in_hurry && bytes > kMostBytesInHurry))
    return {listed.root, {}};
  for (const absl::Status& problem : walk.problems) {
    if (rest.unread.empty() && !absl::IsNotFound(problem)) rest.unread = StdView(problem.message());
  }
  return rest;
}

}  // namespace

std::vector<spelling::Place> PlacesIn(const EditableText& text,
                                      std::span<const spelling::FoundWord> words) {
  return spelling::ReadPlaces(
      {*text.document.text, *text.type, text.path_from_root, text.input.settings}, words);
}

// `name` is how the text was reached. Its guards go by where it really is.
void TextStore::Describe(const std::string& name, EditableText& text) const {
  const std::string& root = text.input.root;
  const std::string path =
      text.document.path.empty() ? "" : PathWithoutLinks(base::RealPath(name), root);
  text.path_from_root = root.empty() ? base::FileName(path) : base::RelativePath(path, root);
  settings::ResolvedSettings resolved =
      project_.SettingsFor(path.empty() && !root.empty() ? base::JoinPath(root, "Untitled") : path);
  if (!text.input.settings) text.input.settings = resolved.settings;
  text.holds_settings = resolved.HoldsSettings();
  if (path.empty()) {
    if (scope_.access(name) == Access::kNone) text.why_read_only = "it was not asked to change";
  } else {
    text.why_frozen = syntax::WhyBytesMatter(text.path_from_root, *text.document.text);
    if (text.why_frozen.empty() && HasSignatureBeside(path)) text.why_frozen = "signed text";
    // Whoever names a link has not named what it leads to.
    const Access access = IsForEditor() ? std::max(scope_.access(name), scope_.access(path))
                                        : std::max(std::min(scope_.access(name), Access::kFound),
                                                   scope_.access(path));
    NoteWhyReadOnly(project_, {path, resolved.why_excluded, access, scope_.writer}, text);
  }
  if (IsForEditor() && text.why_read_only.empty()) text.why_read_only = WhyEditorMayMisread(text);
}

const EditableText& TextStore::Add(const CheckedFile& file) {
  const Input& input = *file.input;
  const bool has_path = !input.is_stdin() || input.path != "-";
  const std::string name = has_path ? base::AbsolutePath(input.path) : input.path;
  EditableText*& known = added_by_real_path_[has_path ? base::RealPath(name) : name];
  if (known != nullptr && *known->document.text == file.text) return *known;
  EditableText& text = texts_.emplace_back(EditableText{
      input,
      {.path = has_path ? name : "", .text = std::make_shared<const std::string>(file.text)},
      file.stored,
      file.type});
  Describe(name, text);
  if (known != nullptr) text.why_read_only = "it was read twice, with different texts";
  if (known == nullptr) known = &text;
  return *added_.emplace_back(&text);
}

const EditableText& TextStore::Add(const DocumentVersion& document) {
  const bool has_path = !document.path.empty();
  EditableText*& known =
      added_by_real_path_[has_path ? base::RealPath(document.path) : document.id];
  if (known != nullptr) {
    if (*known->document.text != *document.text &&
        scope_.access(known->document.name()) != Access::kNamed)
      known->why_read_only = "it is open twice, with different texts";
    return *known;
  }
  const std::string root = has_path ? project_.WorkspaceOf(document.path).root : "";
  known = &texts_.emplace_back(EditableText{
      {has_path ? std::string(base::RelativePath(document.path, root)) : document.id, root},
      document,
      {},
      &document.Type()});
  Describe(document.name(), *known);
  return *added_.emplace_back(known);
}

const std::vector<WorkspacePaths>& TextStore::Files(bool is_beyond) {
  if (!files_) files_ = scope_.list_files();
  if (!is_beyond) return *files_;
  if (!files_beyond_) {
    files_beyond_.emplace();
    for (const WorkspacePaths& listed : *files_) {
      if (listed.has_more && !listed.root.empty())
        files_beyond_->push_back(PathsBeyond(listed, scope_));
    }
  }
  return *files_beyond_;
}

void TextStore::ReadFiles(std::span<const Candidate> files, const Query& query, bool is_beyond,
                          Search& search) {
  struct Outcome {
    absl::Status status = {};
    std::string real_path = {};
    std::unique_ptr<EditableText> text = nullptr;
    std::vector<spelling::Place> places = {};
  };
  std::vector<Outcome> outcomes(files.size());
  std::vector<std::string> buffers(base::WorkerCount());
  Finders finders(query);
  const std::string here = base::CurrentFolder();
  const auto shown = [&](const std::string& path, const std::string& root) {
    return std::string(base::RelativePath(path, IsForEditor() ? root : here));
  };
  base::ParallelFor(files.size(), [&](std::size_t worker, std::size_t index) {
    const std::string& path = *files[index].path;
    const std::string& root = *files[index].root;
    if (IsStopped() || added_by_real_path_.contains(path)) return;
    Outcome& outcome = outcomes[index];
    std::string& contents = buffers[worker];
    const absl::StatusOr<syntax::SourceFile> source =
        syntax::ReadSource(IsForEditor() ? path : shown(path, root), contents);
    outcome.status = source.status();
    if (!source.ok() || !source->has_text) return;
    const std::vector<spelling::FoundWord> found =
        finders.Find(worker, contents, *source->kind.type);
    if (found.empty()) return;
    outcome.real_path = base::RealPath(path);
    if (added_by_real_path_.contains(outcome.real_path)) return;
    const std::string own_path = PathWithoutLinks(outcome.real_path, root);
    outcome.text = std::make_unique<EditableText>(EditableText{
        {shown(path, root), root},
        {.path =
             base::IsInside(own_path, root) && IsLink(path, outcome.real_path) ? own_path : path,
         .text = std::make_shared<const std::string>(contents)},
        source->stored,
        &syntax::DetectFileType(own_path, contents)});
    Describe(path, *outcome.text);
    if (outcome.text->holds_settings) return outcome.text.reset();
    outcome.places = PlacesIn(*outcome.text, found);
    if (is_beyond)
      outcome.text->why_read_only = "it is ignored, or not among the files to be fixed";
    if (!outcome.text->why_read_only.empty()) outcome.text->document.text = nullptr;
  });
  absl::flat_hash_set<std::string_view> seen;
  for (Outcome& outcome : outcomes) {
    if (search.unread.empty() && !absl::IsNotFound(outcome.status))
      search.unread = StdView(outcome.status.message());
    if (!outcome.text || !seen.insert(outcome.real_path).second) continue;
    // A link or a second workspace may lead from beyond to one of the scope's own files.
    if (is_beyond && found_real_paths_.contains(outcome.real_path)) continue;
    if (!is_beyond) found_real_paths_.insert(outcome.real_path);
    search.found.push_back(
        {&texts_.emplace_back(std::move(*outcome.text)), std::move(outcome.places)});
  }
}

TextStore::Search TextStore::Find(const Query& query) {
  Search search{std::vector<TextPlaces>(added_.size())};
  Finders finders(query);
  base::ParallelFor(added_.size(), [&](std::size_t worker, std::size_t index) {
    const EditableText& text = *added_[index];
    std::vector<spelling::FoundWord> found;
    if (query.known) found = query.known(text);
    if (!text.holds_settings)
      std::ranges::copy(finders.Find(worker, *text.document.text, *text.type),
                        std::back_inserter(found));
    std::ranges::sort(found);
    found.erase(std::ranges::unique(found).begin(), found.end());
    search.found[index] = {&text, PlacesIn(text, found)};
  });
  if (query.words.keys().empty() || (query.is_enough && query.is_enough(search.found)))
    return search;

  const std::optional<std::set<std::string>> wanted =
      scope_.narrow ? scope_.narrow(query.needles) : std::nullopt;
  std::vector<Candidate> candidates;
  for (const WorkspacePaths& workspace : Files(false)) {
    for (const std::string& path : workspace.files) {
      if (!wanted || !workspace.has_more || wanted->contains(path))
        candidates.push_back({&path, &workspace.root});
    }
  }
  std::size_t batch = query.is_enough ? kFirstBatch : candidates.size();
  for (std::span<const Candidate> rest = candidates; !rest.empty(); batch *= 2) {
    const std::size_t count = std::min(batch, rest.size());
    const std::size_t earlier = search.found.size();
    ReadFiles(rest.first(count), query, /*is_beyond=*/false, search);
    rest = rest.subspan(count);
    if (query.is_enough && query.is_enough(std::span(search.found).subspan(earlier))) break;
  }
  return search;
}

TextStore::Search TextStore::FindBeyond(const spelling::WordSet& words) {
  Search search;
  std::vector<Candidate> candidates;
  for (const WorkspacePaths& workspace : Files(true)) {
    if (search.unread.empty()) search.unread = workspace.unread;
    for (const std::string& path : workspace.files) candidates.push_back({&path, &workspace.root});
  }
  ReadFiles(candidates, {words, {}}, /*is_beyond=*/true, search);
  return search;
}

std::vector<TextPlaces> TextStore::FindInPaths(const spelling::WordSet& words, bool is_beyond) {
  std::vector<TextPlaces> found;
  if (words.keys().empty()) return found;
  spelling::WordFinder finder(words);
  for (const WorkspacePaths& workspace : Files(is_beyond)) {
    for (const std::string& absolute : workspace.files) {
      const std::string_view path = base::RelativePath(absolute, workspace.root);
      for (const spelling::FoundWord& word : finder.Find(path)) {
        const EditableText& text = texts_.emplace_back(EditableText{
            .input = {std::string(path.substr(0, path.find('/', word.span.end))), workspace.root},
            .document = {},
            .why_read_only = "files and folders are not renamed"});
        found.push_back({&text, {spelling::PlaceInPath(path, word)}});
      }
    }
  }
  return found;
}

}  // namespace nearmiss::engine

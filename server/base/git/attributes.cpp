#include "server/base/git/attributes.h"

#include <algorithm>
#include <map>
#include <utility>
#include <vector>

#include "absl/strings/escaping.h"
#include "absl/strings/str_split.h"
#include "core/text/strings.h"
#include "server/base/ascii.h"
#include "server/base/files/file_io.h"
#include "server/base/git/git_folder.h"
#include "server/base/paths/path_rules.h"
#include "server/base/paths/paths.h"

namespace nearmiss::base {
namespace {

constexpr std::string_view kMacroPrefix = "[attr]";

struct AttributeLine {
  std::string pattern;
  std::vector<std::string> settings;  // "name", "-name", "!name" or "name=value".
};

using AttributeMacros = std::map<std::string, std::vector<std::string>, std::less<>>;

// Takes the pattern off the line. It may be quoted as a string of C is.
std::string TakeAttributePattern(std::string_view& line) {
  if (line.starts_with('"')) {
    std::size_t end = 1;
    while (end < line.size() && line[end] != '"') end += line[end] == '\\' ? 2 : 1;
    std::string pattern;
    if (end < line.size() && absl::CUnescape(AbslView(line.substr(1, end - 1)), &pattern)) {
      line.remove_prefix(end + 1);
      return pattern;
    }
  }
  std::string pattern(line.substr(0, line.find_first_of(" \t\r")));
  line.remove_prefix(pattern.size());
  return pattern;
}

std::vector<AttributeLine> ReadAttributeLines(const std::string& path) {
  std::vector<AttributeLine> lines;
  std::string text;
  if (!ReadText(path, text).ok()) return lines;
  for (const absl::string_view each : absl::StrSplit(text, '\n')) {
    std::string_view line = ascii::TrimBlanks(StdView(each));
    if (line.empty() || line.starts_with('#')) continue;
    std::string pattern = TakeAttributePattern(line);
    // git ignores a negative pattern.
    if (pattern.starts_with('!')) continue;
    if (pattern.starts_with('#')) pattern.insert(0, 1, '\\');
    lines.push_back({std::move(pattern),
                     absl::StrSplit(AbslView(line), absl::ByAnyChar(" \t\r"), absl::SkipEmpty())});
  }
  return lines;
}

}  // namespace

struct Attributes::File {
  struct Rules {
    PathRules patterns;
    std::map<std::string, Attribute> by_pattern;
  };

  File(std::string folder, const std::vector<AttributeLine>& lines, const AttributeMacros& macros,
       std::shared_ptr<const File> outer)
      : folder(std::move(folder)), outer(std::move(outer)) {
    for (const AttributeLine& line : lines) {
      if (!line.pattern.starts_with(kMacroPrefix)) AddLine(line, macros);
    }
  }

  // The last setting of an attribute wins, so they are taken from the end. Each name is taken once,
  // which also ends macros that name each other.
  void AddLine(const AttributeLine& line, const AttributeMacros& macros) {
    std::map<std::string_view, Attribute> taken;
    std::vector<std::string_view> waiting(line.settings.begin(), line.settings.end());
    while (!waiting.empty()) {
      std::string_view name = waiting.back();
      waiting.pop_back();
      Attribute attribute{Attribute::State::kSet};
      if (name.starts_with('-') || name.starts_with('!')) {
        attribute.state =
            name.starts_with('-') ? Attribute::State::kUnset : Attribute::State::kUnspecified;
        name.remove_prefix(1);
      } else if (const std::size_t equals = name.find('='); equals != std::string_view::npos) {
        attribute.value = name.substr(equals + 1);
        name = name.substr(0, equals);
      }
      const bool may_expand = attribute.state == Attribute::State::kSet && attribute.value.empty();
      if (!taken.try_emplace(name, std::move(attribute)).second || !may_expand) continue;
      if (const auto macro = macros.find(name); macro != macros.end())
        waiting.insert(waiting.end(), macro->second.begin(), macro->second.end());
    }
    for (auto& [name, attribute] : taken) {
      Rules& rules = by_name[std::string(name)];
      rules.patterns.Add(line.pattern);
      rules.by_pattern[line.pattern] = std::move(attribute);
    }
  }

  // Null if no line decides.
  [[nodiscard]] const Attribute* Find(std::string_view path, std::string_view name) const {
    const auto rules = by_name.find(name);
    if (rules == by_name.end()) return nullptr;
    const PathRules::Rule* rule =
        rules->second.patterns.LastMatch(RelativePath(path, folder), /*is_folder=*/false);
    if (rule == nullptr) return nullptr;
    const auto found = rules->second.by_pattern.find(rule->text);
    return found == rules->second.by_pattern.end() ? nullptr : &found->second;
  }

  std::string folder;
  std::shared_ptr<const File> outer;
  std::map<std::string, Rules, std::less<>> by_name;
};

struct Attributes::Root {
  AttributeMacros macros;  // Only the two files of the root can define them.
  File info;               // It wins over all others.
};

Attributes Attributes::AtRoot(const std::string& root) {
  const auto shared = ReadAttributeLines(JoinPath(root, ".gitattributes"));
  const auto info = ReadAttributeLines(JoinPath(CommonGitFolder(root), "info/attributes"));
  AttributeMacros macros = {{"binary", {"-diff", "-merge", "-text"}}};
  for (const std::vector<AttributeLine>* lines : {&shared, &info}) {
    for (const auto& [pattern, settings] : *lines) {
      if (pattern.starts_with(kMacroPrefix)) macros[pattern.substr(kMacroPrefix.size())] = settings;
    }
  }
  Attributes attributes;
  attributes.root_ = std::make_shared<Root>(Root{macros, File(root, info, macros, nullptr)});
  attributes.innermost_ = std::make_shared<File>(root, shared, macros, nullptr);
  return attributes;
}

Attributes Attributes::Enter(const std::string& folder) const {
  if (!root_) return AtRoot(folder);
  Attributes inner = *this;
  if (const auto lines = ReadAttributeLines(JoinPath(folder, ".gitattributes")); !lines.empty())
    inner.innermost_ = std::make_shared<File>(folder, lines, root_->macros, innermost_);
  return inner;
}

Attributes Attributes::Around(std::string_view path, const std::string& root) {
  Attributes attributes = AtRoot(root);
  for (std::size_t slash = path.find('/', root.size() + 1); slash != std::string_view::npos;
       slash = path.find('/', slash + 1)) {
    attributes = attributes.Enter(std::string(path.substr(0, slash)));
  }
  return attributes;
}

bool Attributes::Mentions(std::string_view name) const {
  for (const File* file = innermost_.get(); file != nullptr; file = file->outer.get()) {
    if (file->by_name.contains(name)) return true;
  }
  return root_ && root_->info.by_name.contains(name);
}

Attribute Attributes::Of(std::string_view path, std::string_view name) const {
  const Attribute* found = root_ ? root_->info.Find(path, name) : nullptr;
  for (const File* file = innermost_.get(); found == nullptr && file != nullptr;
       file = file->outer.get()) {
    found = file->Find(path, name);
  }
  return found == nullptr ? Attribute{} : *found;
}

}  // namespace nearmiss::base

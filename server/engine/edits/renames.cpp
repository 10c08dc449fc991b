#include "server/engine/edits/renames.h"

#include <algorithm>
#include <utility>

#include "core/text/lines.h"
#include "core/text/strings.h"
#include "server/base/ascii.h"
#include "server/base/paths/paths.h"
#include "server/engine/edits/rewrites.h"
#include "server/syntax/lexing/lexer.h"
#include "server/syntax/names/definitions.h"
#include "server/syntax/names/identifiers.h"
#include "server/syntax/names/imports.h"
#include "server/syntax/skipping/non_language.h"
#include "server/workspace/walk/walk.h"

namespace nearmiss::engine {
namespace {

enum class Use : std::uint8_t {
  kCode,      // Also a placeholder in a string: "{name}", "$name".
  kMention,   // In a comment or prose.
  kInString,  // One word of a longer string.
  kInKey,     // In "name", "a.name" or "name-box", by which the program may look it up.
  kAddress,   // In a URL or a path, which names something else.
  kMarkup,    // In a tag or a template, which is not ours to change.
};

Use UseOf(std::string_view line, Span name, const syntax::Piece& piece, bool is_skipped) {
  if (piece.region == syntax::Region::kString) {
    const std::string_view before = line.substr(0, name.begin);
    if (before.ends_with('$') || before.ends_with('{') || before.ends_with("%(")) return Use::kCode;
  }
  if (is_skipped && !piece.is_expression) return Use::kAddress;
  if (piece.region == syntax::Region::kString) {
    const bool is_joined =
        base::ascii::At(line, name.begin - 1) == '-' || base::ascii::At(line, name.end) == '-';
    constexpr std::size_t kLongestKey = 256;
    const bool is_key =
        piece.span.In(line).substr(0, kLongestKey).find(' ') == std::string_view::npos;
    return is_joined || is_key ? Use::kInKey : Use::kInString;
  }
  return piece.region == syntax::Region::kCode ? Use::kCode : Use::kMention;
}

// Calls visit(span, use) for each identifier of the file that is `wanted`.
void ForEachName(const CheckedFile& file, absl::FunctionRef<bool(std::string_view)> wanted,
                 absl::FunctionRef<void(Span, Use)> visit) {
  syntax::LexState state;
  std::vector<syntax::Piece> pieces;
  std::vector<Span> skipped;
  ForEachLine(file.text, [&](Span line_span) {
    const std::string_view line = line_span.In(file.text);
    syntax::LexLine(*file.type, line, state, pieces);
    auto piece = pieces.begin();
    auto analysed = pieces.end();
    for (Span name; (name = syntax::NextIdentifier(line, name.end)).size() > 0;) {
      if (!wanted(name.In(line))) continue;
      while (piece != pieces.end() && piece->span.end <= name.begin) ++piece;
      Use use = Use::kMarkup;
      if (piece != pieces.end() && piece->span.begin <= name.begin) {
        if (std::exchange(analysed, piece) != piece) syntax::FindNonLanguage(line, *piece, skipped);
        const auto next = std::ranges::upper_bound(skipped, name.begin, {}, &Span::end);
        use = UseOf(line, name, *piece, next != skipped.end() && next->begin <= name.begin);
      }
      visit({line_span.begin + name.begin, line_span.begin + name.end}, use);
    }
  });
}

}  // namespace

Renames::Renames(FileCheck& check, bool fixes_strings) : fixes_strings_(fixes_strings) {
  check.ForEachFile([&](const CheckedFile& file) {
    if (fixes_strings_ || file.type->family != syntax::Family::kUnknown) Propose(file);
    return true;
  });
  if (by_old_name_.empty()) return;
  for (const auto& [new_name, old_names] : old_names_by_new_) {
    if (old_names.size() == 1) continue;
    for (const std::string& name : old_names)
      Block(name, "another name would become " + new_name + " too");
  }
  std::set<std::string> roots;
  std::set<std::string> changing;
  check.ForEachFile(
      [&](const CheckedFile& file) {
        FindObstacles(file, CheckRewritable(*file.input).ok());
        changing.insert(base::AbsolutePath(file.input->path));
        if (!file.input->is_stdin() || check.request().stdin_name) roots.insert(file.input->root);
        return true;
      },
      FileCheck::Visit::kAllFiles);
  for (const std::string& root : roots) FindObstaclesElsewhere(root, changing);
  for (const auto& [name, rename] : by_old_name_) {
    if (!rename.importer.empty() && !rename.is_defined)
      Block(name, rename.importer + " imports it, and nothing here defines it");
  }
}

bool Renames::Covers(const CheckedFile& file, const spelling::Report& report) {
  return report.risk == spelling::Risk::kName ||
         (report.risk == spelling::Risk::kUnknownType &&
          syntax::IdentifierAround(file.text, report.span) != report.span);
}

void Renames::Propose(const CheckedFile& file) {
  for (auto report = file.reports.begin(); report != file.reports.end();) {
    const Span name = syntax::IdentifierAround(file.text, report->span);
    std::vector<spelling::Fix> fixes;
    do {
      if (report->is_clear && Covers(file, *report)) {
        fixes.push_back({{report->span.begin - name.begin, report->span.end - name.begin},
                         report->suggestions.front()});
      }
      ++report;
    } while (report != file.reports.end() && report->span.end <= name.end);
    const std::string old_name(name.In(file.text));
    const std::string new_name = spelling::ApplyFixes(old_name, fixes);
    const auto is_name = [](const std::string& text) {
      return syntax::IdentifierAround(text, {0, 0}).end == text.size();
    };
    if (fixes.empty() || !is_name(old_name) || !is_name(new_name)) continue;
    if (by_old_name_.emplace(old_name, Rename{new_name}).second) {
      old_names_by_new_[new_name].push_back(old_name);
    }
  }
}

void Renames::FindObstacles(const CheckedFile& file, bool will_change) {
  const std::string& path = file.input->path;
  const std::string_view file_name = base::FileName(path);
  Block(file_name.substr(0, file_name.find('.')), "it names the file " + path);
  const auto is_known = [&](std::string_view name) {
    return by_old_name_.contains(AbslView(name)) || old_names_by_new_.contains(AbslView(name));
  };
  const bool may_be_code = file.type->family == syntax::Family::kUnknown;
  bool has_known_name = false;
  ForEachName(file, is_known, [&](Span span, Use use) {
    has_known_name = true;
    const std::string_view name = span.In(file.text);
    const bool is_live = use == Use::kCode || use == Use::kInKey || may_be_code;
    if (const auto taken = old_names_by_new_.find(AbslView(name));
        taken != old_names_by_new_.end() && (use == Use::kCode || may_be_code)) {
      for (const std::string& old_name : taken->second)
        Block(old_name, Concat(name, " exists in ", path));
    }
    if (is_live && !will_change) Block(name, "it is also in " + path + ", which would not change");
    if (use == Use::kMarkup) Block(name, "it is also in the markup of " + path);
    if (fixes_strings_) return;
    if (use == Use::kInKey || may_be_code) {
      Block(name, "it may be a string in " + path + "; add --fix-strings");
    }
  });
  if (has_known_name) NoteDefinitionsAndImports(file);
}

void Renames::NoteDefinitionsAndImports(const CheckedFile& file) {
  std::set<std::size_t> imported;  // `using lib::Name` also has the shape of a definition.
  syntax::ForEachImportedName(file.text, *file.type, [&](Span name) {
    imported.insert(name.begin);
    const auto rename = by_old_name_.find(AbslView(name.In(file.text)));
    if (rename != by_old_name_.end() && rename->second.importer.empty())
      rename->second.importer = file.input->path;
  });
  if (!syntax::MayHoldDefinitions(file.input->path, *file.type)) return;
  syntax::DefinitionFinder definitions(*file.type, file.text);
  ForEachLine(file.text, [&](Span span) {
    const std::string_view line = span.In(file.text);
    const std::optional<Span> name = definitions.NameOn(line);
    if (!name || imported.contains(span.begin + name->begin)) return;
    const auto rename = by_old_name_.find(AbslView(name->In(line)));
    if (rename != by_old_name_.end()) rename->second.is_defined = true;
  });
}

void Renames::FindObstaclesElsewhere(const std::string& root,
                                     const std::set<std::string>& changing) {
  const std::string here = base::CurrentFolder();
  const auto block_all_for = [&](const absl::Status& unread) {
    if (!absl::IsNotFound(unread)) BlockAll(Concat("it may also be in ", unread.message()));
  };
  const workspace::WalkResult walk = workspace::Walk(root);
  for (const absl::Status& error : walk.problems) block_all_for(error);
  for (const workspace::WalkedFile& walked : walk.files) {
    if (changing.contains(walked.path)) continue;
    const Input input{std::string(base::RelativePath(walked.path, here)), root};
    CheckedFile file{&input};
    if (const absl::Status read = base::ReadText(input.path, file.text).status(); !read.ok()) {
      block_all_for(read);
      continue;
    }
    file.type = &syntax::DetectFileType(input.path, file.text);
    FindObstacles(file, false);
  }
}

void Renames::Block(std::string_view name, const std::string& obstacle) {
  const auto rename = by_old_name_.find(AbslView(name));
  if (rename != by_old_name_.end() && rename->second.obstacle.empty())
    rename->second.obstacle = obstacle;
}

void Renames::BlockAll(const std::string& obstacle) {
  for (const auto& [name, rename] : by_old_name_) Block(name, obstacle);
}

std::vector<spelling::Fix> Renames::FixesIn(const CheckedFile& file) const {
  std::vector<spelling::Fix> fixes;
  if (by_old_name_.empty()) return fixes;
  const auto changes = [&](std::string_view name) {
    const auto rename = by_old_name_.find(AbslView(name));
    return rename != by_old_name_.end() && rename->second.obstacle.empty();
  };
  ForEachName(file, changes, [&](Span span, Use use) {
    if (use == Use::kCode || use == Use::kMention || (use != Use::kAddress && fixes_strings_)) {
      fixes.push_back({span, by_old_name_.at(AbslView(span.In(file.text))).new_name});
    }
  });
  return fixes;
}

std::optional<std::string> Renames::WhyLeft(const CheckedFile& file,
                                            const spelling::Report& report) const {
  const auto rename =
      by_old_name_.find(AbslView(syntax::IdentifierAround(file.text, report.span).In(file.text)));
  if (rename == by_old_name_.end() || rename->second.obstacle.empty()) return std::nullopt;
  return rename->second.obstacle;
}

}  // namespace nearmiss::engine
